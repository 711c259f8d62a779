package io.camelx12.gateway.store;

import java.util.List;

/** The owner of a table, or of a small family of them. The purge asks every owner what may go, and what must stay. */
public interface Table {

    /** One rule for each of its tables. */
    List<PurgeRule> purgeRules();

    /** Conditions on a payload {@code p}. While one holds, unfinished work needs the bytes, and they stay at any age. */
    default List<String> payloadHolds() {
        return List.of();
    }
}
