# Collects interchanges from a VAN's SFTP mailbox, puts each good transaction on a queue as JSON, and sends the
# acknowledgment back. A rejected transaction goes to a queue of its own, with its findings.
#
# Needs camel-ftp, camel-jms with a connection factory, and these properties:
#   van.host, van.port, van.username, van.password, van.known-hosts, van.in, van.out
#   camel.component.x12.control-numbers-file
- route:
    id: van-drop
    from:
      uri: "sftp://{{van.host}}:{{van.port:22}}/{{van.in}}"
      parameters:
        username: "{{van.username}}"
        password: "RAW({{van.password}})"
        knownHostsFile: "{{van.known-hosts}}"
        strictHostKeyChecking: "yes"
        binary: true
        streamDownload: true
        stepwise: false
        antExclude: "*.tmp,*.part"
        move: .done
        moveFailed: .failed
        delay: "{{van.poll-millis:60000}}"
      steps:
        - split:
            streaming: true
            expression:
              language: {language: x12, expression: transactions}
            steps:
              - to: "x12:validate?throwExceptionOnFailure=false"
              - choice:
                  when:
                    - simple: "${header.X12Status} == 'rejected'"
                      steps:
                        - to: "x12:json?findings=true"
                        - to: "jms:queue:rejected"
                  otherwise:
                    steps:
                      - to: "x12:json"
                      - to: "jms:queue:orders"
        - to: "x12:acknowledge"
        - to:
            uri: "sftp://{{van.host}}:{{van.port:22}}/{{van.out}}"
            parameters:
              username: "{{van.username}}"
              password: "RAW({{van.password}})"
              knownHostsFile: "{{van.known-hosts}}"
              strictHostKeyChecking: "yes"
              binary: true
              tempFileName: "${file:name}.tmp"
