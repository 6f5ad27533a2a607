package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/**
 * An immutable family of variables, parameters, uncertain values or constraints, named like {@code flow[a,b]}. An index
 * is known by its {@code toString}, and one that is a {@link List} counts as several.
 *
 * @param <T> the kind of element
 */
public final class Indexed<T> implements Iterable<T> {
    /** Less than any element takes with its key and its name. */
    private static final int LEAST_BYTES = 100;

    private final String name;
    private final Map<String, T> elements = new LinkedHashMap<>();

    /** Makes an element from its name for every combination of members, in the order of the sets. */
    Indexed(String name, List<? extends Collection<?>> sets, Function<String, T> element) {
        this.name = name;
        requireRoom(name, sets);
        if (sets.stream().noneMatch(Collection::isEmpty)) {
            addAll(sets, new ArrayList<>(), element);
        }
    }

    static <K, T> Indexed<T> over(String name, Collection<K> set, BiFunction<String, K, T> element) {
        Iterator<K> members = set.iterator();
        return new Indexed<>(name, List.of(set), full -> element.apply(full, members.next()));
    }

    static <K, L, T> Indexed<T> over(
            String name, Collection<K> rows, Collection<L> columns, BiFunction<String, Map.Entry<K, L>, T> element) {
        Iterator<Map.Entry<K, L>> pairs = rows.stream()
                .flatMap(row -> columns.stream().map(column -> Map.entry(row, column)))
                .iterator();
        return new Indexed<>(name, List.of(rows, columns), full -> element.apply(full, pairs.next()));
    }

    /**
     * Returns one element.
     *
     * @throws InputException if there is none at this index
     */
    public T at(Object... index) {
        String key = key(Arrays.asList(index));
        T element = elements.get(key);
        if (element == null) {
            throw new InputException(Messages.quote(name) + " has no index " + Messages.quote(key) + "."
                    + Messages.suggestion(key, elements.keySet()) + " Use one from the sets that it is declared over.");
        }
        return element;
    }

    public int size() {
        return elements.size();
    }

    /** Returns the elements in the order of their sets, with the last index changing fastest. */
    @Override
    public Iterator<T> iterator() {
        return Collections.unmodifiableCollection(elements.values()).iterator();
    }

    @Override
    public String toString() {
        return name;
    }

    Set<String> keys() {
        return elements.keySet();
    }

    private static void requireRoom(String name, List<? extends Collection<?>> sets) {
        double size = sets.stream().mapToDouble(Collection::size).reduce(1, (left, right) -> left * right);
        long memory = Runtime.getRuntime().maxMemory();
        if (size > Integer.MAX_VALUE || size * LEAST_BYTES > memory) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s has %,.0f members, which do not fit in %d MiB. Declare it over smaller sets, such as a set of"
                            + " the combinations that matter.",
                    Messages.quote(name),
                    size,
                    memory >> 20));
        }
    }

    private void addAll(List<? extends Collection<?>> sets, List<Object> index, Function<String, T> element) {
        if (index.size() == sets.size()) {
            String key = key(index);
            elements.put(key, element.apply(name + "[" + key + "]"));
            return;
        }
        for (Object member : sets.get(index.size())) {
            index.add(member);
            addAll(sets, index, element);
            index.remove(index.size() - 1);
        }
    }

    private static String key(List<?> index) {
        StringJoiner key = new StringJoiner(",");
        for (Object member : index) {
            key.add(member instanceof List<?> several ? key(several) : member.toString());
        }
        return key.toString();
    }
}
