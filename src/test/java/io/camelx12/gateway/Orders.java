package io.camelx12.gateway;

import java.util.stream.IntStream;

/** Interchanges of 004010 purchase orders, addressed to the gateway. */
public final class Orders {
    private Orders() {}

    /** The body of a valid order. */
    public static String good(String number) {
        return "BEG*00*SA*" + number + "**20261119~N1*ST*ISAAC DEPOT*92*9117~PO1*1*49*EA*242.64**VP*V611554~CTT*1~";
    }

    /** The body of an order whose third segment has an impossible date. */
    public static String bad(String number) {
        return "BEG*00*SA*" + number + "**20261119~DTM*002*20260231~PO1*1*2*EA*3.5~CTT*1~";
    }

    /** Valid orders, numbered from {@code control-1}. */
    public static String many(String sender, int control, int count) {
        return from(
                sender,
                control,
                IntStream.rangeClosed(1, count)
                        .mapToObj(at -> good(control + "-" + at))
                        .toArray(String[]::new));
    }

    public static String from(String sender, int control, String... bodies) {
        return interchange(sender, control, "PO", "850", bodies);
    }

    /** Each body is the segments between an ST and its SE. */
    public static String interchange(String sender, int control, String group, String set, String... bodies) {
        StringBuilder text = new StringBuilder()
                .append("ISA*00*          *00*          *ZZ*%-15s*ZZ*GATEWAY        *261201*0930*U*00401*%09d*0*P*>~"
                        .formatted(sender, control))
                .append("GS*%s*APP*GWAPP*20261201*0930*%d*X*004010~".formatted(group, control));
        for (int at = 1; at <= bodies.length; at++) {
            long segments = bodies[at - 1].chars().filter(c -> c == '~').count() + 2;
            text.append("ST*%s*%04d~%sSE*%d*%04d~".formatted(set, at, bodies[at - 1], segments, at));
        }
        return text + "GE*%d*%d~IEA*1*%09d~".formatted(bodies.length, control, control);
    }

    /** The same with ISA14 asking for a TA1. */
    public static String askingForTa1(String x12) {
        return x12.replace("*0*P*>~", "*1*P*>~");
    }
}
