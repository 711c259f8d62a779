package io.camelx12.canonical.internal;

import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Run;
import io.camelx12.schema.internal.Shape;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The plans made so far, kept for as long as the converter that owns them. */
public final class Plans {
    private final Map<Object, Plan> plans = new ConcurrentHashMap<>();

    Plan of(Node node) {
        Plan plan = plans.get(node);
        return plan != null ? plan : plans.computeIfAbsent(node, any -> Plan.of(node));
    }

    Plan of(Shape shape) {
        Plan plan = plans.get(shape);
        return plan != null ? plan : plans.computeIfAbsent(shape, any -> Plan.of(shape));
    }

    /** An item's last slot is its {@code position}. */
    Plan item(Run run) {
        Plan plan = plans.get(run.item());
        return plan != null ? plan : plans.computeIfAbsent(run.item(), any -> Plan.of(run.item(), "position"));
    }

    Plan shared(Node root, String name) {
        return plans.computeIfAbsent(List.of(root, name), any -> Plan.shared(root, name));
    }
}
