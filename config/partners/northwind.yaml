# yaml-language-server: $schema=../schemas/partner.schema.json
# A partner is named by its file. docs/configuration.md lists every key.
identity:
  qualifier: ZZ
  id: NORTHWIND
mailbox: local
release: "004010"
