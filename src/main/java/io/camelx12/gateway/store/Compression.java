package io.camelx12.gateway.store;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.util.Native;
import io.camelx12.gateway.runtime.SafeText;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Zstandard, by zstd-jni. Each frame has its content's length and checksum. Where the native library cannot be loaded,
 * nothing is compressed, so that a gateway which ran there before still does.
 */
public final class Compression {
    private static final Logger LOG = LoggerFactory.getLogger(Compression.class);

    /** On X12 and its JSON, higher levels take more time and save little. */
    private static final int LEVEL = 1;

    private static final String REMEDY = "the native library of zstd-jni cannot be loaded. It is unpacked into"
            + " java.io.tmpdir, or the folder that -DZstdTempFolder names, which must allow programs to run";

    /** Why the library could not be loaded, if it could not. */
    private static final @Nullable String UNLOADED = load();

    private Compression() {}

    private static @Nullable String load() {
        try {
            Native.load();
            return null;
        } catch (LinkageError | RuntimeException e) {
            LOG.warn("The ledger's payloads are not compressed, because {}: {}", REMEDY, SafeText.cause(e));
            return SafeText.cause(e);
        }
    }

    /** A frame of a range of bytes; empty if this machine cannot compress. */
    public static Optional<byte[]> pack(byte[] bytes, int start, int length) {
        if (UNLOADED != null) {
            return Optional.empty();
        }
        byte[] frame = new byte[(int) Zstd.compressBound(length)];
        try (ZstdCompressCtx context = new ZstdCompressCtx()) {
            context.setLevel(LEVEL).setChecksum(true).setContentSize(true);
            return Optional.of(
                    Arrays.copyOf(frame, context.compressByteArray(frame, 0, frame.length, bytes, start, length)));
        }
    }

    /** A frame's content; empty if the frame is damaged, as one is that claims to hold nothing or more than {@code most}. */
    public static Optional<byte[]> unpack(byte[] frame, int most) {
        if (UNLOADED != null) {
            // The bytes are sound, so their work must wait as in an outage, and not fail.
            throw new LedgerUnavailableException(
                    "compressed payloads cannot be read, because " + REMEDY, new UnsatisfiedLinkError(UNLOADED));
        }
        try {
            long length = frame.length == 0 ? 0 : Zstd.getFrameContentSize(frame);
            if (length <= 0 || length > most) {
                return Optional.empty();
            }
            byte[] content = new byte[(int) length];
            return Zstd.decompress(content, frame) == length ? Optional.of(content) : Optional.empty();
        } catch (ZstdException damaged) {
            return Optional.empty();
        }
    }
}
