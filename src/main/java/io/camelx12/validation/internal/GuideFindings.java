package io.camelx12.validation.internal;

import io.camelx12.schema.internal.guide.Condition;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.internal.Text;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds a guide's findings, but not where the standard has already found fault. */
final class GuideFindings {
    private static final int LONGEST_VALUE = 512;

    private record Spot(int segment, String tag, int element) {
        Spot(Place place) {
            this(place.segment(), place.tag(), place.element());
        }
    }

    private final String name;
    private final Findings findings;
    private Set<Spot> faulted = Set.of();
    private Set<Spot> warned = Set.of();
    private Set<Spot> breached = Set.of();
    private Set<String> missing = Set.of();

    GuideFindings(String name, Findings findings) {
        this.name = name;
        this.findings = findings;
    }

    void noteStandard() {
        for (Finding finding : findings.kept()) {
            if (finding.fault() == Fault.SEGMENT_MISSING) {
                missing = with(missing, finding.place().tag());
            } else {
                boolean mild = finding.severity() == Severity.WARNING
                        || (finding.severity() == Severity.NOTED && findings.isExcused(finding));
                if (mild) {
                    warned = with(warned, new Spot(finding.place()));
                } else {
                    faulted = with(faulted, new Spot(finding.place()));
                }
            }
        }
    }

    /** Most transactions have no finding, so a set is made only for its first member. */
    private static <T> Set<T> with(Set<T> set, T member) {
        Set<T> grown = set.isEmpty() ? new HashSet<>() : set;
        grown.add(member);
        return grown;
    }

    /** Such as "the Deere 855 guide". */
    String guide() {
        return "the " + name + " guide";
    }

    boolean isFull() {
        return findings.isFull();
    }

    boolean isMissing(String tag) {
        return missing.contains(tag);
    }

    boolean isFaulted(int segment, String tag, int element) {
        return !faulted.isEmpty() && faulted.contains(new Spot(segment + 1, tag, element));
    }

    /** Whether nothing has been found against an element so far, by the standard or the guide. */
    boolean isSound(int segment, String tag, int element) {
        return !isFaulted(segment, tag, element) && !breached.contains(new Spot(segment + 1, tag, element));
    }

    void add(Fault fault, Place place, String value, String words, @Nullable Condition reason) {
        if (!faulted.contains(new Spot(place))) {
            breached = with(breached, new Spot(place));
            String message = reason == null ? words : words + " when " + reason;
            findings.addFromGuide(
                    Finding.error(fault, place, Text.shorten(value, LONGEST_VALUE), message),
                    warned.contains(new Spot(place)));
        }
    }
}
