package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.random.SumRule;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** A layout whose values have been found. It proposes the rest, and says in one line what needed the cells' values. */
final class Draft {
    private static final int COLUMNS_TRIED = 30;
    private static final int COLUMNS_COMBINED = 6;
    private static final int MOST_SCENARIO_COLUMNS = 3;

    /** The weight of a value that is given twice, where that outweighs all that are missing. */
    private static final long TWIN = 1L << 36;

    private final Table table;
    private final Names names;
    private final Map<Integer, String> values;
    private final int labels;
    private final Map<String, List<Integer>> indices = new LinkedHashMap<>();
    private final Map<String, List<Row>> rowsByLabel = new LinkedHashMap<>();
    private final Map<String, String> indexDoubts = new LinkedHashMap<>();
    private final List<String> guesses = new ArrayList<>();
    private final List<TableReader.Entry> entries = new ArrayList<>();
    private Stated said;
    private String family;
    private List<Integer> scenario;
    private String probability = "";
    private Set<Integer> skipped;
    private char decimal = Numerals.UNKNOWN;

    Draft(Table table, Names names, Map<Integer, String> values, int labels, String family, List<Integer> across) {
        this.table = table;
        this.names = names;
        this.values = new TreeMap<>(values);
        this.labels = labels;
        this.family = family;
        said = table.stated();
        skipped = said.lines("skip").orElse(Set.of());
        scenario = across.isEmpty() ? part("scenario") : table.axes("scenario").orElse(across);
        for (Row row : labels < 0 ? List.<Row>of() : layout().rows()) {
            String label = row.cell(labels);
            rowsByLabel.computeIfAbsent(label, absent -> new ArrayList<>()).add(row);
        }
        String stated = said.word("probability").orElse("");
        Predicate<String> isWeight =
                said.has("probability") ? stated::equalsIgnoreCase : cell -> names.isWord(cell, "probability");
        probability = Lists.first(rowsByLabel.keySet(), isWeight).orElse("");
        if (probability.isEmpty() && across.isEmpty()) {
            part("probability").forEach(this::weighBy);
        } else if (probability.isEmpty() && !stated.isEmpty()) {
            throw said.fault("probability", "Give the label of a row");
        }
    }

    /** Returns what is wrong, if a family lacks an index. */
    Optional<String> findIndices() {
        Map<String, List<Row>> byName = new HashMap<>();
        for (List<Row> rows : rowsByLabel.values()) {
            String name = names.meaning(table, rows.get(0).at(labels), family).orElse("");
            byName.computeIfAbsent(name, absent -> new ArrayList<>()).addAll(rows);
        }
        // Beside the rows of its members, a family's own row is a subheading or a total.
        Lists.map(byName.keySet(), Names::ownerOf).forEach(byName::remove);
        for (String each : names.families()) {
            String meaning = byName.containsKey(each) ? Layout.BY_ROW : each;
            List<Integer> columns = Lists.where(values.keySet(), column -> meaning.equals(values.get(column)));
            if (columns.isEmpty()) {
                continue;
            }
            String key = said.has("index." + each) ? "index." + each : "index";
            List<Integer> axes = table.axes(key).orElse(null);
            if (axes == null) {
                List<Row> rows = byName.containsKey(each) ? byName.get(each) : layout().rows();
                IndexColumns search = new IndexColumns(table, names, each, rows, columns, freeAxes(columns));
                axes = search.find();
                if (axes.isEmpty()) {
                    return Optional.of(search.lack());
                }
                indexDoubts.put(each, search.doubt);
            } else if (axes.size() != names.keys(each).arity) {
                throw said.fault("index", "Give " + names.keys(each).arity + ", as in index." + each + "=from+to");
            }
            indices.put(each, axes);
        }
        return Optional.empty();
    }

    Layout finish() {
        if (!layout().isTransposed()) {
            table.requireHeaderFirst();
        }
        indexDoubts.values().removeIf(String::isEmpty);
        indexDoubts.forEach((each, doubt) -> guess(doubt, layout().withIndex(said, each)));
        checkFamily();
        skipped = said.has("skip") ? skipped : Notes.propose(layout(), names);
        boolean lacksScenarios = !names.isParameter() && !said.has("scenario") && scenario.isEmpty();
        boolean lacksWeights = names.use == Names.Use.SCENARIOS && !said.has("probability") && probability.isEmpty();
        boolean mayWeigh = layout().unusedColumns().stream().anyMatch(table::mayWeigh);
        if (!layout().isWide() && (lacksScenarios || (lacksWeights && mayWeigh))) {
            new TableReader(layout(), names).entries(entries::add);
        }
        if (lacksScenarios && !entries.isEmpty()) {
            findScenarios();
        }
        if (lacksScenarios && layout().isWide()) {
            scenario = Lists.where(table.axes("labels").orElse(List.of()), at -> !values.containsKey(at));
        }
        if (lacksWeights) {
            findWeights();
        }
        checkScales();
        if (!guesses.isEmpty()) {
            guesses.add("To state this, write " + said + ".");
            table.warn("layout", table.head(-1), String.join(" ", guesses));
        }
        decimal = CellNumbers.propose(table);
        return layout();
    }

    private Layout layout() {
        return new Layout(table, values, labels, family, indices, scenario, probability, decimal, skipped);
    }

    private void guess(String sentence, Stated stating) {
        guesses.add(sentence);
        said = stating;
    }

    /** Returns the axes that are stated for a part, or else the column that its word heads. */
    private List<Integer> part(String word) {
        Predicate<String> isWord = heading -> names.isWord(heading, word) && !names.isExact(heading);
        Supplier<Optional<Integer>> headed = () -> table.column(isWord.and(word::equalsIgnoreCase), isWord);
        return table.axes(word).orElseGet(() -> headed.get().stream().toList());
    }

    /** Returns the columns that have no part yet, and the rows of the header if the values are a grid. */
    private List<Integer> freeAxes(List<Integer> columns) {
        boolean isGrid =
                !layout().isTransposed() && (columns.size() > 1 || table.isStacked() || isMemberHeaded(columns.get(0)));
        List<Integer> free = table.columns(at -> !values.containsKey(at) && at != labels && !scenario.contains(at));
        IntStream.rangeClosed(1, isGrid ? table.header().size() : 0).forEach(level -> free.add(-level));
        return free;
    }

    private boolean isMemberHeaded(int column) {
        String heading = table.heading(column);
        boolean isValue = Headings.isValue(heading) || (heading.equals("0") && column == table.width() - 1);
        return names.isMember(heading) && !names.isNameOrFamily(heading) && !isValue && !said.has("value");
    }

    private void weighBy(int column) {
        if (column < 0) {
            throw said.fault("probability", "Give the heading of a column");
        }
        values.put(column, Layout.PROBABILITY);
        probability = table.heading(column).isEmpty() ? "@" + (column + 1) : table.heading(column);
    }

    /** Nothing in a table of members says what its numbers are, and it could as well be one of parameters. */
    private void checkFamily() {
        Predicate<String> isBare = cell -> !names.isNameOrFamily(cell) && names.isKey(family, cell);
        boolean isUnnamed = rowsByLabel.keySet().stream().anyMatch(isBare);
        boolean isPlain = names.sole().isPresent() && !layout().isTransposed();
        for (int column : values.keySet()) {
            isUnnamed |= labels < 0
                    && family.equals(IndexedName.stem(values.getOrDefault(column, "")))
                    && table.headings(column).stream().noneMatch(names::isNameOrFamily)
                    && (!isPlain || isBare.test(table.heading(column)) || isMemberHeaded(column));
        }
        if (!said.has("family") && isUnnamed && !family.isEmpty()) {
            String sentence = "The table names only members, so their numbers are taken for " + Messages.quote(family);
            guess(sentence + ".", said.with("family", family));
        }
        family = said.has("family") ? family : "";
    }

    /** Finds the fewest columns under which each scenario has every value once, or those that come nearest to it. */
    private void findScenarios() {
        List<Integer> spare = layout().unusedColumns();
        Row first = entries.get(0).cell().row();
        // What may be the probabilities is tried last.
        spare.sort(Comparator.comparing(at -> table.mayWeigh(at) || Numerals.share(first.cell(at)) % 1 > 0));
        List<List<Integer>> candidates = new ArrayList<>(List.of(List.of()));
        spare.stream().limit(COLUMNS_TRIED).forEach(column -> candidates.add(List.of(column)));
        long width = entries.stream().map(TableReader.Entry::name).distinct().count();
        long fewest = Long.MAX_VALUE;
        for (int at = 0; at < candidates.size() && fewest > 0; at++) {
            List<Integer> columns = candidates.get(at);
            long defects = defects(width, columns, said.has("default") ? TWIN : 2, fewest);
            scenario = defects < fewest ? columns : scenario;
            fewest = Math.min(fewest, defects);
            spare.stream()
                    .limit(columns.isEmpty() || columns.size() == MOST_SCENARIO_COLUMNS ? 0 : COLUMNS_COMBINED)
                    .filter(column -> column > Collections.max(columns))
                    .forEach(column -> candidates.add(Lists.plus(columns, column)));
        }
        if (scenario.isEmpty() && fewest > 0) {
            // In a sparse table, more is missing under the right column than is given twice under none.
            scenario = candidates.stream()
                    .filter(columns ->
                            columns.size() == 1 && !Lists.differ(layout().rows(), row -> row.cell(columns.get(0))))
                    .filter(columns -> defects(width, columns, TWIN, TWIN) < TWIN)
                    .findFirst()
                    .orElse(scenario);
        }
        spare.removeIf(table::numbersRows);
        if ((fewest == 0 || said.has("default")) && !scenario.isEmpty() && spare.size() > 1) {
            String each = (scenario.size() > 1 ? "Each combination of " : "Each ") + table.listed(scenario);
            guess(each + " is taken as a scenario.", said.with("scenario", table.spelt(scenario)));
        }
    }

    /** Counts 1 for each value that would be missing and more for each given twice, and gives up at a limit. */
    private long defects(long width, List<Integer> columns, long twin, long limit) {
        Map<List<String>, TableReader.Outcome> outcomes = new HashMap<>();
        long defects = 0;
        for (int at = 0; at < entries.size() && defects < limit; at++) {
            Interruption.check(at);
            List<String> key = table.labels(entries.get(at).cell(), columns);
            defects += outcomes.computeIfAbsent(key, TableReader.Outcome::new).put(entries.get(at)) == null ? 0 : twin;
        }
        List<Integer> sizes = Lists.map(outcomes.values(), one -> one.cells().size());
        return defects + sizes.stream().mapToLong(size -> width - size).sum();
    }

    /** In a long table, takes a column whose heading and sum both speak of probabilities. A bare 'prob' must be one. */
    private void findWeights() {
        Layout layout = layout();
        List<Integer> spare = layout.unusedColumns();
        spare.addAll(scenario);
        spare.removeIf(column -> layout.isTransposed() || !table.mayWeigh(column));
        spare.removeIf(column -> !layout.isWide() && shares(column).size() < 2);
        List<Integer> fitting = Lists.where(spare, column -> !layout.isWide() && addsUp(shares(column)));
        List<Integer> plain = Lists.where(fitting, column -> Headings.mayWeigh(table.heading(column)));
        fitting = plain.isEmpty() ? fitting : plain;
        if (fitting.size() > 1) {
            List<Integer> first = fitting.subList(0, 1);
            String choice = table.listed(first) + " or in " + table.listed(fitting.subList(1, 2));
            throw table.fault("The probabilities may be in " + choice + ". Choose, as in "
                    + table.stating("probability", first) + ".");
        } else if (!fitting.isEmpty()) {
            weighBy(fitting.get(0));
            String sentence = "The column " + table.listed(fitting) + " is taken as the scenarios' probabilities.";
            guess(sentence, said.with("probability", table.spelt(fitting)));
            return;
        }
        List<String> words = Lists.map(spare, table::heading);
        words.addAll(rowsByLabel.keySet());
        words.removeIf(word -> !Headings.mayWeigh(word) || names.isNameOrFamily(word));
        if (!words.isEmpty()) {
            String word = words.get(0);
            throw table.fault((rowsByLabel.containsKey(word) ? "The row " : "The column ") + Messages.quote(word)
                    + " is ambiguous. If it weighs the scenarios, write " + said.with("probability", word)
                    + ", and otherwise " + said.with("probability", "none") + ".");
        }
    }

    private static boolean addsUp(List<Double> shares) {
        double sum = shares.stream().reduce(0.0, Double::sum);
        return SumRule.isNearOne(sum) || SumRule.isNearOne(sum / 100);
    }

    /** Returns a column's number in each scenario, if the rows agree on it. */
    private List<Double> shares(int column) {
        Map<List<String>, Set<Double>> found = new HashMap<>();
        entries.forEach(entry -> found.putIfAbsent(table.labels(entry.cell(), scenario), new HashSet<>()));
        for (Row row : Lists.where(layout().rows(), any -> !Numerals.isBlank(any.cell(column)))) {
            Set<Double> own = found.getOrDefault(table.labels(row.at(0), scenario), new HashSet<>());
            own.add(Numerals.share(row.cell(column)));
        }
        boolean agree = found.values().stream().allMatch(own -> own.size() < 2);
        return found.values().stream().filter(own -> agree).flatMap(Set::stream).toList();
    }

    private void checkScales() {
        List<Cell> cells = Lists.map(rowsByLabel.values(), rows -> rows.get(0).at(labels));
        cells.removeIf(cell -> !names.isNameOrFamily(cell.text()));
        if (!table.header().isEmpty() && !layout().isTransposed()) {
            cells.addAll(Lists.map(layout().amounts(), table::head));
        }
        for (Cell cell : Lists.where(cells, any -> Headings.hasScale(any.text()))) {
            String cause = "The unit in " + Messages.quote(cell.text()) + " is not applied.";
            table.warn("scale", cell, cause + " Check that the model expects the numbers as they stand.");
        }
    }
}
