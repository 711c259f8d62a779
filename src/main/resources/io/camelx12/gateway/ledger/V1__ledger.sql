-- One schema for SQLite and PostgreSQL. The key placeholder is each one's 64-bit primary key, and bytes its binary type.
-- Ids rise with time (see Ids). Times are milliseconds since 1970. States and kinds are open lists, so none has a CHECK.
-- There are no foreign keys: payloads are purged long before the rows that name them.

CREATE TABLE properties (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
);

-- Running gateways. One that has not been seen for the takeover time is dead, and its leases are free.
CREATE TABLE nodes (
    id      ${key},
    name    TEXT NOT NULL,
    seen_at BIGINT NOT NULL
);

CREATE TABLE leases (
    name  TEXT PRIMARY KEY,
    node  BIGINT NOT NULL,
    token BIGINT NOT NULL
);

-- Bytes of any length. While staged_by names a node, more chunks are to come and nothing refers to the payload.
CREATE TABLE payloads (
    id        ${key},
    size      BIGINT NOT NULL,
    staged_by BIGINT
);
CREATE INDEX payloads_staged ON payloads (staged_by) WHERE staged_by IS NOT NULL;

CREATE TABLE chunks (
    payload_id BIGINT NOT NULL,
    start      BIGINT NOT NULL,
    data       ${bytes} NOT NULL,
    PRIMARY KEY (payload_id, start)
);

-- What came through a mailbox. The files of one lane are processed in order, by whoever holds its lease.
CREATE TABLE files (
    id             ${key},
    mailbox        TEXT NOT NULL,
    source         TEXT NOT NULL,
    lane           TEXT NOT NULL,
    payload_id     BIGINT NOT NULL,
    size           BIGINT NOT NULL,
    sha256         TEXT NOT NULL,
    modified_at    BIGINT,            -- in its folder. With its name and bytes, this tells a file from a copy sent again
    as2_partner    TEXT,
    as2_message_id TEXT,
    state          TEXT NOT NULL,     -- waiting, processed, unreadable, failed
    cause          TEXT,              -- why it, or a part of it, could not be processed
    run            INTEGER NOT NULL,  -- 1, and one more for each reprocessing
    attempts       INTEGER NOT NULL,
    next_at        BIGINT NOT NULL,
    received_at    BIGINT NOT NULL
);
CREATE INDEX files_waiting ON files (lane, id) WHERE state = 'waiting';
CREATE INDEX files_troubled ON files (id) WHERE cause IS NOT NULL;
CREATE INDEX files_modified ON files (modified_at) WHERE modified_at IS NOT NULL;
CREATE UNIQUE INDEX files_as2 ON files (mailbox, as2_partner, as2_message_id) WHERE as2_message_id IS NOT NULL;

-- The nodes that began a file and never finished it. A file with several may be what kills them.
CREATE TABLE unfinished (
    file_id BIGINT NOT NULL,
    node    BIGINT NOT NULL,
    PRIMARY KEY (file_id, node)
);

-- Both directions. A staging interchange, its documents and its outbox rows do not exist yet for any reader.
CREATE TABLE interchanges (
    id           ${key},
    direction    TEXT NOT NULL,       -- in, out
    kind         TEXT NOT NULL,       -- documents, acknowledgment, advice
    state        TEXT NOT NULL,       -- in: staging, accepted, rejected, duplicate, refused, replaced; out: sent, ...
    partner      TEXT,
    sender       TEXT NOT NULL,       -- qualifier/id
    receiver     TEXT NOT NULL,
    control      TEXT NOT NULL,
    usage        TEXT NOT NULL,       -- production, test, information
    version      TEXT,                -- in: ISA12. With the next two, what a later reply needs
    delimiters   TEXT,                -- in: element, component, repetition, segment; a space for none
    charset      TEXT,
    file_id      BIGINT,              -- in: where its bytes are
    position     INTEGER,             -- in: its place in that file, from 0
    payload_id   BIGINT,              -- out: its bytes
    refers_to    BIGINT,              -- the interchange that it answers or repeats
    cause        TEXT,
    findings     TEXT,                -- a JSON array
    created_at   BIGINT NOT NULL
);
CREATE INDEX interchanges_file ON interchanges (file_id) WHERE file_id IS NOT NULL;
CREATE INDEX interchanges_control ON interchanges (control);
CREATE INDEX interchanges_state ON interchanges (state, id);
CREATE INDEX interchanges_referring ON interchanges (refers_to) WHERE refers_to IS NOT NULL;

