package org.recourse.model.csv;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.model.random.Probabilities;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.Messages;

/** The scenarios of one table, or of several that are joined on the scenario's name. */
public final class ScenarioTables {
    /** The uncertain values that the tables give. */
    public final List<String> columns = new ArrayList<>();

    /** One scenario after another, each with a value for every column. */
    public final double[] values;

    public final List<String> names;
    public final List<String> unusedHeadings = new ArrayList<>();
    public final Probabilities probabilities;

    private final List<ScenarioFile> parts = new ArrayList<>();

    /** Reads files. A value is open if it has no other source, so that a heading need not be exact to give it. */
    public ScenarioTables(List<Path> paths, Set<String> uncertain, Predicate<String> isOpen, Reading reading) {
        Names known = Names.of(Names.Use.SCENARIOS, uncertain, isOpen, reading::indexHeadings);
        List<Table> files = Lists.map(paths, path -> reading.tables().open(Stated.of(path), "scenarios", known));
        if (uncertain.isEmpty()) {
            throw files.get(0).fault("The model has no uncertain value. Declare one, or leave this file out.");
        }
        List<Table> headed = Lists.map(files, file -> file.underBestOrFirst(row -> row.count(known::isHeading)));
        List<String> keys = files.size() > 1 ? sharedHeadings(headed, known) : List.of();
        for (Table table : headed) {
            boolean isRoster = files.size() > 1 && isRoster(table, known);
            Table keyed = table.stated().has("scenario") || keys.isEmpty()
                    ? table
                    : table.with(table.stated().with("scenario", keys));
            add(
                    new ScenarioFile(isRoster ? keyed : keyed.under(List.of()), known, uncertain, isRoster, reading),
                    Lists.where(uncertain, isOpen));
        }
        reading.tables().finish();
        Set<String> all = new LinkedHashSet<>();
        // A table with a default may lack scenarios, so another gives the order.
        parts.stream()
                .sorted(Comparator.comparing(part -> part.fallback.isPresent()))
                .forEach(part -> all.addAll(part.names));
        names = List.copyOf(all);
        parts.forEach(part -> columns.addAll(part.columns));
        parts.forEach(part -> unusedHeadings.addAll(part.unusedHeadings));
        if (columns.isEmpty()) {
            throw files.get(0)
                    .fault("No table has an uncertain value of the model, such as "
                            + Messages.quote(uncertain.iterator().next()) + ". Put their names above the columns.");
        }
        values = parts.size() == 1 ? parts.get(0).values : joined();
        probabilities = weighed();
        reading.weigh(columns, probabilities);
    }

    /** Returns the names that are exactly the headings of a CSV file. A pipe, which is read only once, has none. */
    public static List<String> exactHeadings(Path path, Set<String> uncertain) {
        if (!Files.isRegularFile(TableFiles.fileOf(path)) || TableFiles.isWorkbook(path)) {
            return List.of();
        }
        Names known = Names.of(Names.Use.SCENARIOS, uncertain, name -> false, family -> List.of());
        Table file = new TableFiles(warning -> {}).open(Stated.of(path), "scenarios", known);
        Table table = file.underBestOrFirst(row -> row.count(known::isExact));
        return table.headed(known::isExact).stream()
                .flatMap(column -> known.meaning(table, table.head(column), "").stream())
                .toList();
    }

    /** Returns the headings that all tables have, and that mean nothing to the model. They name the scenarios. */
    private static List<String> sharedHeadings(List<Table> tables, Names known) {
        Table first = tables.get(0);
        List<String> shared = Lists.where(
                Lists.map(first.columns(any -> true), first::heading),
                heading -> !heading.isEmpty()
                        && (known.isWord(heading, "scenario") || !isOfValues(heading, known))
                        && !Headings.mayWeigh(heading)
                        && tables.stream()
                                .allMatch(table ->
                                        table.headed(heading::equalsIgnoreCase).size() == 1));
        // A column such as 'source', with one text throughout each table, tells no scenarios apart.
        List<String> varying = Lists.where(
                shared,
                heading -> tables.stream().anyMatch(table -> {
                    int column = table.headed(heading::equalsIgnoreCase).get(0);
                    return table.below().stream()
                            .map(row -> row.cell(column))
                            .distinct()
                            .skip(1)
                            .findAny()
                            .isPresent();
                }));
        return shared.stream().anyMatch(heading -> known.isWord(heading, "scenario"))
                ? List.of()
                : varying.isEmpty() ? shared : varying;
    }

    private static boolean isOfValues(String heading, Names known) {
        return known.isNameOrFamily(heading)
                || known.isMember(heading)
                || known.isIndexHeading(heading)
                || Headings.isValue(heading);
    }

    private static boolean isRoster(Table table, Names known) {
        return !table.stated().has("value")
                && table.headed(heading -> isOfValues(heading, known)).isEmpty()
                && table.grid().top().stream().allMatch(row -> row.count(known::isNameOrFamily) == 0);
    }

    /** A table takes the place of an earlier one whose values it repeats, or which has nothing to add to it. */
    private void add(ScenarioFile part, List<String> wanted) {
        Set<String> given = Set.copyOf(part.columns);
        for (ScenarioFile earlier : List.copyOf(parts)) {
            List<String> both = Lists.where(earlier.columns, given::contains);
            String other = earlier.table.grid().file().toString();
            if (!both.isEmpty() && both.size() < earlier.columns.size()) {
                throw part.table.fault(Messages.quote(both.get(0)) + " is in " + other + " too. Keep it in one table.");
            } else if (!both.isEmpty()
                    || (given.containsAll(wanted)
                            && Collections.disjoint(earlier.names, part.names)
                            && (!part.layout.scenario().isEmpty() || part.spare.isEmpty()))) {
                parts.remove(earlier);
                part.table.warn(
                        other,
                        part.table.head(-1),
                        "This takes the place of " + other + ", which is not used, since it "
                                + (both.isEmpty()
                                        ? "shares no scenario with it. Leave it out, or name the scenarios alike."
                                        : "gives the same uncertain values. Leave it out, or put its rows"
                                                + " into this table."));
            }
        }
        parts.add(part);
    }

