package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The indices that a family of values has, each spelt as in a name, like {@code north,city}. */
public final class Keys {
    /** A comma with a space after it belongs to a member, as in {@code Paris, TX}. */
    private static final Pattern JOINT = Pattern.compile(",(?! )");

    private final Set<String> all;
    private final int arity;
    private final List<List<String>> headings;
    private final Set<String> setHeadings;
    private final List<Set<String>> members = new ArrayList<>();
    private final List<LooseNames> looseMembers = new ArrayList<>();

    /**
     * Describes a family.
     *
     * @param headings the words that may head each index's column, or none if they are not known for every index
     */
    public Keys(Set<String> all, int arity, List<List<String>> headings) {
        this(all, arity, headings, Set.of());
    }

    /** Also takes the headings in the table at hand that a set was read from. */
    public Keys(Set<String> all, int arity, List<List<String>> headings, Set<String> setHeadings) {
        this.setHeadings = setHeadings;
        this.all = all;
        this.arity = arity;
        this.headings = headings.size() == arity ? headings : List.of();
    }

    static List<String> parts(String key) {
        return key.isEmpty() ? List.of() : List.of(JOINT.split(key, -1));
    }

    Set<String> all() {
        return all;
    }

    int arity() {
        return arity;
    }

    /** Returns whether a heading stands for this index and no other. */
    boolean isHeading(int index, String heading) {
        return mayHead(index, heading)
                && IntStream.range(0, arity).noneMatch(other -> other != index && mayHead(other, heading));
    }

    /** Returns whether a column may be the table's own key, even though some set was read from one headed like it. */
    boolean mayNumberRows(String heading) {
        return Headings.isOwnKey(heading) && setHeadings.stream().noneMatch(heading::equalsIgnoreCase);
    }

    Set<String> members(int index) {
        collectMembers();
        return members.get(index);
    }

    /** Finds the member of an index that a cell means. */
    LooseNames finder(int index) {
        collectMembers();
        return looseMembers.get(index);
    }

    boolean isMember(String cell) {
        return IntStream.range(0, arity).anyMatch(index -> finder(index).knows(cell));
    }

    /** Returns the key that these cells spell, if the family has it. */
    Optional<String> find(List<String> cells) {
        String key = String.join(",", cells);
        if (!all.contains(key)) {
            List<String> exact = new ArrayList<>();
            for (String cell : cells) {
                List<String> meanings = finder(exact.size()).meanings(cell);
                exact.add(meanings.size() == 1 ? meanings.get(0) : cell);
            }
            key = String.join(",", exact);
        }
        return all.contains(key) ? Optional.of(key) : Optional.empty();
    }

    /** Returns the keys with one index left out. */
    Keys without(int index) {
        Set<String> shorter = new LinkedHashSet<>();
        for (String key : all) {
            shorter.add(String.join(",", removed(parts(key), index)));
        }
        return new Keys(shorter, arity - 1, removed(headings, index), setHeadings);
    }

    private boolean mayHead(int index, String heading) {
        return !headings.isEmpty() && headings.get(index).stream().anyMatch(name -> Headings.namesKind(heading, name));
    }

    private void collectMembers() {
        if (!members.isEmpty()) {
            return;
        }
        IntStream.range(0, arity).forEach(index -> members.add(new LinkedHashSet<>()));
        for (String key : all) {
            List<String> parts = arity == 1 ? List.of(key) : parts(key);
            for (int index = 0; index < arity && parts.size() == arity; index++) {
                members.get(index).add(parts.get(index));
            }
        }
        members.forEach(set -> looseMembers.add(LooseNames.ofMembers(set)));
    }

    private static <T> List<T> removed(List<T> list, int index) {
        return IntStream.range(0, list.size())
                .filter(at -> at != index)
                .mapToObj(list::get)
                .toList();
    }
}
