package io.camelx12.gateway.inbound.extract;

import io.camelx12.gateway.store.Compression;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A pack as it is stored: in Zstandard, or in zlib, which earlier releases wrote. The first byte tells them apart. */
final class PackBytes {
    private static final byte ZLIB = 0x78;

    /** A frame is expanded into an array of the length that it claims, so a longer pack is stored in zlib. */
    private static final int LONGEST_FRAME = 8 << 20;

    private PackBytes() {}

    static byte[] compress(byte[] pack) {
        return pack.length > LONGEST_FRAME
                ? deflate(pack)
                : Compression.pack(pack, 0, pack.length).orElseGet(() -> deflate(pack));
    }

    /** Empty if it is damaged. */
    static Optional<byte[]> expand(byte[] stored) {
        if (stored.length == 0 || stored[0] != ZLIB) {
            return Compression.unpack(stored, LONGEST_FRAME);
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(stored))) {
            return Optional.of(in.readAllBytes()).filter(pack -> pack.length > 0);
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    private static byte[] deflate(byte[] bytes) {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(deflated, deflater, 16 << 10)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return deflated.toByteArray();
    }
}
