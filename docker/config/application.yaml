# The gateways of compose.yaml. The defaults are its services' names.
identity:
  qualifier: ZZ
  id: GATEWAY

http:
  host: ${X12_HTTP_HOST:127.0.0.1}

broker:
  url: ${BROKER_URL:tcp://activemq:61616}
  username: x12
  password: ${BROKER_PASSWORD}

ledger:
  url: ${LEDGER_URL:jdbc:postgresql://postgres/x12}
  username: ${LEDGER_USERNAME:x12}
  password: ${LEDGER_PASSWORD}
