package io.camelx12.gateway.broker.publish;

import static io.camelx12.gateway.RunningGateway.until;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.RunningGateway.Received;
import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.broker.publish.UnfriendlyBroker.Fault;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.outbox.Claims;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each message reaches an external broker once, through {@code failover:}, whatever befalls its batch. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("thorough")
class PublishingTest {
    private static final String ORDERS = "x12.in.purchaseOrder";
    private static final String MARKERS = "x12.markers";

    private UnfriendlyBroker broker;
    private RunningGateway gateway;
    private int control;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        broker = new UnfriendlyBroker(folder.resolve("broker"));
        gateway = new RunningGateway(folder.resolve("home"))
                .partner("acme", "")
                .environment("X12_BROKER_URL", "failover:(" + broker.url() + ")?maxReconnectDelay=100")
                .start();
    }

    @AfterAll
    void stop() throws Exception {
        gateway.close();
        broker.close();
    }

    @AfterEach
    void anIdleGatewayLeavesNoMarkerToPinAJournalFile() throws Exception {
        broker.unwritable.clear();
        broker.unreadable.clear();
        until(() -> {
            later();
            return broker.depth(MARKERS) == 0 && publishing("problems").isEmpty();
        });
        assertThat(gateway.number("SELECT COUNT(*) FROM outbox_claims")).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aConnectionThatBreaksAtTheCommitRepeatsAndLosesNothing(Fault fault) {
        broker.nextCommit.set(fault);

        gateway.drop(++control + ".edi", Orders.many("ACME", control, 3));

        assertThat(broker.nextCommit).hasNullValue();
        gateway.receive(ORDERS, 3);
    }

    @Test
    void theSmallEntriesOfManyPartnersShareATransactionAndKeepTheirOrder() {
        int before = broker.commits.get();

        addTogether(20, 10, partner -> ORDERS);

        assertInOrderOnce(20, 10);
        // The loop may look for partners just as the entries are committed, and find only the later ones.
        assertThat(broker.commits.get() - before).isBetween(1, 2);
    }

    @ParameterizedTest
    @EnumSource
    void aSharedBatchThatBreaksAtTheCommitRepeatsAndLosesNothing(Fault fault) {
        broker.nextCommit.set(fault);

        addTogether(3, 4, partner -> ORDERS);
        until(() -> {
            later();
            return gateway.bean(Outbox.class).partnersWithWork().isEmpty();
        });

        assertThat(broker.nextCommit).hasNullValue();
        assertInOrderOnce(3, 4);
        assertThat(publishing("warnings")).doesNotContain("for p");
    }

    @Test
    void aSharedBatchThatFailsHoldsUpOnlyThePartnerAtFault() {
        broker.unwritable.add("secret");

        addTogether(3, 2, partner -> partner == 2 ? "secret" : ORDERS);
        tick(2);

        assertInOrderOnce(2, 2);
        assertThat(publishing("problems")).contains("for p2 is held up").doesNotContain("p0", "p1");
        broker.unwritable.clear();
        later();
        assertThat(bodies("secret", 2)).containsExactly("p2 0", "p2 1");
    }

    @Test
    void aBatchThatIsSentWhileItsClaimFailsIsNotCommitted() {
        add("unclaimed", ORDERS, "first");
        tick(1);
        int before = broker.commits.get();
        Ledger ledger = gateway.bean(Ledger.class);
        // The query makes the claim slow, so that it fails only after the messages have been sent.
        ledger.write(sql -> sql.update("""
                CREATE TRIGGER refusing BEFORE INSERT ON outbox_claims BEGIN
                SELECT RAISE(ABORT, 'no claims') WHERE LENGTH(RANDOMBLOB(30000000)) > 0; END"""));
        try {
            add("unclaimed", ORDERS, "second");
            tick(1);

            assertThat(publishing("problems")).contains("for unclaimed is held up", "no claims");
            assertThat(broker.commits).hasValue(before);
        } finally {
            ledger.write(sql -> sql.update("DROP TRIGGER refusing"));
        }
        later();
        assertThat(bodies(ORDERS, 2)).containsExactly("first", "second");
    }

    @Test
    void anOperatorsPublishAgainStillPublishes() {
        gateway.drop(++control + ".edi", Orders.many("ACME", control, 1));
        Received first = gateway.receiveOne(ORDERS);
        long id = gateway.bean(Ids.class).internal(first.header("X12MessageId")).orElseThrow();

        assertThat(gateway.call("POST", "/api/documents/" + id + "/publish").statusCode())
                .isBetween(200, 204);

        assertThat(gateway.receiveOne(ORDERS)).isEqualTo(first);
    }

    @Test
    void anUnreadableEntryIsNamedAndHoldsUpNothingElse() {
        long damaged = gateway.bean(Ledger.class).writeAndGet(sql -> {
            gateway.bean(Outbox.class).add(sql, "a", List.of(message(ORDERS, "damaged")));
            long id = sql.number("SELECT MAX(id) FROM outbox");
            sql.update("UPDATE chunks SET payload_id = -payload_id WHERE payload_id = ?", id);
            return id;
        });
        add("a", ORDERS, "later");
        add("b", ORDERS, "other");
        tick(3);

        assertThat(publishing("problems"))
                .contains("for a passes over outbox entry " + damaged, "no longer in the ledger");
        assertThat(bodies(ORDERS, 2)).containsExactlyInAnyOrder("later", "other");

        gateway.bean(Ledger.class)
                .write(sql -> sql.update("UPDATE chunks SET payload_id = -payload_id WHERE payload_id < 0"));
        later();
        assertThat(bodies(ORDERS, 1)).containsExactly("damaged");
    }

    @Test
    void aMessageThatIsTooLargeForTheBrokerIsNamedAndHoldsUpNothingElse() {
        try (Lease together = lease("a")) {
            add("a", ORDERS, "before");
            add("a", ORDERS, "x".repeat(UnfriendlyBroker.LARGEST_MESSAGE));
            add("a", ORDERS, "after");
        }
        tick(1);
        later();
        tick(1);
        later();
        tick(1);

        assertThat(publishing("problems")).contains("for a passes over outbox entry", "rame size");
        assertThat(bodies(ORDERS, 2)).containsExactly("before", "after");
        gateway.bean(Ledger.class).write(sql -> sql.update("UPDATE outbox SET state = 'published'"));
    }

    @Test
    void aForbiddenQueueHoldsUpOnlyItsPartnerWhoIsNamedAndKeepsItsOrder() {
        broker.unwritable.add("secret");
        add("a", "secret", "first");
        add("a", "secret", "second");
        add("b", ORDERS, "other");
        tick(2);

        assertThat(bodies(ORDERS, 1)).containsExactly("other");
        assertThat(publishing("problems")).contains("for a is held up", "not authorized for queue://secret");

        broker.unwritable.clear();
        later();
        assertThat(bodies("secret", 2)).containsExactly("first", "second");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBrokerThatForbidsTheMarkersStillGetsMessagesAndHealthWarns(boolean mayRead) {
        Set<String> forbidden = mayRead ? broker.unwritable : broker.unreadable;
        forbidden.add(MARKERS);
        add("a", ORDERS, "unmarked");

        assertThat(bodies(ORDERS, 1)).containsExactly("unmarked");
        assertThat(publishing("warnings")).contains("A crash may repeat messages", "queue://" + MARKERS);
        assertThat(publishing("problems")).isEmpty();

        forbidden.clear();
        later();
        add("a", ORDERS, "marked");
        tick(1);
        assertThat(bodies(ORDERS, 1)).containsExactly("marked");
        assertThat(publishing("warnings")).doesNotContain("A crash may repeat");
    }

    @Test
    void purgingTheMarkersOfARunningGatewayRepeatsNothing() throws Exception {
        add("purged", ORDERS, "before");
        tick(1);
        assertThat(broker.depth(MARKERS)).isOne();

        broker.purge(MARKERS);
        add("purged", ORDERS, "after");

        assertThat(bodies(ORDERS, 2)).containsExactly("before", "after");
        assertThat(publishing("warnings")).doesNotContain("for purged");
    }

    // From here on the test plays a node that dies or freezes. Its partners are in no configuration.

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCrashedNodesBatchIsPublishedOnceAlsoAfterTheBrokerRestarts(boolean committed) throws Exception {
        try (Lease lease = lease("gone");
                MarkedWriter crashed = midBatch("gone", lease)) {
            if (committed) {
                crashed.commit();
            }
            broker.close();
            broker.start();
        }
        later();
        gateway.settle();

        gateway.receive(ORDERS, 1);
        assertThat(publishing("warnings")).doesNotContain("for gone");
    }

    @Test
    void aFrozenNodesBatchWaitsForItAndIsNotRepeatedWhenItWakes() throws Exception {
        Lease lease = lease("frozen");
        try (MarkedWriter frozen = midBatch("frozen", lease)) {
            lease.close();
            add("frozen", ORDERS, "later");
            add("b", ORDERS, "other");
            tick(2);
            assertThat(bodies(ORDERS, 1)).containsExactly("other");
            assertThat(publishing("problems")).contains("for frozen is held up: a batch is in doubt");

            frozen.commit();
        }
        later();
        gateway.settle();

        assertThat(bodies(ORDERS, 2)).containsExactly("in doubt", "later");
    }

    @Test
    void aFrozenNodeThatTheBrokerHasDroppedCannotCommitWhenItWakes() throws Exception {
        Lease lease = lease("dropped");
        try (MarkedWriter frozen = midBatch("dropped", lease)) {
            broker.close();
            broker.start();
            lease.close();
            later();
            gateway.settle();

            assertThatThrownBy(frozen::commit).isInstanceOf(JMSException.class);
        }

        gateway.receive(ORDERS, 1);
    }

    @Test
    void aMarkerThatAnotherConsumerHoldsStillSettlesItsBatch() throws Exception {
        try (Connection stranger = Broker.connections(broker.url(), null, null).createConnection()) {
            try (Lease lease = lease("held");
                    MarkedWriter crashed = midBatch("held", lease)) {
                crashed.commit();
                stranger.start();
                Session session = stranger.createSession(true, Session.SESSION_TRANSACTED);
                assertThat(session.createConsumer(session.createQueue(MARKERS), "X12Node = '1'")
                                .receive(60_000))
                        .isNotNull();
            }
            gateway.settle();
        }

        gateway.receive(ORDERS, 1);
    }

    @Test
    void aBatchInDoubtWhoseMarkerWasPurgedIsPublishedAgainAndHealthSaysSo() throws Exception {
        try (Lease lease = lease("unknown");
                MarkedWriter crashed = midBatch("unknown", lease)) {
            crashed.commit();
            broker.purge(MARKERS);
        }
        later();
        gateway.settle();
        tick(1);

        gateway.receive(ORDERS, 2);
        assertThat(publishing("warnings")).contains("1 messages for unknown may have been published twice");
        gateway.advance(Duration.ofDays(1));
        later();
        assertThat(publishing("warnings")).doesNotContain("for unknown");
    }

    @Test
    void anotherLedgersMarkerIsLeftAloneForAWeek() throws Exception {
        try (MarkedWriter other =
                new MarkedWriter(gateway.bean(Broker.class), UUID.randomUUID().toString(), 1)) {
            other.startMarking();
        }
        later();
        assertThat(broker.depth(MARKERS)).isOne();

        gateway.advance(Duration.ofDays(7));
        later();
        assertThat(broker.depth(MARKERS)).isZero();
    }

    /** A writer of another node that has claimed one message and sent it, and has not committed. */
    private MarkedWriter midBatch(String partner, Lease lease) throws Exception {
        add(partner, ORDERS, "in doubt");
        Ids ids = gateway.bean(Ids.class);
        Outbox outbox = gateway.bean(Outbox.class);
        List<Outbox.Entry> entries = outbox.ready(partner, 1);
        long id = ids.next();
        MarkedWriter writer = new MarkedWriter(gateway.bean(Broker.class), ids.external(id), 1);
        writer.startMarking();
        gateway.bean(Claims.class).claim(entries, id, 1, lease);
        assertThat(writer.prepare(outbox.messages(entries.get(0)))).isTrue();
        return writer;
    }

    // Helpers

    private Lease lease(String partner) {
        tick(1);
        return gateway.bean(Leases.class).take("publish " + partner).orElseThrow();
    }

    private static OutboxMessage message(String queue, String body) {
        return new OutboxMessage(queue, Map.of(), body.getBytes(UTF_8));
    }

    private void add(String partner, String queue, String body) {
        gateway.bean(Ledger.class)
                .write(sql -> gateway.bean(Outbox.class).add(sql, partner, List.of(message(queue, body))));
    }

    /** Commits entries of one message each, for partners p0, p1 and so on, in turn. */
    private void addTogether(int partners, int each, IntFunction<String> queue) {
        gateway.bean(Ledger.class).write(sql -> {
            for (int at = 0; at < partners * each; at++) {
                String partner = "p" + at % partners;
                gateway.bean(Outbox.class)
                        .add(sql, partner, List.of(message(queue.apply(at % partners), partner + " " + at / partners)));
            }
        });
    }

    private void assertInOrderOnce(int partners, int each) {
        List<String> bodies = bodies(ORDERS, partners * each);
        for (int at = 0; at < partners; at++) {
            String partner = "p" + at + " ";
            assertThat(bodies.stream().filter(body -> body.startsWith(partner)))
                    .containsExactlyElementsOf(
                            IntStream.range(0, each).mapToObj(n -> partner + n).toList());
        }
    }

    private List<String> bodies(String queue, int count) {
        return gateway.receive(queue, count).stream().map(Received::body).toList();
    }

    private void tick(int rounds) {
        for (int round = 0; round < rounds; round++) {
            gateway.tick("Publishing");
        }
    }

    private void later() {
        gateway.advance(Duration.ofSeconds(61)).tick("Publishing");
    }

    /** The lines of health about publishing. */
    private String publishing(String kind) {
        return gateway.get("/actuator/health")
                .at("/components/work/details/" + kind)
                .valueStream()
                .map(line -> line.asString())
                .filter(line -> line.contains("ublish") || line.contains(MARKERS))
                .collect(Collectors.joining("\n"));
    }
}
