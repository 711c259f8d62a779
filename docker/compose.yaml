# Two gateways that share PostgreSQL and ActiveMQ, and collect from an SFTP server. In this folder:
#
#   mkdir -p keys && ssh-keygen -q -t ed25519 -N '' -f keys/host
#   export SFTP_HOST_KEY="$(cat keys/host.pub)" SFTP_PASSWORD=... BROKER_PASSWORD=... LEDGER_PASSWORD=...
#   docker compose up --build
#
# The partner logs in as x12 on port 2222, puts orders in to-gateway, and finds its 997s in from-gateway.
name: camel-x12

x-gateway: &gateway
  build:
    context: ..
    dockerfile: docker/Dockerfile
  command: [serve, --home, /home/x12, --config, /etc/x12]
  volumes:
    - ./config:/etc/x12:ro
  environment:
    BROKER_PASSWORD: ${BROKER_PASSWORD:?choose a password}
    LEDGER_PASSWORD: ${LEDGER_PASSWORD:?choose a password}
    SFTP_PASSWORD: ${SFTP_PASSWORD:?choose a password}
    SFTP_HOST_KEY: ${SFTP_HOST_KEY:?give the line in keys/host.pub}
  depends_on:
    postgres: {condition: service_healthy}
    activemq: {condition: service_started}
    sftp: {condition: service_started}
  restart: unless-stopped
  stop_grace_period: 45s

services:
  gateway-1:
    <<: *gateway
    ports: ["127.0.0.1:8080:8080"]

  gateway-2:
    <<: *gateway
    ports: ["127.0.0.1:8081:8080"]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: x12
      POSTGRES_PASSWORD: ${LEDGER_PASSWORD:?choose a password}
    volumes:
      - ledger:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, x12]
      interval: 3s
      retries: 20

  activemq:
    image: apache/activemq-classic:6.1.7
    environment:
      ACTIVEMQ_CONNECTION_USER: x12
      ACTIVEMQ_CONNECTION_PASSWORD: ${BROKER_PASSWORD:?choose a password}
    ports: ["127.0.0.1:61616:61616"]
    volumes:
      - queues:/opt/apache-activemq/data

  sftp:
    image: atmoz/sftp:alpine
    environment:
      SFTP_USERS: "x12:${SFTP_PASSWORD:?choose a password}:::to-gateway,from-gateway"
    ports: ["127.0.0.1:2222:22"]
    volumes:
      - ./keys/host:/etc/ssh/ssh_host_ed25519_key
      - mailbox:/home/x12

volumes:
  ledger:
  queues:
  mailbox:
