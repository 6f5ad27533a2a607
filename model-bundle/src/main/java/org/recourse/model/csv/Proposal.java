package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.recourse.api.InputException;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.text.Messages;

/**
 * Proposes which columns of a table hold values, and has a {@link Draft} propose the rest. The first form in which
 * every family has its indices is taken. What the user has stated is never guessed.
 */
final class Proposal {
    private final Table file;
    private final Stated stated;
    private final Names names;
    private final String family;
    private final Predicate<String> isName;

    /** What each form that nearly fitted lacks. */
    private final List<InputException> lacks = new ArrayList<>();

    private Proposal(Table file, Names names) {
        this.file = file;
        this.names = names;
        stated = file.stated();
        String only = stated.word("family").orElseGet(() -> names.familyOfMembers(file.grid()));
        if (stated.has("family") && !names.families().contains(only)) {
            throw stated.fault("family", "Use one of " + Messages.list(names.families()));
        }
        family = only;
        isName = cell -> names.isNameOrFamily(cell) || names.isKey(only, cell);
    }

    /** Returns nothing if the table has no trace of the names. */
    static Optional<Layout> of(Table file, Names names) {
        Proposal proposal = new Proposal(file, names);
        Optional<Layout> layout = file.stated().has("value") ? proposal.valued() : proposal.find();
        if (layout.isEmpty() && !proposal.lacks.isEmpty()) {
            throw proposal.lacks.get(0);
        }
        return layout;
    }

    private Optional<Layout> find() {
        Headers headers = new Headers(file, names);
        return headers.stacked()
                .flatMap(this::headed)
                .or(() -> headers.byNames(isName, true).flatMap(this::headed))
                .or(this::valued)
                .or(() -> names.isParameter() ? Optional.empty() : transposed().or(this::membersDown))
                .or(() -> headers.byMembers().flatMap(this::grid))
                .or(() -> headers.byNames(names::isNameOrFamily, false).flatMap(this::headed))
                .or(() -> names.isParameter() && names.families().isEmpty() ? transposed() : Optional.empty());
    }

    /** The model's names head the columns. A row of the header that has neither names nor members has scenarios. */
    private Optional<Layout> headed(Table table) {
        Map<Integer, String> values = namedColumns(table);
        if (values.isEmpty()) {
            return grid(table);
        }
        List<Integer> across = new ArrayList<>();
        for (Row level : table.isStacked() ? table.header() : List.<Row>of()) {
            List<String> cells = Lists.map(values.keySet(), level::cell);
            if (level.count(names::isMember) == 0 && cells.stream().noneMatch(isName.or(String::isEmpty))) {
                across.add(-1 - table.header().indexOf(level));
            }
        }
        Map<Integer, String> singles = new TreeMap<>(values);
        singles.values().removeIf(names.families()::contains);
        if (!family.isEmpty() && !Lists.map(values.values(), IndexedName::stem).contains(family)) {
            memberColumns(table).forEach(column -> values.putIfAbsent(column, family));
        }
        return indexed(table, values, -1, across).or(() -> indexed(table, singles, -1, across));
    }

    private Map<Integer, String> namedColumns(Table table) {
        Map<Integer, String> values = new TreeMap<>();
        String bare = table.isStacked() ? "" : family;
        for (Row level : table.header()) {
            for (int column : table.columns(any -> true)) {
                names.meaning(table, level.at(column), bare).ifPresent(name -> values.put(column, name));
            }
        }
        // An exact heading comes first, so that 'd (old)' may stand beside 'd'.
        Predicate<Integer> isExact = column -> table.headings(column).stream().anyMatch(names::isExact);
        Set<String> exact = new HashSet<>(Lists.map(Lists.where(values.keySet(), isExact), values::get));
        values.entrySet().removeIf(value -> exact.contains(value.getValue()) && !isExact.test(value.getKey()));
        // A family's column outranks those of bare members, and is outranked by those of names like demand[north].
        Set<String> whole = new HashSet<>(Lists.where(values.values(), names.families()::contains));
        Predicate<Integer> isWeak = column -> names.isParameter() || !names.isNameOrFamily(table.heading(column));
        values.keySet().removeIf(at -> whole.contains(Names.ownerOf(values.getOrDefault(at, ""))) && isWeak.test(at));
        values.values().removeAll(new HashSet<>(Lists.map(values.values(), Names::ownerOf)));
        Set<String> given = new HashSet<>();
        values.forEach((column, name) -> {
            if (!given.add(name) && !table.isStacked()) {
                throw table.fault(table.head(column), "Two columns give " + Messages.quote(name) + ". Keep one.");
            }
        });
        return values;
    }

    /** One column holds all the values. That of a series in pandas is headed 0, and that of a table in R, Freq. */
    private Optional<Layout> valued() {
        String word = stated.word("value").orElse("value");
        Predicate<String> isValue = cell -> Headings.names(cell, word);
        Table table = stated.has("header")
                ? file.under(file.top())
                : file.underBestOrFirst(row -> row.count(isValue) == 0 ? 0 : 1 + row.count(names::isHeading));
        int last = table.width() - 1;
        List<Integer> series = table.headed(heading -> heading.equals("Freq") || Numerals.isNumber(heading));
        boolean isSeries = last > 0 && series.size() == 1 && table.heading(last).matches("0|Freq");
        boolean mayBeUnnamed = stated.has("value") || names.families().size() == 1;
        return Lists.first(table.axes("value").orElse(List.of()), axis -> axis >= 0)
                .or(() -> table.column("value"::equalsIgnoreCase, isValue))
                .or(() -> isSeries ? Optional.of(last) : Optional.empty())
                .flatMap(column -> labelled(table, List.of(column), mayBeUnnamed));
    }

    /** The members of one or more indices head the columns. If they are all the indices, rows have other labels. */
    private Optional<Layout> grid(Table table) {
        List<Integer> columns = memberColumns(table);
        int levels = table.header().size();
        boolean hasLabels = names.isParameter()
                && names.families().stream().allMatch(only -> names.keys(only).arity == levels)
                && !columns.contains(0)
                && table.below().stream().anyMatch(row -> !row.cell(0).isEmpty() && !row.hasNumber(0));
        return columns.stream().anyMatch(table::hasValues) ? labelled(table, columns, !hasLabels) : Optional.empty();
    }

    private List<Integer> memberColumns(Table table) {
        List<Row> first = table.below().stream().limit(1).toList();
        return table.columns(column -> table.headings(column).stream().anyMatch(names::isMember)
                && !names.isIndexHeading(table.heading(column))
                && first.stream().noneMatch(row -> !row.hasNumber(column) && names.isMember(row.cell(column))));
    }

    /** The headings do not say what the values are, so a column of names must, unless they can be one thing only. */
    private Optional<Layout> labelled(Table table, List<Integer> columns, boolean mayBeUnnamed) {
        Set<Integer> others = new TreeSet<>(table.headed(heading -> !names.isWord(heading, "scenario")));
        columns.forEach(others::remove);
        others.removeIf(column -> stated.has("names") || nameCount(table, column) == 0);
        Optional<Integer> labels = Lists.first(table.axes("names").orElse(List.of()), axis -> axis >= 0)
                .or(() -> others.stream().max(Comparator.comparing(column -> nameCount(table, column))));
        if (labels.isPresent()) {
            return indexed(table, giving(columns, Layout.BY_ROW), labels.get(), List.of());
        }
        String sole = names.sole().orElse(family);
        Predicate<String> headsNames = heading -> Headings.form(heading).matches("parameter|variable");
        List<Integer> naming = table.headed(headsNames.and(heading -> !names.isIndexHeading(heading)));
        if (sole.isEmpty()) {
            return Optional.empty();
        } else if (stated.has("names") || stated.has("family") || (mayBeUnnamed && naming.isEmpty())) {
            return indexed(table, giving(columns, sole), -1, List.of());
        }
        String remedy = names.isParameter() ? ", or give its label as in csv(\"file.csv\", \"label\")." : ".";
        return lacking(table.fault("No row is labelled " + Messages.quote(sole) + ". Add one" + remedy));
    }

    private int nameCount(Table table, int column) {
        Set<String> cells = new HashSet<>(Lists.map(table.below(), row -> row.cell(column)));
        cells.removeIf(cell -> cell.isEmpty() || Character.isDigit(cell.charAt(0)));
        cells.removeIf(cell -> !names.isNameOrFamily(cell) || (names.isMember(cell) && !cell.matches("X\\d+")));
        return cells.size();
    }

    /** The names stand in a column, and each column of numbers is a scenario. A parameter's one number is beside it. */
    private Optional<Layout> transposed() {
        Row first = Lists.first(file.grid().top(), row -> row.numbers() > 0 && row.count(isName) > 0)
                .orElse(null);
        if (first == null) {
            return Optional.empty();
        }
        int labels = first.columns(column -> isName.test(first.cell(column))).get(0);
        TreeSet<Integer> numeric = new TreeSet<>();
        for (Row row : Lists.where(file.grid().rows(), row -> isName.test(row.cell(labels)))) {
            numeric.addAll(row.columns(column -> column != labels && row.hasNumber(column)));
        }
        if (numeric.isEmpty() || (names.isParameter() && numeric.contains(labels + 2))) {
            return lacking(file.fault(first.at(labels), "This row has several numbers. Head the right one 'value'."));
        } else if (names.isParameter()) {
            return indexed(file, giving(List.of(labels + 1), Layout.BY_ROW), labels, List.of());
        }
        // Numbers to the left of the names may be their codes.
        List<Integer> columns = new ArrayList<>(numeric.last() > labels ? numeric.tailSet(labels) : numeric);
        Table table = new Headers(file, names).above(first.at(labels), columns);
        columns.removeIf(column -> names.isFamily(first.cell(labels)) && names.isIndexHeading(table.heading(column)));
        return indexed(table, giving(columns, Layout.BY_ROW), labels, List.of(-1));
    }

    /** Columns are headed by all of a family's indices, and each of the others is a scenario. */
    private Optional<Layout> membersDown() {
        Table table = file.underBestOrFirst(row -> row.count(names::isIndexHeading));
        if (family.isEmpty() || table.head(-1).row().count(cell -> names.isWord(cell, "scenario")) > 0) {
            return Optional.empty();
        }
        List<Integer> keys = table.headed(names::isIndexHeading);
        List<Integer> columns = table.columns(at -> !keys.contains(at) && table.hasValues(at));
        columns.removeIf(table::numbersRows);
        boolean isWeighed = table.below().stream().anyMatch(row -> Headings.mayWeigh(row.start()));
        boolean fits = keys.size() == names.keys(family).arity && !isWeighed;
        return fits ? indexed(table, giving(columns, family), -1, List.of(-1)) : Optional.empty();
    }

    private static Map<Integer, String> giving(List<Integer> columns, String name) {
        return columns.stream().collect(Collectors.toMap(column -> column, column -> name));
    }

    private Optional<Layout> indexed(Table table, Map<Integer, String> values, int labels, List<Integer> across) {
        boolean mustBeAcross = stated.word("scenario").orElse("").contains("@top");
        if (values.isEmpty() || (stated.has("scenario") && mustBeAcross == across.isEmpty())) {
            return Optional.empty();
        }
        Draft draft = new Draft(table, names, values, labels, family, across);
        Optional<String> missing = draft.findIndices();
        return missing.isPresent() ? lacking(table.fault(missing.get())) : Optional.of(draft.finish());
    }

    private Optional<Layout> lacking(InputException fault) {
        lacks.add(fault);
        return Optional.empty();
    }
}
