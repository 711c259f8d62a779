package io.camelx12.gateway.mailbag;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.gateway.transport.MailbagSettings;
import io.camelx12.gateway.transport.Secret;
import io.camelx12.syntax.Mailbag;
import io.camelx12.syntax.Segment;
import io.camelx12.syntax.internal.Moments;
import io.camelx12.syntax.internal.Text;
import java.security.MessageDigest;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What we make of a received mailbag.
 *
 * @param action IA02: A accepts it, R asks for it again, and C says that sending it again would not help
 */
record Ruling(Mailbag mailbag, String action, List<Flaw> flaws) {
    static final String ACCEPT = "A";
    static final String RETRANSMIT = "R";
    static final String CONTACT = "C";

    /** Without settings, it may be from anyone to anyone: each interchange inside still has to be admitted. */
    static Ruling on(Mailbag mailbag, @Nullable MailbagSettings agreed) {
        Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
        checkHeader(mailbag.header(), flaws);
        if (agreed != null) {
            checkParties(mailbag.header(), agreed, flaws);
        }
        if (!mailbag.acknowledgments().stream().allMatch(ia -> ia.get(2).strip().matches("[ARC]"))) {
            flaws.add(Flaw.ACTION);
        }
        boolean incomplete = checkTrailer(mailbag, flaws);
        // X12.56 keeps R for a mailbag that is only incomplete, and wants C for one with several errors.
        String action = flaws.isEmpty() ? ACCEPT : incomplete && flaws.size() == 1 ? RETRANSMIT : CONTACT;
        return new Ruling(mailbag, action, List.copyOf(flaws));
    }

    private static void checkHeader(Segment header, Set<Flaw> flaws) {
        note(flaws, Flaw.VERSION, header.get(1).isEmpty());
        note(flaws, Flaw.QUALIFIER, header.get(4).length() != 2 || header.get(6).length() != 2);
        note(flaws, Flaw.SENDER, header.get(5).isEmpty());
        note(flaws, Flaw.RECEIVER, header.get(7).isEmpty());
        note(flaws, Flaw.DATE, !Moments.isDate(header.get(8)));
        note(flaws, Flaw.TIME, !Moments.isTime(header.get(9)));
        note(flaws, Flaw.CONTROL, !isControl(header.get(11).strip()));
    }

    private static void checkParties(Segment header, MailbagSettings agreed, Set<Flaw> flaws) {
        Secret password = agreed.password();
        note(flaws, Flaw.LOGON, agreed.logon() != null && !agreed.logon().equals(header.get(2)));
        note(
                flaws,
                Flaw.PASSWORD,
                password != null
                        && !MessageDigest.isEqual(
                                password.reveal().getBytes(UTF_8), header.get(3).getBytes(UTF_8)));
        note(
                flaws,
                Flaw.QUALIFIER,
                !header.get(4).equals(agreed.qualifier()) || !header.get(6).equals(agreed.ourQualifier()));
        note(flaws, Flaw.SENDER, !header.get(5).strip().equals(agreed.id()));
        note(flaws, Flaw.RECEIVER, !header.get(7).strip().equals(agreed.ourId()));
    }

    /** Returns whether something that was sent has not arrived. */
    private static boolean checkTrailer(Mailbag mailbag, Set<Flaw> flaws) {
        Segment trailer = mailbag.trailer();
        if (trailer == null || trailer.get(3).isEmpty()) {
            flaws.add(Flaw.TRAILER_MISSING);
            return true;
        }
        long acknowledgments = Text.number(trailer.get(2).strip());
        long interchanges = Text.number(trailer.get(3).strip());
        int found = mailbag.acknowledgments().size();
        note(
                flaws,
                Flaw.CONTROLS_DIFFER,
                !Text.sameNumber(trailer.get(1).strip(), mailbag.control().strip()));
        note(
                flaws,
                acknowledgments < 0 ? Flaw.ACKNOWLEDGMENT_COUNT : Flaw.ACKNOWLEDGMENTS_MISCOUNTED,
                acknowledgments != found);
        note(
                flaws,
                interchanges < 0 ? Flaw.INTERCHANGE_COUNT : Flaw.INTERCHANGES_MISCOUNTED,
                interchanges != mailbag.interchanges());
        return acknowledgments > found || interchanges > mailbag.interchanges();
    }

    private static void note(Set<Flaw> flaws, Flaw flaw, boolean present) {
        if (present) {
            flaws.add(flaw);
        }
    }

    static boolean isControl(String text) {
        return text.matches("[0-9]{1,9}");
    }

    boolean isAccepted() {
        return action.equals(ACCEPT);
    }

    /** A sound mailbag of IAs alone gets none, or the two sides would answer each other for ever. */
    boolean needsAnswer() {
        return !isAccepted()
                || mailbag.interchanges() > 0
                || mailbag.acknowledgments().isEmpty();
    }

    String codes() {
        return flaws.stream().map(Flaw::code).collect(Collectors.joining(" "));
    }

    @Override
    public String toString() {
        return isAccepted()
                ? mailbag + " is accepted, with " + Text.plural(mailbag.interchanges(), "interchange")
                : mailbag + " is rejected with " + action + ", and nothing in it counts: "
                        + flaws.stream().map(flaw -> Flaw.explain(flaw.code())).collect(Collectors.joining(", "));
    }
}
