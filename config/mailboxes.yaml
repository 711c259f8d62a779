# yaml-language-server: $schema=schemas/mailboxes.schema.json
# The ways in and out: folder, sftp or as2. See docs/mailboxes.md and docs/as2.md.
mailboxes:
  local:
    type: folder
    in: mailboxes/local/in
    out: mailboxes/local/out
