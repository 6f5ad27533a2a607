package org.recourse.model.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Messages;

/** The names that a model's file gives, apart from those of columns and rows. */
public final class Glossary {
    /** Each {@code let}'s number or expression, in the file's order. */
    public final Map<String, Object> formulas = new LinkedHashMap<>();

    /** The names of the indices, by family. A constraint may have the name of a variable or a formula. */
    public final Map<String, List<String>> valueHeadings = new HashMap<>();

    public final Map<String, List<String>> constraintHeadings = new HashMap<>();
    public final Set<String> membersWithCommas = new HashSet<>();

    /** The files that its sets and parameters were read from. */
    public final Set<Path> tables = new LinkedHashSet<>();

    /** How each table was read, for people. */
    public final List<String> layouts = new ArrayList<>();

    /** What reports call the model, its families and its objective, and the units of those. */
    public String title = "";

    public final Map<String, String> labels = new HashMap<>();
    public final Map<String, String> units = new HashMap<>();

    /** The members of the sets that are small enough to order a report's grid. */
    public final List<List<String>> sets = new ArrayList<>();

    /** For each family of uncertain words, those that it can be. Each is the number of its place, from 1. */
    public final Map<String, List<String>> words = new HashMap<>();

    /** For each uncertain family that is declared in a set of numbers, their spellings. */
    public final Map<String, List<String>> numbers = new HashMap<>();

    /** What reports call the members of a set, by its name and by the heading that it was read from. */
    public final Map<String, Map<String, String>> memberLabels = new HashMap<>();

    /** The set that a subset or an index is drawn from, where that is sure. */
    public final Map<String, String> parents = new HashMap<>();

    /** Returns the labels of the members under a heading, or else those of the set that they are drawn from. */
    public Map<String, String> labelsUnder(String heading) {
        return Stream.iterate(heading, name -> parents.getOrDefault(name, ""))
                .limit(parents.size() + 1L)
                .flatMap(name -> Stream.ofNullable(memberLabels.get(name)))
                .findFirst()
                .orElse(Map.of());
    }

    /** Returns what is wrong with an uncertain value's outcome, if that is outside its set of numbers. */
    public Optional<String> outsideSet(String name, double outcome) {
        List<String> set = numbers.isEmpty() ? null : numbers.get(IndexedName.stem(name));
        return set == null || set.contains(Decimals.format(outcome))
                ? Optional.empty()
                : Optional.of(Decimals.format(outcome) + " is not in the set of " + Messages.quote(name)
                        + ". Use one of " + Messages.list(set) + ".");
    }
}
