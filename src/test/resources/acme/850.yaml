name: Acme 850
set: 850
segments:
  BEG:
    BEG03: {length: 1-4}
