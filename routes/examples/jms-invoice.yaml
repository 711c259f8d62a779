# Turns each invoice that an application puts on a queue into a validated 810 in a folder. One that cannot become X12
# goes to another queue as it came, with the reason in a header.
#
# Needs camel-jms with a connection factory, and these properties:
#   invoices.out
#   camel.component.x12.control-numbers-file
- routeConfiguration:
    id: invalid-invoices
    onException:
      - onException:
          exception: [io.camelx12.camel.X12ValidationException]
          handled: {constant: "true"}
          steps:
            - setHeader: {name: reason, simple: "${exception.message}"}
            - to: "jms:queue:invoices.invalid"

- route:
    id: jms-invoice
    routeConfigurationId: invalid-invoices
    from:
      uri: "jms:queue:invoices"
      parameters:
        transacted: true
      steps:
        - to:
            uri: "x12:edi"
            parameters:
              sender: ZZ/GATEWAY
              receiver: ZZ/NORTHWIND
              sets: "810"
              lineSuffix: lf
        - to:
            uri: "file:{{invoices.out}}"
            parameters:
              fileName: "810-${header.X12InterchangeControl}.edi"
              tempPrefix: "."
