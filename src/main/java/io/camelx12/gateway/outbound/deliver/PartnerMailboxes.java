package io.camelx12.gateway.outbound.deliver;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.mailbox.OpenMailboxes;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.mailbag.MailbagWriter;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Finds where a delivery goes. It is asked at each attempt, so what is waiting follows a partner to its new mailbox. */
@Component
record PartnerMailboxes(Configuration configuration, OpenMailboxes mailboxes) {
    /** Empty if the partner or its mailbox is no longer configured. */
    Optional<Mailbox> of(String partner) {
        return MailbagWriter.mailboxAddressedAs(partner)
                .or(() -> configuration
                        .partners()
                        .named(partner)
                        .map(it -> it.settings().mailbox()))
                .map(mailboxes.byName()::get);
    }
}
