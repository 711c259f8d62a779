package io.camelx12.gateway.transport.as2;

import io.camelx12.gateway.transport.As2Settings;
import io.camelx12.gateway.transport.As2Store;
import io.camelx12.gateway.transport.support.Faults;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Our side of AS2 for one mailbox: what its sending and its receiving share. */
record Station(
        String mailbox,
        As2Settings settings,
        List<StationKey> keys,
        List<Peer> peers,
        Composer composer,
        As2Store store,
        Faults faults,
        Clock clock) {

    String id() {
        return settings.id();
    }

    Optional<StationKey> signingKey() {
        Instant now = clock.instant();
        return keys.stream()
                .filter(key -> KeyFiles.valid(key.certificate(), now))
                .findFirst();
    }

    Optional<Peer> peerNamed(String name) {
        return peers.stream().filter(peer -> peer.name().equals(name)).findFirst();
    }

    Optional<Peer> peerWithId(String id) {
        return peers.stream().filter(peer -> peer.settings().id().equals(id)).findFirst();
    }

    As2Store.Key key(Peer peer, String messageId) {
        return new As2Store.Key(mailbox, peer.name(), messageId);
    }
}
