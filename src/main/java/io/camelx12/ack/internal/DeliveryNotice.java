package io.camelx12.ack.internal;

import io.camelx12.syntax.Identity;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Segment;
import java.util.ArrayList;
import java.util.List;

/**
 * A TA3, in which a VAN says what it did with an interchange.
 *
 * @param handler the VAN
 * @param reason TA303, the code of what went wrong; {@code 000} if nothing did
 * @param control the ISA13 of the interchange that it is about
 * @param sender that interchange's sender
 * @param receiver that interchange's receiver
 */
public record DeliveryNotice(
        Identity handler, String reason, String control, Identity sender, Identity receiver, List<Action> actions) {

    /** One thing that the VAN did, with its date and time in UTC as they were sent. */
    public record Action(String code, String date, String time) {}

    /** The TA3 segments of an interchange. */
    public static List<DeliveryNotice> in(Interchange interchange) {
        return interchange.controlSegments().stream()
                .filter(segment -> segment.tag().equals("TA3"))
                .map(DeliveryNotice::of)
                .toList();
    }

    private static DeliveryNotice of(Segment ta3) {
        List<Action> actions = new ArrayList<>();
        for (int first : new int[] {16, 19}) {
            if (!ta3.get(first).isEmpty()) {
                actions.add(new Action(ta3.get(first), ta3.get(first + 1), ta3.get(first + 2)));
            }
        }
        return new DeliveryNotice(
                new Identity(ta3.get(1), ta3.get(2)),
                ta3.get(3),
                ta3.get(5),
                new Identity(ta3.get(8), ta3.get(9)),
                new Identity(ta3.get(10), ta3.get(11)),
                List.copyOf(actions));
    }

    public boolean isFailure() {
        return !reason.isEmpty() && !reason.equals("000");
    }
}
