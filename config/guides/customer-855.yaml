# yaml-language-server: $schema=../schemas/guide.schema.json
# Order acknowledgments from a locomotive parts maker, after its "Customer EDI Guidelines".
name: Customer 855
set: 855
release: "004010"
unlisted: unused

segments:
  BAK:
    BAK01: ["00", "06"]
    BAK02: [AC, AD, AH]
    BAK06: used
    BAK08: [1, 2, 3, 4, 5, 6, 7, 8, 9]
    BAK09: used
  TAX:
    TAX01: used
    TAX02: used
    TAX03: used
    TAX12: used
  ITD:
    max: 5
    ITD01: ["05", "08", "09"]
    ITD02: [3, 5]
    ITD03: used
    ITD05: used
    ITD07:
      when:
        ITD01 = 05: required
    ITD11: used
  N9:
    N903: used
  N1:
    N101: [BT, BY, SE, SF, ST]
    N102: used
    N103: [91, 92]
    N104: used
    N2: used
    N3: used
    N4:
      N401: used
      N402: used
      N403: used
      N404: used
    REF:
      REF01: [ST]
      REF02: used
    FOB:
      FOB01: [CC, PP]
      FOB06: used
      FOB07: used
  PO1:
    PO101: used
    PO102: {usage: required, sum-of: SCH01}
    PO103: used
    PO104: used
    PO105: used
    PO106: &product [MF, PI, PL, VP]
    PO107: used
    PO108: *product
    PO109: used
    PO110: *product
    PO111: used
    PID:
      PID01: [F]
      PID05: used
    ACK:
      ACK02: used
      ACK03: used
      ACK06: used
    SCH:
      SCH02: {same-as: PO103}
    N9:
      N903: used
