# A retailer's guide that the benchmark's orders pass. It uses what real guides use: code lists, lengths, variants,
# patterns, conditions and pairs.
name: Benchmark 850
set: 850
release: "004010"
unlisted: unused

segments:
  BEG:
    BEG01: ["00", "05"]
    BEG02: [SA, NE]
    BEG03: {length: 1-22}
    BEG05: required
  CUR:
    CUR01: [BY]
    CUR02: [USD, CAD]
  REF*DP:
    usage: required
    max: 1
    REF02: {usage: required, length: 3-3}
  REF*IA:
    usage: required
    REF02: {usage: required, pattern: '\d{6}', expected: a six-digit vendor number}
  PER:
    PER01: [BD]
    PER02: used
    PER03: [TE, EM]
    PER04: used
  FOB:
    FOB01: [PP, CC]
  ITD: used
  DTM*002:
    usage: required
    DTM02: required
  N1*ST:
    usage: required
    max: 1
    N102: {length: 1-35}
    N103: {usage: required, codes: [92]}
    N104: {usage: required, pattern: '\d{4}', expected: a four-digit store number}
    N3: used
    N4:
      N401: required
      N402: required
      N403: required
      N404: [US, CA]
  PO1:
    max: 999
    PO101: required
    PO102: {usage: required, above: 0, decimals: 0}
    PO103: [CA, EA]
    PO104:
      when:
        BEG01 = 00: required
    PO105: [PE]
    pairs:
      VP: {usage: required, length: 1-10}
      BP: {length: 8-8}
    PID:
      max: 1
      PID01: [F]
      PID05: required
  CTT:
    usage: required
    CTT01: required
