package org.recourse.model.csv;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.recourse.api.InputException;
import org.recourse.internal.outline.IndexedName;

/** What a table is asked for: names such as {@code price} and {@code yield[wheat]}, and families like {@code yield}. */
final class Names {
    /** What the values are for. A parameter without a default needs a value for every key. */
    enum Use {
        SCENARIOS,
        DECISION,
        PARAMETER,
        PARAMETER_WITH_DEFAULT
    }

    final Use use;

    private final Set<String> all;
    private final LooseNames exact;
    private final LooseNames loose;
    private final Map<String, Keys> families;
    private final LooseNames looseFamilies;

    /** Takes the names, the open ones among them, which a heading need not spell exactly, and the families. */
    Names(Use use, Set<String> all, Set<String> open, Map<String, Keys> families) {
        this.use = use;
        this.all = all;
        this.families = families;
        Set<String> both = new LinkedHashSet<>(all);
        both.addAll(families.keySet());
        exact = new LooseNames(both);
        loose = LooseNames.ofHeadings(open);
        looseFamilies = LooseNames.ofHeadings(families.keySet());
    }

    /** Sorts names into families, given which still need data, and the words that may head each family's indices. */
    static Names of(Use use, Set<String> all, Predicate<String> isOpen, Function<String, List<List<String>>> headings) {
        Set<String> open = new LinkedHashSet<>(Lists.where(all, isOpen));
        Map<String, Set<String>> keys = new LinkedHashMap<>();
        for (String name : Lists.where(open, name -> !ownerOf(name).isEmpty())) {
            keys.computeIfAbsent(ownerOf(name), absent -> new LinkedHashSet<>()).add(keyOf(name));
        }
        Map<String, Keys> families = new LinkedHashMap<>();
        keys.forEach((family, set) -> {
            int arity = Collections.min(Lists.map(set, key -> Keys.parts(key).size()));
            families.put(family, new Keys(set, arity, headings.apply(family), Set.of(), Set.of()));
        });
        return new Names(use, all, open, families);
    }

    /** Returns the family of a name with indices, and otherwise nothing. */
    static String ownerOf(String name) {
        return name.endsWith("]") ? name.substring(0, Math.max(0, name.indexOf('['))) : "";
    }

    static String keyOf(String name) {
        return name.substring(name.indexOf('[') + 1, name.length() - 1);
    }

    boolean isParameter() {
        return use != Use.SCENARIOS && use != Use.DECISION;
    }

    Set<String> families() {
        return families.keySet();
    }

    /** Returns the names in a family that still need data. */
    List<String> membersOf(String family) {
        return Lists.where(loose.names(), name -> ownerOf(name).equals(family));
    }

    Keys keys(String family) {
        return Objects.requireNonNull(families.get(family));
    }

    /** Returns whether a heading is a word such as {@code scenario}, which the model does not use itself. */
    boolean isWord(String heading, String word) {
        return !isParameter() && !exact.names().contains(heading) && Headings.names(heading, word);
    }

    boolean isExact(String cell) {
        return exact.knows(cell);
    }

    boolean isFamily(String cell) {
        return looseFamilies.knows(cell) && !all.contains(cell) && !loose.knows(cell);
    }

    boolean isNameOrFamily(String cell) {
        return element(cell).isPresent() || exact.knows(cell) || loose.knows(cell) || looseFamilies.knows(cell);
    }

    boolean isMember(String cell) {
        return families.values().stream().anyMatch(keys -> keys.isMember(cell));
    }

    boolean isIndexHeading(String cell) {
        return families.values().stream().anyMatch(keys -> keys.mayHead(cell));
    }

    /** Returns whether a cell is one that a header may have. */
    boolean isHeading(String cell) {
        return isNameOrFamily(cell) || isIndexHeading(cell) || isWord(cell, "scenario") || isWord(cell, "probability");
    }

    /** Returns the one thing that is wanted, leaving single values aside if there is a family. */
    Optional<String> sole() {
        Set<String> wanted = families.isEmpty() ? all : families();
        return Lists.first(wanted, any -> wanted.size() == 1);
    }

    /** Proposes the family that bare members stand for: the only one, or the one that has them and is not named. */
    String familyOfMembers(Grid grid) {
        List<String> cells = grid.top().stream().flatMap(Row::cells).toList();
        Set<String> found = new LinkedHashSet<>(families());
        if (found.size() > 1) {
            cells.forEach(cell -> looseFamilies.meanings(IndexedName.stem(cell)).forEach(found::remove));
            found.removeIf(family -> cells.stream().noneMatch(keys(family)::isMember));
        }
        return found.size() == 1 && !isParameter() ? found.iterator().next() : "";
    }

    /** Returns whether a cell is a whole key of a family. A number is too likely to be a value. */
    boolean isKey(String family, String cell) {
        return !family.isEmpty() && keys(family).loose.knows(cell) && !Numerals.isNumber(cell);
    }

    /** Returns the name or family that a heading or a label means. A bare key is one of the given family, if any. */
    Optional<String> meaning(Table table, Cell cell, String family) {
        String text = cell.text();
        Function<String, InputException> fault = message -> table.fault(cell, message);
        boolean isKey = isKey(family, text) && !isWord(text, "probability") && !isNameOrFamily(text);
        Optional<String> key = isKey ? keys(family).loose.find(text, fault) : Optional.empty();
        return exact.find(text, fault)
                .or(() -> loose.find(text, fault))
                .or(() -> element(text))
                .or(() -> looseFamilies.find(text, fault))
                .or(() -> key.map(found -> family + "[" + found + "]"));
    }

    private Optional<String> element(String cell) {
        List<String> meant = ownerOf(cell).isEmpty() ? List.of() : looseFamilies.meanings(ownerOf(cell));
        return meant.stream().findFirst().flatMap(family -> {
            List<String> parts = List.of(keyOf(cell).split(",", keys(family).arity == 1 ? 1 : -1));
            return keys(family)
                    .find(parts)
                    .or(() -> keys(family).findPlaced(family, Keys.parts(keyOf(cell))))
                    .map(key -> family + "[" + key + "]");
        });
    }
}
