mailboxes:
  van:
    type: sftp
    host: ${SFTP_HOST:sftp}
    port: ${SFTP_PORT:22}
    username: ${SFTP_USERNAME:x12}
    password: ${SFTP_PASSWORD}
    host-keys: ${SFTP_HOST_KEY}
    in: to-gateway
    out: from-gateway
    poll-interval: 1s
