package org.recourse.engine.simplex;

import java.util.Arrays;

/** Rows or columns kept in linked lists by their number of entries, so that the shortest are found at once. */
final class CountBuckets {
    static final int END = -1;

    private final int[] first;
    private final int[] next;
    private final int[] previous;

    CountBuckets(int size) {
        first = new int[size + 1];
        next = new int[size];
        previous = new int[size];
    }

    void clear(int largestCount) {
        Arrays.fill(first, 0, largestCount + 1, END);
    }

    int first(int count) {
        return first[count];
    }

    int next(int item) {
        return next[item];
    }

    void add(int item, int count) {
        next[item] = first[count];
        previous[item] = END;
        if (first[count] != END) {
            previous[first[count]] = item;
        }
        first[count] = item;
    }

    void remove(int item, int count) {
        if (previous[item] == END) {
            first[count] = next[item];
        } else {
            next[previous[item]] = next[item];
        }
        if (next[item] != END) {
            previous[next[item]] = previous[item];
        }
    }
}
