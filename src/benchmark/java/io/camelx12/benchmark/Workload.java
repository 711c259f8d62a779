package io.camelx12.benchmark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Valid X12 to GATEWAY, the same bytes on every run. */
public enum Workload {
    /** 004010 purchase orders of 1 to 15 lines, about 850 bytes each, with no line breaks. */
    ORDERS(""),
    /** Invoices, ship notices and enrollments in turn, with CR LF after each segment. */
    MIX("\r\n");

    static final int PER_INTERCHANGE = 1000;

    /** The partner in the shipped configuration. */
    static final String SENDER = "NORTHWIND";

    /** A guide that the orders pass. */
    static final Path GUIDE = Path.of("src", "benchmark", "orders-850.yaml");

    private static final List<String> WORDS =
            List.of("OAK", "NYLON", "GREEN", "MEDIUM", "HINGE", "SCREW", "BASKET", "SHELF", "HOSE", "GASKET", "DRUM");
    private static final List<String> PLACES =
            List.of("TULSA*OK*74103", "BOISE*ID*83702", "ERIE*PA*16501", "PROVO*UT*84601");

    private final String lineBreak;

    Workload(String lineBreak) {
        this.lineBreak = lineBreak;
    }

    byte[] bytes(int transactions) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(out, SENDER, transactions, 1);
        return out.toByteArray();
    }

    /** Writes interchanges numbered from {@code firstControl}. */
    void write(OutputStream out, String sender, int transactions, int firstControl) {
        Random random = new Random(firstControl);
        for (int done = 0, control = firstControl; done < transactions; done += PER_INTERCHANGE, control++) {
            String text = interchange(random, sender, control, Math.min(PER_INTERCHANGE, transactions - done));
            try {
                out.write(text.getBytes(StandardCharsets.US_ASCII));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private String interchange(Random random, String sender, int control, int count) {
        String set = this == ORDERS ? "850" : List.of("810", "856", "834").get(control % 3);
        String group = set.equals("850") ? "PO" : set.equals("810") ? "IN" : set.equals("856") ? "SH" : "BE";

        List<String> segments = new ArrayList<>();
        segments.add(format(
                "ISA*00*%10s*00*%10s*ZZ*%-15s*ZZ*%-15s*261201*0930*U*00401*%09d*0*P*>",
                "", "", sender, "GATEWAY", control));
        segments.add(format("GS*%s*%s*GATEWAY*20261201*0930*%d*X*004010", group, sender, control));
        for (int index = 1; index <= count; index++) {
            int first = segments.size();
            String number = control + "-" + index;
            segments.add(format("ST*%s*%04d", set, index));
            switch (set) {
                case "850" -> order(segments, random, number);
                case "810" -> invoice(segments, random, number);
                case "856" -> shipNotice(segments, random, number);
                default -> enrollment(segments, random, number);
            }
            segments.add(format("SE*%d*%04d", segments.size() - first + 1, index));
        }
        segments.add(format("GE*%d*%d", count, control));
        segments.add(format("IEA*1*%09d", control));
        return String.join("~" + lineBreak, segments) + "~" + lineBreak;
    }

    private static void order(List<String> out, Random random, String number) {
        out.add("BEG*00*SA*PO" + number + "**" + date(random));
        out.add("CUR*BY*USD");
        out.add("REF*DP*" + digits(random, 3));
        out.add("REF*IA*" + digits(random, 6));
        out.add("PER*BD*PURCHASING*TE*555010" + digits(random, 4));
        out.add("FOB*PP");
        out.add("ITD*01*3*2**10**30");
        out.add("DTM*002*" + date(random));
        party(out, random, "ST");
        int lines = 1 + random.nextInt(15);
        for (int line = 1; line <= lines; line++) {
            out.add("PO1*" + line + item(random));
            out.add("PID*F****" + words(random, 4));
        }
        out.add("CTT*" + lines);
    }

    private static void invoice(List<String> out, Random random, String number) {
        out.add("BIG*" + date(random) + "*INV" + number + "*" + date(random) + "*PO" + number);
        out.add("REF*DP*" + digits(random, 3));
        party(out, random, "RI");
        party(out, random, "ST");
        out.add("ITD*01*3*2**10*" + date(random) + "*30");
        int lines = 1 + random.nextInt(12);
        for (int line = 1; line <= lines; line++) {
            out.add("IT1*" + line + item(random));
            out.add("PID*F****" + words(random, 3));
        }
        out.add("TDS*" + digits(random, 6));
        out.add("SAC*C*D240***" + digits(random, 4));
        out.add("CTT*" + lines);
    }

    private static void shipNotice(List<String> out, Random random, String number) {
        out.add("BSN*00*SN" + number + "*" + date(random) + "*0930*0001");
        out.add("HL*1**S");
        out.add("TD1*CTN*" + digits(random, 2) + "****G*" + digits(random, 3) + "*LB");
        out.add("TD5**2*UPSN*M");
        out.add("REF*BM*" + digits(random, 9));
        party(out, random, "ST");
        out.add("HL*2*1*O");
        out.add("PRF*PO" + number + "***" + date(random));
        int level = 2;
        for (int pack = random.nextInt(7); pack >= 0; pack--) {
            out.add("HL*" + ++level + "*2*P");
            out.add("MAN*GM*00" + digits(random, 9) + digits(random, 9));
            out.add("HL*" + (level + 1) + "*" + level++ + "*I");
            out.add("LIN**UP*" + digits(random, 6) + digits(random, 6));
            out.add("SN1**" + digits(random, 2) + "*EA");
        }
        out.add("CTT*" + level);
    }

    private static void enrollment(List<String> out, Random random, String number) {
        out.add("BGN*00*EN" + number + "*" + date(random) + "*0930****2");
        out.add("N1*P5*" + words(random, 2) + "*FI*" + digits(random, 9));
        for (int member = random.nextInt(6); member >= 0; member--) {
            out.add("INS*Y*18*021*20*A***FT");
            out.add("REF*0F*" + digits(random, 9));
            out.add("DTP*356*D8*" + date(random));
            out.add("NM1*IL*1*" + words(random, 1) + "*" + words(random, 1) + "****34*" + digits(random, 9));
            address(out, random);
            out.add("DMG*D8*19" + digits(random, 2) + "0615*F");
            out.add("HD*021**HLT");
            out.add("DTP*348*D8*" + date(random));
        }
    }

    private static void party(List<String> out, Random random, String role) {
        out.add("N1*" + role + "*WAREHOUSE " + digits(random, 2) + "*92*" + digits(random, 4));
        address(out, random);
    }

    private static void address(List<String> out, Random random) {
        out.add("N3*" + digits(random, 4) + " CANAL STREET");
        out.add("N4*" + PLACES.get(random.nextInt(PLACES.size())) + "*US");
    }

    private static String item(Random random) {
        return "*" + (1 + random.nextInt(500)) + "*EA*" + (1 + random.nextInt(499)) + "." + digits(random, 2)
                + "*PE*VP*V" + digits(random, 6) + "*BP*" + digits(random, 8);
    }

    private static String words(Random random, int count) {
        return String.join(
                " ", random.ints(count, 0, WORDS.size()).mapToObj(WORDS::get).toList());
    }

    private static String date(Random random) {
        return "202611" + (10 + random.nextInt(19));
    }

    private static int digits(Random random, int count) {
        int least = (int) Math.pow(10, count - 1);
        return least + random.nextInt(9 * least);
    }

    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
