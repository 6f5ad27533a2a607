package org.recourse.internal.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name such as {@code ship[north,city]}, or {@code ship(north,city)} as other tools write it.
 *
 * @param family empty if the name has no indices
 * @param key what stands in the brackets, or else the whole name
 */
public record IndexedName(String family, String key) {
    /** Pyomo ends the name of a constraint with an underscore. */
    private static final Pattern INDEXED = Pattern.compile("([^\\[(]+)(?:\\[(.+)]|\\((.+)\\))_?");

    /** Bounds the search for a member with commas. */
    private static final int MOST_PIECES = 32;

    public static IndexedName of(String name) {
        Matcher match = INDEXED.matcher(name);
        return match.matches()
                ? new IndexedName(match.group(1), match.group(match.start(2) >= 0 ? 2 : 3))
                : new IndexedName("", name);
    }

    /** Returns what stands before a model's square brackets, or else the whole name. */
    public static String stem(String name) {
        int bracket = name.endsWith("]") ? name.indexOf('[') : -1;
        return bracket > 0 ? name.substring(0, bracket) : name;
    }

    /** Splits the key. Members with commas are kept whole while there are more pieces than the expected indices. */
    public List<String> indices(int expected, Set<String> membersWithCommas) {
        if (family.isEmpty()) {
            return List.of(key);
        }
        List<String> pieces = List.of(key.split(",", -1));
        int spare = membersWithCommas.isEmpty() ? 0 : pieces.size() - Math.max(1, expected);
        List<String> indices = new ArrayList<>();
        for (int from = 0; from < pieces.size(); ) {
            int more = Math.max(0, Math.min(Math.min(spare, MOST_PIECES), pieces.size() - from - 1));
            while (more > 0 && !membersWithCommas.contains(String.join(",", pieces.subList(from, from + more + 1)))) {
                more--;
            }
            indices.add(String.join(",", pieces.subList(from, from + more + 1)));
            spare -= more;
            from += more + 1;
        }
        return indices;
    }
}