CREATE TABLE functional_groups (
    interchange_id BIGINT NOT NULL,
    position       INTEGER NOT NULL,
    functional_id  TEXT NOT NULL,
    sender         TEXT NOT NULL,     -- GS02
    receiver       TEXT NOT NULL,
    control        TEXT NOT NULL,
    version        TEXT NOT NULL,
    size           INTEGER NOT NULL,
    sent_date      TEXT,              -- GS04 and GS05, as sent
    sent_time      TEXT,
    PRIMARY KEY (interchange_id, position)
);
CREATE INDEX functional_groups_control ON functional_groups (control);

-- One transaction set, in either direction. An outbound one has no interchange until its batch is closed.
CREATE TABLE documents (
    id             ${key},
    direction      TEXT NOT NULL,
    partner        TEXT NOT NULL,
    set_id         TEXT NOT NULL,
    type           TEXT NOT NULL,
    version        TEXT NOT NULL,
    usage          TEXT NOT NULL,
    status         TEXT NOT NULL,     -- accepted, acceptedWithErrors, rejected, replaced; out also queued, sent, overdue, failed
    number         TEXT,              -- the business number. Its index also finds repeats
    order_number   TEXT,
    purpose        TEXT,
    interchange_id BIGINT,
    group_position INTEGER,           -- with position, its place in the interchange, from 0
    position       INTEGER,
    group_control  TEXT,
    control        TEXT,
    findings       TEXT,              -- a JSON array
    json_payload   BIGINT NOT NULL,   -- the JSON as it was published or handed to us: a range of this payload
    json_start     BIGINT NOT NULL,
    json_size      INTEGER NOT NULL,
    message_id     TEXT,              -- out: the caller's X12MessageId. An inbound one is made from the id
    correlation_id TEXT,
    json_sha256    TEXT,              -- out: tells a repeated message from another under the same id
    due_at         BIGINT,            -- out: when its acknowledgment is overdue; null once it has come, or is
    answered_by    TEXT,              -- out: what gave it its status: TA1, 997, 999, 824
    reprocess_by   TEXT,              -- in: who asked for it to be judged again, until it has been
    created_at     BIGINT NOT NULL
);
CREATE INDEX documents_number ON documents (number) WHERE number IS NOT NULL;
CREATE INDEX documents_order ON documents (order_number) WHERE order_number IS NOT NULL;
CREATE INDEX documents_interchange ON documents (interchange_id, control);
CREATE INDEX documents_partner ON documents (partner, id);
CREATE INDEX documents_status ON documents (status, id);
CREATE INDEX documents_set ON documents (set_id, id);
CREATE INDEX documents_out ON documents (id, status) WHERE direction = 'out';
CREATE INDEX documents_due ON documents (due_at) WHERE due_at IS NOT NULL;
CREATE INDEX documents_message ON documents (message_id) WHERE message_id IS NOT NULL;

-- Outbound documents that wait for their interchange. Those of one partner and kind may share one.
CREATE TABLE unsent (
    id         ${key},                -- the document's
    partner    TEXT NOT NULL,
    kind       TEXT NOT NULL,
    created_at BIGINT NOT NULL
);
CREATE INDEX unsent_partner ON unsent (partner, id);

-- What must not be taken twice. It names no payload, so the duplicate window outlives a purge.
CREATE TABLE seen (
    partner TEXT NOT NULL,
    mark    TEXT NOT NULL,
    holder  BIGINT NOT NULL,          -- the id of what came first
    seen_at BIGINT NOT NULL,
    PRIMARY KEY (partner, mark)
);

-- The numbers of a partner that has the rule repeated-number. A row counts only while its document is accepted.
CREATE TABLE numbers (
    document_id ${key},
    partner     TEXT NOT NULL,
    mark        TEXT NOT NULL,        -- usage, set and number
    pass        BIGINT NOT NULL,      -- the attempt that wrote it, for which it counts at once
    withdrawn   INTEGER NOT NULL      -- 1 while an application has rejected the document
);
CREATE INDEX numbers_mark ON numbers (partner, mark);

-- Each business verdict that a sender has been told.
CREATE TABLE advice (
    id             ${key},
    document_id    BIGINT NOT NULL,
    verdict        TEXT NOT NULL,
    digest         TEXT NOT NULL,     -- of the verdict and its reasons
    message_id     TEXT,              -- the JMSMessageID on x12.advice; null for a rule's verdict
    interchange_id BIGINT NOT NULL,   -- our 824's
    position       INTEGER NOT NULL   -- its place there, from 0
);
CREATE INDEX advice_document ON advice (document_id);
CREATE INDEX advice_interchange ON advice (interchange_id);