    private double[] joined() {
        requireKeys();
        parts.forEach(this::requireScenarios);
        double[] all = new double[Math.multiplyExact(names.size(), columns.size())];
        int offset = 0;
        for (ScenarioFile part : parts) {
            int width = part.columns.size();
            int[] rows = rowsIn(part);
            for (int scenario = 0; scenario < rows.length; scenario++) {
                int to = scenario * columns.size() + offset;
                if (rows[scenario] >= 0) {
                    System.arraycopy(part.values, rows[scenario] * width, all, to, width);
                } else {
                    Arrays.fill(all, to, to + width, part.fallback.orElseThrow());
                }
            }
            offset += width;
        }
        return all;
    }

    /** Tables that all have nothing but values are joined row by row. */
    private void requireKeys() {
        List<ScenarioFile> unnamed =
                Lists.where(parts, part -> part.layout.scenario().isEmpty());
        for (ScenarioFile part : unnamed) {
            if (unnamed.size() < parts.size() || !part.spare.isEmpty() || part.names.size() < names.size()) {
                throw part.table.fault("No column names this table's scenarios, so it cannot be joined with the others."
                        + (part.spare.isEmpty()
                                ? " Give each table one headed 'scenario'."
                                : " Say which does, as in " + part.table.stating("scenario", part.spare.subList(0, 1))
                                        + "."));
            }
        }
        unnamed.stream()
                .limit(1)
                .forEach(part -> part.table.warn(
                        "order",
                        part.table.head(-1),
                        "The tables are joined row by row. To join them by name, give each a column"
                                + " headed 'scenario'."));
    }

    /** Returns each scenario's place in a table, or -1 if a default stands in for it. */
    private int[] rowsIn(ScenarioFile part) {
        Map<String, Integer> places = new HashMap<>();
        part.names.forEach(name -> places.put(name, places.size()));
        return names.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
    }

    /** A table must have every scenario, or a default for it. */
    private void requireScenarios(ScenarioFile part) {
        List<String> lacking = Lists.where(names, each -> !part.names.contains(each));
        if (lacking.isEmpty()) {
            return;
        }
        Map<String, String> byForm = new HashMap<>();
        part.names.forEach(name -> byForm.put(form(name), name));
        boolean isStranger =
                parts.stream().allMatch(other -> other == part || Collections.disjoint(other.names, part.names));
        boolean takesDefault = !isStranger && part.takesDefault(part.fallback.orElse(0.0));
        for (String name : lacking) {
            List<ScenarioFile> others = Lists.where(parts, each -> each.names.contains(name));
            // A default must not paper over names that are only written differently, unless one table has both.
            String alike = byForm.get(form(name));
            boolean mayDefault =
                    takesDefault && (alike == null || others.stream().anyMatch(each -> each.names.contains(alike)));
            if (part.fallback.isEmpty() || !mayDefault) {
                String remedy = mayDefault
                        ? "if what is left out is 0, write "
                                + part.table.stated().with("default", "0")
                        : isStranger
                                ? "if they are not named by " + part.table.listed(part.layout.scenario())
                                        + ", state #scenario=COLUMN for each"
                                : "add it here, since no default can stand for it";
                throw part.table.fault("The scenario " + Messages.quote(name) + " of "
                        + others.get(0).table.grid().file() + " is not in this table."
                        + Messages.suggestion(name, part.names) + " Name it alike in both, or " + remedy + ".");
            }
        }
        // In a sparse table some scenarios are missing. If it also has some of its own, they may be the same ones.
        Lists.first(part.names, own -> parts.stream().noneMatch(other -> other != part && other.names.contains(own)))
                .ifPresent(own -> part.table.warn(
                        "apart",
                        part.table.head(-1),
                        "Only this table has the scenario " + Messages.quote(own) + ", and it lacks "
                                + Messages.quote(lacking.get(0)) + ". If those are one, name them alike."));
    }

    /** Returns a name without its letter case and the zeros that pad its numbers. */
    private static String form(String name) {
        return Numerals.isNumber(name)
                ? String.valueOf(Numerals.parse(name))
                : name.toLowerCase(Locale.ROOT).replaceAll("(?<![\\d.])0+(?=\\d)", "");
    }

    private Probabilities weighed() {
        Optional<Probabilities> found = Optional.empty();
        for (ScenarioFile part : Lists.where(parts, each -> each.probabilities.isPresent())) {
            Probabilities own = part.probabilities.orElseThrow();
            Probabilities ordered = parts.size() == 1 ? own : own.inOrder(rowsIn(part));
            if (found.filter(other -> IntStream.range(0, names.size())
                            .anyMatch(k -> Math.abs(other.of(k) - ordered.of(k)) > Tolerance.LIBRARY))
                    .isPresent()) {
                throw part.table.fault("Another table gives other probabilities. To use those, write "
                        + part.table.stated().with("probability", "none") + ".");
            }
            found = Optional.of(ordered);
        }
        return found.orElseGet(() -> Probabilities.equal(names.size()));
    }
}
