package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The indices that a family of values has, each spelt as in a name, like {@code north,city}. */
public final class Keys {
    /** A comma with a space after it belongs to a member, as in {@code Paris, TX}. */
    private static final Pattern JOINT = Pattern.compile(",(?! )");

    private static final Pattern PLACE = Pattern.compile("@[1-9][0-9]{0,8}");

    final Set<String> all;
    final LooseNames loose;
    final int arity;
    final Set<String> setHeadings;
    final Set<String> parameters;

    private final List<List<String>> headings;
    private final List<LooseNames> members = new ArrayList<>();
    private final Map<Integer, List<String>> orders = new HashMap<>();

    /**
     * Describes a family.
     *
     * @param headings the words that may head each index's column, or none if they are not known for every index
     * @param setHeadings the headings in the table at hand that a set was read from
     * @param parameters the model's, whose columns hold values and are unlikely to hold an index
     */
    public Keys(
            Set<String> all, int arity, List<List<String>> headings, Set<String> setHeadings, Set<String> parameters) {
        this.all = all;
        this.arity = arity;
        loose = LooseNames.ofHeadings(all);
        this.headings = headings.size() == arity ? headings : List.of();
        this.setHeadings = setHeadings;
        this.parameters = parameters;
    }

    static List<String> parts(String key) {
        return List.of(key.contains(", ") ? JOINT.split(key, -1) : key.split(",", -1));
    }

    boolean mayHead(String heading) {
        return IntStream.range(0, arity).anyMatch(index -> mayHead(index, heading));
    }

    /** Returns whether a heading stands for this index and no other. */
    boolean isHeading(int index, String heading) {
        return IntStream.range(0, arity).allMatch(any -> mayHead(any, heading) == (any == index));
    }

    LooseNames members(int index) {
        if (members.isEmpty()) {
            List<List<String>> whole = Lists.map(all, key -> arity == 1 ? List.of(key) : parts(key));
            whole.removeIf(tuple -> tuple.size() != arity);
            for (int at = 0; at < arity; at++) {
                List<String> some = Lists.map(whole, tuple -> tuple.get(members.size()));
                members.add(LooseNames.ofMembers(new LinkedHashSet<>(some)));
            }
        }
        return members.get(index);
    }

    boolean isMember(String cell) {
        return IntStream.range(0, arity).anyMatch(index -> members(index).knows(cell));
    }

    /** Returns the key that these cells spell, if the family has it. */
    Optional<String> find(List<String> cells) {
        String key = String.join(",", cells);
        if (!all.contains(key) && cells.size() == arity) {
            List<String> exact = new ArrayList<>();
            for (String cell : cells) {
                List<String> meanings = members(exact.size()).meanings(cell.strip());
                exact.add(meanings.size() == 1 ? meanings.get(0) : placed(cell, exact.size()));
            }
            key = String.join(",", exact);
        } else if (!all.contains(key) && cells.size() == 1) {
            key = placed(key, -1);
        }
        return all.contains(key) ? Optional.of(key) : Optional.empty();
    }

    /** Reads {@code @3} as the third member of an index, or under the index -1 as the third key. */
    private String placed(String cell, int index) {
        if (!cell.startsWith("@") || !PLACE.matcher(cell).matches()) {
            return cell;
        }
        List<String> order = orders.computeIfAbsent(
                index, at -> List.copyOf(at < 0 ? all : members(at).names()));
        int place = Integer.parseInt(cell.substring(1));
        return place <= order.size() ? order.get(place - 1) : cell;
    }

    private boolean mayHead(int index, String heading) {
        return !headings.isEmpty() && headings.get(index).stream().anyMatch(name -> Headings.namesKind(heading, name));
    }
}
