package org.recourse.model.text;

import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt word most likely stands for. */
final class Spelling {
    /** Longer words are compared by their start, which bounds the work for each name. */
    private static final int COMPARED_LENGTH = 64;

    private Spelling() {}

    static @Nullable String nearest(String word, Iterable<String> names) {
        String wanted = comparable(word);
        int least = 2 + wanted.length() / 3;
        String nearest = null;
        for (String name : names) {
            int distance = distance(wanted, comparable(name), least);
            if (distance < least) {
                least = distance;
                nearest = name;
            }
        }
        return nearest;
    }

    private static String comparable(String word) {
        return word.substring(0, Math.min(word.length(), COMPARED_LENGTH)).toUpperCase(Locale.ROOT);
    }

    /** Returns the edit distance, or {@code limit} as soon as it cannot be less than that. */
    private static int distance(String first, String second, int limit) {
        if (Math.abs(first.length() - second.length()) >= limit) {
            return limit;
        }
        int[] edits = IntStream.rangeClosed(0, second.length()).toArray();
        for (int row = 0; row < first.length(); row++) {
            int diagonal = edits[0]++;
            int least = edits[0];
            for (int column = 1; column < edits.length; column++) {
                int replacing = diagonal + (first.charAt(row) == second.charAt(column - 1) ? 0 : 1);
                diagonal = edits[column];
                edits[column] = Math.min(replacing, 1 + Math.min(edits[column], edits[column - 1]));
                least = Math.min(least, edits[column]);
            }
            if (least >= limit) {
                return limit;
            }
        }
        return edits[second.length()];
    }
}
