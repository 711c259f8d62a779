package io.camelx12.benchmark;

import jakarta.jms.JMSException;
import jakarta.jms.TextMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Files of orders that are ready to be dropped in a folder.
 *
 * @param interchanges how many they hold, each of which is owed a 997
 * @param numbers the orders' numbers
 */
record OrderFiles(List<Path> files, int interchanges, Set<String> numbers, long bytes) {
    private static final Pattern NUMBER = Pattern.compile("PO\\d+-\\d+");

    /** Writes files under control numbers that it has not used before. */
    static final class Writer {
        private final Path folder;
        private int nextControl = 1;

        Writer(Path folder) throws IOException {
            this.folder = Files.createDirectories(folder);
        }

        /** The senders take turns. */
        OrderFiles write(int count, int ordersPerFile, List<String> senders) throws IOException {
            int interchanges = (ordersPerFile + Workload.PER_INTERCHANGE - 1) / Workload.PER_INTERCHANGE;
            List<Path> files = new ArrayList<>();
            Set<String> numbers = new HashSet<>();
            long bytes = 0;
            for (int at = 0; at < count; at++, nextControl += interchanges) {
                ByteArrayOutputStream x12 = new ByteArrayOutputStream();
                Workload.ORDERS.write(x12, senders.get(at % senders.size()), ordersPerFile, nextControl);
                for (int order = 0; order < ordersPerFile; order++) {
                    int control = nextControl + order / Workload.PER_INTERCHANGE;
                    numbers.add("PO" + control + "-" + (order % Workload.PER_INTERCHANGE + 1));
                }
                files.add(Files.write(folder.resolve("%09d.edi".formatted(nextControl)), x12.toByteArray()));
                bytes += x12.size();
            }
            return new OrderFiles(files, count * interchanges, numbers, bytes);
        }
    }

    int orders() {
        return numbers.size();
    }

    void dropIn(Path folder) throws IOException {
        for (Path file : files) {
            Files.move(file, folder.resolve(file.getFileName()));
        }
    }

    /** Checks that each message holds one of these orders, and that no two hold the same. */
    void check(List<TextMessage> messages) throws JMSException {
        Set<String> unseen = new HashSet<>(numbers);
        for (TextMessage message : messages) {
            Matcher number = NUMBER.matcher(message.getText());
            if (!number.find() || !unseen.remove(number.group())) {
                throw new IllegalStateException("a message is repeated, or is no order of ours: " + message.getText());
            }
        }
    }
}
