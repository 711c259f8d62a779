package io.camelx12.syntax.internal;

/** The control numbers seen in one envelope. It takes no memory while they count upwards, as nearly all do. */
public final class ControlSet {
    private static final int LONGEST = 9;

    private long runStart = -1;
    private long runEnd = -1;
    private int runWidth;
    private long[] others = new long[0];
    private int size;

    /** The heap that it takes. */
    public long weight() {
        return (long) Long.BYTES * others.length;
    }

    public boolean contains(String control) {
        long number = runNumber(control);
        long key = size == 0 ? 0 : key(control);
        return (number >= 0 && number >= runStart && number <= runEnd) || (key != 0 && others[slot(key)] == key);
    }

    /** Adds a control number, and says whether it is new. One too malformed to track counts as new. */
    public boolean add(String control) {
        if (runStart >= 0 && size == 0 && runNumber(control) == runEnd + 1) {
            runEnd++;
            return true;
        } else if (contains(control)) {
            return false;
        }
        if (runStart < 0 && control.length() <= LONGEST && Text.isDigits(control)) {
            runStart = Text.number(control);
            runEnd = runStart;
            runWidth = control.length();
        } else if (runStart >= 0 && runNumber(control) == runEnd + 1) {
            runEnd++;
        } else if (key(control) != 0) {
            insert(key(control));
        }
        return true;
    }

    /** The value of a number that is spelled as in the run: padded to its first width, and no further. Otherwise -1. */
    private long runNumber(String control) {
        boolean spelledAlike =
                control.length() == runWidth || (control.length() > runWidth && control.charAt(0) != '0');
        return spelledAlike ? Text.number(control) : -1;
    }

    /** Up to nine ASCII characters in a long, or 0. */
    private static long key(String control) {
        long key = 0;
        for (int i = 0; i < control.length(); i++) {
            if (i == LONGEST || control.charAt(i) > 127 || control.charAt(i) == 0) {
                return 0;
            }
            key = key << 7 | control.charAt(i);
        }
        return key;
    }

    private void insert(long key) {
        if (size >= others.length / 2 + others.length / 4) {
            long[] old = others;
            others = new long[Math.max(16, old.length * 2)];
            for (long each : old) {
                if (each != 0) {
                    others[slot(each)] = each;
                }
            }
        }
        others[slot(key)] = key;
        size++;
    }

    private int slot(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & (others.length - 1);
        while (others[slot] != 0 && others[slot] != key) {
            slot = (slot + 1) & (others.length - 1);
        }
        return slot;
    }
}
