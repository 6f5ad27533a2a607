package org.recourse.internal.outline;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a model tells the readers of its results.
 *
 * @param title empty if it has none
 * @param texts by the name of a family, or {@link #OBJECTIVE}
 * @param units likewise
 * @param sets the members of each small set of single values, in order, as they are written and as they are labelled
 * @param members for each family, the labels of each index's members
 * @param words for each family of uncertain words, those that its numbers from 1 stand for
 */
public record Labels(
        String title,
        Map<String, String> texts,
        Map<String, String> units,
        List<List<String>> sets,
        Function<String, List<Map<String, String>>> members,
        Map<String, List<String>> words) {
    public static final String OBJECTIVE = "objective";
    public static final Labels NONE = new Labels("", Map.of(), Map.of(), List.of(), family -> List.of(), Map.of());

    /** Returns those of the model behind some scenarios or a distribution. */
    public static Labels of(Object outcomes) {
        return outcomes instanceof Outline.Bearer bearer
                ? bearer.outline().map(Outline::labels).orElse(NONE)
                : NONE;
    }

    /** Returns a family's or a member's name as readers see it: {@code Stock[North depot] (pallets)}. */
    public String caption(String name) {
        String family = IndexedName.stem(name);
        String indices = name.endsWith("]") && !members.apply(family).isEmpty()
                ? "[" + String.join(", ", indices(name)) + "]"
                : name.substring(family.length());
        String unit = units.getOrDefault(family, "");
        return texts.getOrDefault(family, family) + indices + (unit.isEmpty() ? "" : " (" + unit + ")");
    }

    /** Returns the indices in a name, by their labels. */
    public List<String> indices(String name) {
        List<String> keys = IndexedName.of(name).indices(0, Set.of());
        List<Map<String, String>> labels = members.apply(IndexedName.stem(name));
        return labels.size() != keys.size()
                ? keys
                : IntStream.range(0, keys.size())
                        .mapToObj(k -> labels.get(k).getOrDefault(keys.get(k), keys.get(k)))
                        .toList();
    }

    /** Returns the words that an uncertain value can be, or none if it is a number. */
    public List<String> wordsOf(String name) {
        return words.getOrDefault(IndexedName.stem(name), List.of());
    }

    /** Returns an uncertain value's outcome as its word, or else as it is. */
    public Object outcome(String name, double value) {
        return wordsOf(name).isEmpty() ? (Object) value : wordsOf(name).get((int) value - 1);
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
