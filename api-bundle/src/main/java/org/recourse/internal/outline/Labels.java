package org.recourse.internal.outline;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a model tells the readers of its reports.
 *
 * @param title empty if it has none
 * @param texts by the name of a family, or {@link #OBJECTIVE}
 * @param units likewise
 * @param sets the members of each small set of single values, in order
 */
public record Labels(String title, Map<String, String> texts, Map<String, String> units, List<List<String>> sets) {
    public static final String OBJECTIVE = "objective";
    public static final Labels NONE = new Labels("", Map.of(), Map.of(), List.of());

    /** Returns those of the model behind some scenarios or a distribution. */
    public static Labels of(Object outcomes) {
        return outcomes instanceof Outline.Bearer bearer
                ? bearer.outline().map(Outline::labels).orElse(NONE)
                : NONE;
    }

    /** Returns a family's or a member's name as readers see it: {@code Stock[north] (pallets)}. */
    public String caption(String name) {
        String family = name.split("\\[", 2)[0];
        String unit = units.getOrDefault(family, "");
        return texts.getOrDefault(family, family)
                + name.substring(family.length())
                + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    /** Returns members in the order of the smallest set that has them all, if one does. */
    public Optional<List<String>> inOrder(List<String> members) {
        Set<String> wanted = Set.copyOf(members);
        return sets.stream()
                .sorted(Comparator.comparingInt(List::size))
                .map(set -> set.stream().filter(wanted::contains).toList())
                .filter(found -> found.size() == wanted.size())
                .findFirst();
    }
}
