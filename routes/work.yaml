# Mailboxes store each file in the ledger, and say so on x12.work. The workers of all nodes compete for it.

- route:
    id: work
    from:
      uri: jms:queue:x12.work?concurrentConsumers={{x12.workers}}
      steps:
        - process: {ref: workThroughFiles}   # each interchange goes to direct:interchange
