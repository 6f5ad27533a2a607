package org.recourse.model.smps;

/** The six fields of the fixed form of MPS, in which a name can have spaces. */
final class FixedForm {
    /** Where the fields start and end. Numbers get the gaps too, since they often spill over. */
    private static final int[] STARTS = {1, 4, 14, 23, 39, 48};

    private static final int[] ENDS = {3, 12, 22, 38, 47, Integer.MAX_VALUE};

    private FixedForm() {}

    /** Returns the field that holds a range of a line, or -1. */
    static int fieldOf(int from, int to) {
        for (int field = 0; field < STARTS.length; field++) {
            if (from >= STARTS[field] && to <= ENDS[field]) {
                return field;
            }
        }
        return -1;
    }

    static boolean isName(int field) {
        return field == 1 || field == 2 || field == 4;
    }

    static boolean skipsFirstName(int indent) {
        return indent >= STARTS[2];
    }
}
