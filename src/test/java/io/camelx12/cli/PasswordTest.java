package io.camelx12.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.security.crypto.bcrypt.BCrypt;

class PasswordTest {
    @Test
    void aPasswordIsHashedWithoutItsLineEnd() {
        String hash = new String(Run.piped("correct horse\r\n", "password").bytes(), UTF_8).strip();

        assertThat(BCrypt.checkpw("correct horse", hash)).isTrue();
    }

    @Test
    void aShortOneIsRefused() {
        assertThat(Run.piped("short", "password").err()).contains("at least 8 characters");
    }
}
