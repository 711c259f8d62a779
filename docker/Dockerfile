# From the repository's root: docker build -f docker/Dockerfile -t camel-x12 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY src src
COPY config config
COPY routes routes
RUN mvn -B -ntp -Dquick -Dmaven.test.skip=true package \
 && java -Djarmode=tools -jar target/camel-x12-app.jar extract --destination /app

FROM eclipse-temurin:17-jre
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home x12
COPY --from=build /app /app
COPY docker/x12 /app/x12
# An archive of the classes that the demo loads shortens every start. Only the Java that made it can use it.
RUN java -XX:DumpLoadedClassList=/tmp/classes.txt -jar /app/camel-x12-app.jar demo --once --http-port 0 --broker-port 0 \
 && java -Xshare:dump -Xlog:disable -XX:SharedClassListFile=/tmp/classes.txt -XX:SharedArchiveFile=/app/classes.jsa -cp /app/camel-x12-app.jar \
 && rm /tmp/classes.txt
USER 10001
WORKDIR /home/x12
VOLUME /home/x12

# The embedded broker stays on loopback until X12_BROKER_HOST, X12_BROKER_USERNAME and X12_BROKER_PASSWORD are set.
ENV X12_HTTP_HOST=0.0.0.0 LANG=C.UTF-8
EXPOSE 8080 61616

# Only the ledger is asked: restarting the gateway would not mend a partner's server.
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s \
  CMD curl --fail --silent "http://127.0.0.1:${X12_HTTP_PORT:-8080}/actuator/health/ledger" || exit 1

ENTRYPOINT ["/bin/bash", "/app/x12"]
CMD ["serve", "--home", "/home/x12"]
