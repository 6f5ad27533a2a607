package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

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
    private List<String> inOrder = List.of();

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
                exact.add(meanings.size() == 1 ? meanings.get(0) : cell);
            }
            key = String.join(",", exact);
        }
        return all.contains(key) ? Optional.of(key) : Optional.empty();
    }

    /**
     * Returns the key that places such as {@code @2,@1} mean, if the cells are places. A single one counts the keys.
     *
     * @throws InputException if there is no such place
     */
    Optional<String> findPlaced(String family, List<String> cells) {
        if (!cells.stream().allMatch(PLACE.asMatchPredicate())) {
            return Optional.empty();
        }
        if (inOrder.isEmpty()) {
            inOrder = List.copyOf(all);
        }
        List<Integer> sizes = cells.size() == arity && arity > 1
                ? IntStream.range(0, arity)
                        .mapToObj(index -> members(index).names().size())
                        .toList()
                : List.of(all.size());
        boolean fits = sizes.size() == cells.size()
                && sizes.stream().mapToLong(size -> size).reduce(1, (a, b) -> a * b) == all.size();
        int place = 0;
        for (int index = 0; fits && index < cells.size(); index++) {
            int own = Integer.parseInt(cells.get(index).substring(1)) - 1;
            fits = own < sizes.get(index);
            place = place * sizes.get(index) + own;
        }
        if (!fits) {
            throw new InputException(Messages.quote(family) + " has " + all.size() + " members, and no place "
                    + String.join(",", cells) + " among them. Give an array of that length, or of its sets' shape"
                    + " if it has all their combinations, or name the members.");
        }
        return Optional.of(inOrder.get(place));
    }

    private boolean mayHead(int index, String heading) {
        return !headings.isEmpty() && headings.get(index).stream().anyMatch(name -> Headings.namesKind(heading, name));
    }
}