-- X12.56 mailbags, in both directions.
CREATE TABLE mailbags (
    id             ${key},            -- out: its payload's
    direction      TEXT NOT NULL,
    mailbox        TEXT NOT NULL,
    control        TEXT NOT NULL,     -- IH11
    file_id        BIGINT,            -- in: where its bytes are
    position       INTEGER,           -- in: its place among that file's mailbags, from 0
    interchange_id BIGINT,            -- out: what it carries; null for an IA
    action         TEXT,              -- A, R or C, from our IA or theirs; null while theirs is awaited
    codes          TEXT,              -- the IA's error codes
    created_at     BIGINT NOT NULL
);
CREATE UNIQUE INDEX mailbags_file ON mailbags (file_id, position) WHERE file_id IS NOT NULL;
CREATE INDEX mailbags_sent ON mailbags (mailbox, control) WHERE direction = 'out';

CREATE TABLE counters (
    partner TEXT NOT NULL,
    name    TEXT NOT NULL,            -- interchange, group
    start   BIGINT NOT NULL,          -- the configured start that was last seen
    value   BIGINT NOT NULL,          -- the number last used
    PRIMARY KEY (partner, name)
);

-- Messages for the broker, many to a row. The payload of the same id holds them (see Bundle).
CREATE TABLE outbox (
    id             ${key},
    partner        TEXT NOT NULL,
    interchange_id BIGINT,
    messages       INTEGER NOT NULL,
    size           BIGINT NOT NULL,
    state          TEXT NOT NULL,     -- staging, ready, published
    created_at     BIGINT NOT NULL,
    published_at   BIGINT
);
CREATE INDEX outbox_ready ON outbox (partner, id) WHERE state = 'ready';
CREATE INDEX outbox_staging ON outbox (interchange_id) WHERE state = 'staging';

-- Bytes for a partner's mailbox. A resend is a new row with the same payload.
CREATE TABLE deliveries (
    id             ${key},
    partner        TEXT NOT NULL,
    interchange_id BIGINT,
    payload_id     BIGINT NOT NULL,
    file_name      TEXT NOT NULL,
    state          TEXT NOT NULL,     -- pending, posted (its MDN is awaited), delivered, parked, resent
    attempts       INTEGER NOT NULL,
    next_at        BIGINT NOT NULL,
    detail         TEXT,              -- where it was put, or why it was not
    created_at     BIGINT NOT NULL,
    delivered_at   BIGINT
);
CREATE INDEX deliveries_state ON deliveries (state, partner, id);
CREATE INDEX deliveries_interchange ON deliveries (interchange_id);

-- Each TA1, TA3, 997, 999 and 824 that a partner sent, and what of ours it answers.
CREATE TABLE receipts (
    id             ${key},
    partner        TEXT NOT NULL,
    kind           TEXT NOT NULL,
    interchange_id BIGINT NOT NULL,   -- where it came
    document_id    BIGINT,
    answers        BIGINT,            -- our interchange; null if it matches nothing
    detail         TEXT NOT NULL,
    created_at     BIGINT NOT NULL
);
CREATE INDEX receipts_answers ON receipts (answers);

-- The timeline, beyond what the rows above say by their own times. A subject is the id of any of them.
CREATE TABLE events (
    id         ${key},
    subject    BIGINT NOT NULL,
    kind       TEXT NOT NULL,
    detail     TEXT NOT NULL,
    actor      TEXT,                  -- who did it; null for the gateway itself
    created_at BIGINT NOT NULL
);
CREATE INDEX events_subject ON events (subject);

CREATE TABLE as2_received (
    mailbox     TEXT NOT NULL,
    partner     TEXT NOT NULL,
    message_id  TEXT NOT NULL,
    mic         TEXT NOT NULL,
    mdn         ${bytes},
    owed_to     TEXT,
    received_at BIGINT NOT NULL,
    PRIMARY KEY (mailbox, partner, message_id)
);
CREATE INDEX as2_received_owed ON as2_received (mailbox, received_at) WHERE owed_to IS NOT NULL;

CREATE TABLE as2_sent (
    mailbox         TEXT NOT NULL,
    partner         TEXT NOT NULL,
    message_id      TEXT NOT NULL,
    delivery_key    TEXT NOT NULL,    -- Ids.external of the delivery
    mic             TEXT NOT NULL,
    mdn_accepted    INTEGER,
    mdn_disposition TEXT,
    mdn_mic         TEXT,
    mdn_detail      TEXT,
    mdn             ${bytes},
    created_at      BIGINT NOT NULL,
    PRIMARY KEY (mailbox, partner, message_id)
);
CREATE INDEX as2_sent_delivery ON as2_sent (delivery_key);
