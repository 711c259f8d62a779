package io.camelx12.validation;

import io.camelx12.schema.Definitions;
import io.camelx12.schema.Guide;
import io.camelx12.schema.internal.Definition;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.internal.AdjacentRelease;
import io.camelx12.validation.internal.DecimalMarks;
import io.camelx12.validation.internal.DroppedSegments;
import io.camelx12.validation.internal.ElementChecks;
import io.camelx12.validation.internal.ElementSettings;
import io.camelx12.validation.internal.Findings;
import io.camelx12.validation.internal.GuideChecks;
import io.camelx12.validation.internal.Layout;
import io.camelx12.validation.internal.OmissionChecks;
import io.camelx12.validation.internal.StructureChecks;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges transactions against their definitions and guides. Immutable, and safe to share between threads. */
public final class Validator {
    private final Definitions definitions;
    private final Policy policy;
    private final Map<String, Guide> guides;
    private final ElementSettings strictness;

    private Validator(Definitions definitions, Policy policy, Map<String, Guide> guides) {
        this.guides = guides;
        this.definitions = definitions;
        this.policy = policy;
        this.strictness = new ElementSettings(
                policy.characterSet(), policy.names(Fault.TRAILING_SPACES), policy.names(Fault.TRAILING_SEPARATOR));
    }

    /** A validator with the built-in definitions and the default policy. */
    public static Validator standard() {
        return new Validator(Definitions.standard(), Policy.DEFAULT, Map.of());
    }

    public Validator withDefinitions(Definitions other) {
        return new Validator(other, policy, guides);
    }

    public Validator withPolicy(Policy other) {
        return new Validator(definitions, other, guides);
    }

    /** Also holds the guide's set to that guide, in place of any earlier guide to the set. */
    public Validator withGuide(Guide guide) {
        Map<String, Guide> more = new HashMap<>(guides);
        more.put(guide.set(), guide);
        return new Validator(definitions, policy, Map.copyOf(more));
    }

    /**
     * The validator for a document whose JSON type is settled, such as one that is being written. Whatever is switched
     * on, a {@code raw} document of an optional set stays raw, and one of that set's own type is held to its definition.
     * For the engine's packages; not supported API.
     */
    public Validator forType(String type) {
        if (!type.equals(Definition.RAW)) {
            return new Validator(definitions.withOptionalSets(true), policy, guides);
        }
        Definitions without = definitions.withOptionalSets(false);
        Map<String, Guide> kept = new HashMap<>(guides);
        kept.keySet().removeIf(set -> without.find(set, "") == null);
        return new Validator(without, policy, kept);
    }

    /** The guide to a set such as {@code 850}, or null. */
    public @Nullable Guide guide(String set) {
        return guides.get(set);
    }

    public Definitions definitions() {
        return definitions;
    }

    public Policy policy() {
        return policy;
    }

    /** Never throws for a fault in the transaction. An error in its group or interchange rejects it too. */
    public Verdict validate(Transaction transaction) {
        return validate(transaction, Severity.NOTED);
    }

    /**
     * Judges a document that is yet to be sent for the first time. In a release between two that have definitions, a
     * fault on which both agree rejects it. For the engine's packages; not supported API.
     */
    public Verdict validateNew(Transaction transaction) {
        return validate(transaction, Severity.ERROR);
    }

    private Verdict validate(Transaction transaction, Severity whereReleasesAgree) {
        transaction.table().prefetch();
        Findings findings = new Findings(transaction, policy::weigh);
        Definitions known = definitions;
        Definition definition = known.find(transaction.set(), transaction.version());
        if (definition == null && guides.containsKey(transaction.set())) {
            known = definitions.withOptionalSets(true);
            definition = known.find(transaction.set(), transaction.version());
        }
        if (!policy.allows(transaction.set()) && transaction.isReadable()) {
            String problem = "set " + Text.quote(transaction.set()) + " is not one that this partner may send";
            findings.add(Finding.error(Fault.SET_UNSUPPORTED, Place.NONE, transaction.set(), problem));
        }
        if (definition == null) {
            checkRaw(transaction, findings);
            return new Verdict(transaction, null, findings.all());
        }
        checkHeaders(transaction, definition, findings);
        if (findings.isOtherRelease()) {
            findings.compareWith(AdjacentRelease.of(transaction, definition, known, strictness), whereReleasesAgree);
        }
        // What cannot be judged is still laid out, so that an operator can see as much of it as there is.
        findings.mute(!transaction.isReadable());
        Guide guide = transaction.isReadable() ? guides.get(transaction.set()) : null;
        Layout layout = guide == null
                ? StructureChecks.check(transaction, definition, findings)
                : DroppedSegments.checkStructure(transaction, definition, guide.compiled(), findings);
        Transaction withPoints = DecimalMarks.withPoints(transaction, layout);
        GuideChecks guided = guide == null ? null : new GuideChecks(withPoints, layout, guide.compiled(), findings);
        if (guided != null) {
            findings.waive(guided::overrules);
        }
        new ElementChecks(transaction, strictness, findings).check(layout);
        if (guided != null) {
            guided.check();
        }
        OmissionChecks.check(transaction, layout, findings);
        return new Verdict(withPoints, layout, findings.all());
    }

    private static void checkRaw(Transaction transaction, Findings findings) {
        if (!transaction.isReadable()) {
            return;
        }
        String problem = "there is no definition of set " + Text.quote(transaction.set())
                + ", so only its envelopes were checked";
        findings.add(Finding.warning(Fault.SET_UNDEFINED, Place.NONE, transaction.set(), problem));
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            if (transaction.table().tag(segment) == Tags.MALFORMED) {
                findings.add(StructureChecks.malformed(transaction, segment));
            }
        }
    }

    private static void checkHeaders(Transaction transaction, Definition definition, Findings findings) {
        String version = transaction.version();
        String used = definition.dictionary().release();
        if (!version.startsWith(used)) {
            findings.allowForOtherRelease();
            if (Releases.isVersion(version)) {
                String release = transaction.group().header().release();
                String problem = "there is no definition for release " + release + ", so " + used
                        + " was used, and what releases may differ in is only warned of";
                findings.add(Finding.warning(Fault.RELEASE_SUBSTITUTED, Place.NONE, release, problem));
            }
        }
        String group = transaction.group().header().functionalId();
        String expected = definition.traits().functionalId();
        if (!group.equals(expected) && group.matches("[A-Za-z0-9]{2}")) {
            String problem = "a " + transaction.set() + " belongs in a group with GS01 " + expected + ", not "
                    + Text.quote(group);
            findings.add(Finding.warning(Fault.WRONG_GROUP, Place.NONE, group, problem));
        }
    }
}
