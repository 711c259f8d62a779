# From a message on x12.out to a stored document, which is then batched, numbered and delivered.
# The body is the message's text. If a step fails, the message goes to x12.dead. See docs/outbound.md.

- route:
    id: outbound
    errorHandler: {noErrorHandler: {}}
    from:
      uri: direct:outbound
      steps:
        # Steps that map your own format to canonical JSON go here.
        - process: {ref: readDocument}    # sets X12Partner, X12Type and X12Set
        - process: {ref: checkDocument}   # in the partner's release and delimiters, by its guide; sets X12Number
        - process: {ref: queueDocument}   # the message is consumed once the ledger has it
