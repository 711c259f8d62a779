# From the outbox to a partner's mailbox: one attempt at one file. Each partner has its own thread.

- route:
    id: delivery
    errorHandler: {noErrorHandler: {}}
    from:
      uri: direct:delivery
      steps:
        - process: {ref: nameFile}        # sets X12Partner and CamelFileName, which a step here may change
        - process: {ref: sendToMailbox}
        - process: {ref: recordDelivery}  # delivered, to be retried, or parked
