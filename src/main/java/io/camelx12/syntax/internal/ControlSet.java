package io.camelx12.syntax.internal;

/** The control numbers seen in one envelope. It takes no memory while they count upwards, as nearly all do. */
public final class ControlSet {
    private static final int LONGEST = 9;

    private long runStart = -1;
    private long runEnd = -1;
    private int runWidth;
    private long[] others = new long[0];
    private int size;

    /** Adds a control number, and says whether it is new. One too malformed to track counts as new. */
    public boolean add(String control) {
        if (control.isEmpty() || control.length() > LONGEST) {
            return true;
        }
        long number = Text.number(control);
        if (number >= 0 && runStart < 0) {
            runStart = number;
            runEnd = number;
            runWidth = control.length();
            return true;
        }
        // The run holds its numbers in one spelling only: padded to its first width, and no further.
        boolean spelledAsRun = number >= 0
                && (control.length() == runWidth || (control.length() > runWidth && control.charAt(0) != '0'));
        if (spelledAsRun && number >= runStart && number <= runEnd) {
            return false;
        }
        long key = 0;
        for (int i = 0; i < control.length(); i++) {
            if (control.charAt(i) > 127 || control.charAt(i) == 0) {
                return true;
            }
            key = key << 7 | control.charAt(i);
        }
        if (size > 0 && others[slot(key)] == key) {
            return false;
        }
        if (spelledAsRun && number == runEnd + 1) {
            runEnd = number;
        } else {
            insert(key);
        }
        return true;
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
        int slot = (int) (key * 0x9E3779B97F4A7C15L >>> 33) & (others.length - 1);
        while (others[slot] != 0 && others[slot] != key) {
            slot = (slot + 1) & (others.length - 1);
        }
        return slot;
    }
}
