# yaml-language-server: $schema=../schemas/guide.schema.json
# Application advice as Pacific Gas and Electric has it, after its guide of July 2007.
name: PG&E 824
set: 824
release: "004010"
unlisted: unused

segments:
  BGN:
    BGN01: [11]
    BGN02: {default-from: OTI03}  # the number of the invoice that is answered
    BGN04: used
    # The guide's tables leave these two out, but each of its examples has them.
    BGN05: used
    BGN08: used
  N1:
    N101: [8R, 8S, SJ]  # the customer, the utility and the service provider
    N102: used
    N103:
      codes: [1, 9]
      when:
        N101 = 8R: unused
    N104: used
    REF:
      REF01: [11, 12]
      REF02: used
  OTI:
    OTI01: [TA, TR]
    OTI02: [TN]
    OTI06: required
    OTI07: required
    OTI10: used
    TED:
      TED01: [848]
      TED02: {default: A13}  # a utility reason code; A13 sends the reader to the NTE
      TED07: used
      TED08: used
      NTE:
        NTE01: [ADD]
