identity:
  qualifier: ZZ
  id: NORTHWIND
mailbox: van
