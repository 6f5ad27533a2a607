package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Glossary;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.Messages;

/** A table of scenarios. */
final class ScenarioFile {
    /** The uncertain values that the file gives. */
    final List<String> columns = new ArrayList<>();

    /** One scenario after another, each with a value for every column. */
    final double[] values;

    final Set<String> names = new LinkedHashSet<>();
    final List<String> unusedHeadings = new ArrayList<>();
    final Optional<Probabilities> probabilities;

    /** The value of what the table leaves out. */
    final Optional<Double> fallback;

    final Layout layout;
    final Table table;
    final List<Integer> spare;

    /** What stands for each scenario in a message, and where. */
    private final List<String> labels = new ArrayList<>();

    private final List<Cell> places = new ArrayList<>();
    private final Glossary glossary;

    /**
     * Reads an opened table. One among several may be a roster, which has only the scenarios and their probabilities.
     */
    ScenarioFile(Table file, Names known, Set<String> uncertain, boolean isRoster, Reading reading) {

        layout = isRoster
                ? roster(file, known)
                : Proposal.of(file, known).orElseThrow(() -> file.fault(lack(file, uncertain)));
        table = layout.table();
        glossary = reading.origins().glossary();
        spare = layout.unusedColumns();
        fallback = table.stated().word("default").map(Numerals::parse);
        if (fallback.filter(value -> !Double.isFinite(value)).isPresent()) {
            throw table.stated().fault("default", "Give a number, as in default=0");
        }
        TableReader reader = new TableReader(layout, known);
        DoubleStream.Builder cells = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        Consumer<TableReader.Outcome> take = outcome -> {
            Cell first = outcome.first();
            addName(outcome);
            Cell weight = outcome.cells().remove(Layout.PROBABILITY);
            if (columns.isEmpty() && !isRoster) {
                listColumns(outcome, reader, known);
            }
            for (String name : columns) {
                Cell cell = outcome.cells().get(name);
                cells.add(value(name, cell, first, reader.numbers));
                lines.add((cell == null ? first : cell).row().line());
            }
            if (weight != null) {
                weights.add(probability(weight, reader.numbers, reading.rule()));
            }
        };
        if (isRoster) {
            reader.roster(take);
        } else {
            reader.outcomes(take);
        }
        if (names.isEmpty()) {
            throw table.fault("There is no scenario below the header. Add a row for each.");
        }
        // A row that also gives another value counts as used, and the default would hide its misspelling.
        reader.strays.forEach((label, cell) -> {
            if (fallback.isPresent() && reader.used.get(cell.row().line())) {
                table.warn(
                        "strays",
                        cell,
                        Messages.quote(label)
                                + " is not in the model, so its value is not used. If it is misspelt, correct it.");
            }
        });
        values = cells.build().toArray();
        unusedHeadings.addAll(Lists.map(spare, table::heading));
        unusedHeadings.addAll(reader.strays.keySet());
        reading.tables().note("scenarios", layout, reader.used, true);
        double[] shares = unscaled(weights.build().toArray());
        if (!glossary.words.keySet().containsAll(Lists.map(columns, IndexedName::stem))) {
            checkSummaries(shares);
        }
        Consumer<String> warnings = warning -> table.warn("probabilities", table.head(-1), warning);
        probabilities = Optional.of(shares)
                .filter(some -> some.length > 0)
                .map(some -> reading.rule().apply(some, "the scenarios", table::fault, warnings));
        int[] lineOfValue = lines.build().toArray();
        String source = table.grid().place(-1);
        for (int at = 0; at < columns.size(); at++) {
            reading.origins().uncertain(columns.get(at), finder(source, lineOfValue, values, at, columns.size()));
        }
    }

    /** Tells whether one number can stand for all that the table gives of a scenario. */
    boolean takesDefault(double value) {
        return probabilities.isEmpty()
                && !columns.isEmpty()
                && columns.stream()
                        .noneMatch(name -> glossary.words.containsKey(IndexedName.stem(name))
                                || glossary.outsideSet(name, value).isPresent());
    }

    private static String lack(Table file, Set<String> uncertain) {
        String cause = "No column is headed by an uncertain value of the model";
        Table table = file.underBestOrFirst(row -> 0);
        for (String family : new LinkedHashSet<>(Lists.map(uncertain, IndexedName::stem))) {
            for (int column :
                    table.headed(heading -> List.of(heading.split("[\\W_]+")).contains(family))) {
                return cause + ". Write " + Messages.quote(family) + " in place of "
                        + Messages.quote(table.heading(column)) + ", if that is it.";
            }
        }
        return cause + ", such as " + Messages.quote(uncertain.iterator().next())
                + ". Put their names above the columns.";
    }

    private static Layout roster(Table table, Names known) {
        List<Integer> weights = table.axes("probability").orElseGet(() -> table.headed(Headings::mayWeigh));
        List<Integer> scenario = table.axes("scenario")
                .or(() -> table.column(heading -> known.isWord(heading, "scenario"), any -> false)
                        .map(List::of))
                .or(() -> table.axes("labels"))
                .orElse(List.of());
        if (weights.size() > 1) {
            throw table.fault("Several columns may be the probabilities. Choose, as in "
                    + table.stating("probability", weights.subList(0, 1)) + ".");
        }
        return new Layout(
                table,
                weights.isEmpty() ? Map.of() : Map.of(weights.get(0), Layout.PROBABILITY),
                -1,
                "",
                Map.of(),
                scenario,
                String.join("", Lists.map(weights, table::heading)),
                CellNumbers.propose(table),
                table.stated().lines("skip").orElse(Set.of()));
    }

    /** With a default, a long table also gives the members that it has no row for. */
    private void listColumns(TableReader.Outcome first, TableReader reader, Names known) {
        Set<String> all = new LinkedHashSet<>(first.cells().keySet());
        all.addAll(reader.given);
        all.remove(Layout.PROBABILITY);
        for (String family : fallback.isPresent() ? layout.indices().keySet() : Set.<String>of()) {
            all.addAll(known.membersOf(family));
        }
        columns.addAll(all);
    }

    /** Reads a value, whose cell is missing if the scenario has no row for it. A default is a number, and no word. */
    private double value(String name, @Nullable Cell cell, Cell first, CellNumbers numbers) {
        List<String> words = glossary.words.isEmpty() ? null : glossary.words.get(IndexedName.stem(name));
        if (words != null) {
            if (cell == null) {
                throw table.fault(
                        first, "No row gives " + Messages.quote(name) + " here, and a word has no default. Add one.");
            }
            return placeAmong(words, cell, name);
        }
        double value = cell == null || (fallback.isPresent() && Numerals.isBlank(cell.text()))
                ? fallback.orElseThrow()
                : numbers.read(cell, name);
        Optional<String> fault = glossary.outsideSet(name, value);
        if (fault.isPresent()) {
            throw table.fault(cell == null ? first : cell, fault.get());
        }
        return value;
    }

    /** A word is the number of its place, which may also be written. */
    private double placeAmong(List<String> words, Cell cell, String name) {
        String text = cell.text();
        List<String> meant = words.contains(text) ? List.of(text) : Lists.where(words, text::equalsIgnoreCase);
        double place = meant.size() == 1 ? words.indexOf(meant.get(0)) + 1 : Numerals.parse(text);
        if (!(place >= 1 && place <= words.size() && place % 1 == 0)) {
            throw table.fault(
                    cell,
                    "The cell for " + Messages.quote(name) + " holds " + Messages.quote(text) + "."
                            + Messages.suggestion(text, words) + " Use one of " + Messages.list(words) + ".");
        }
        return place;
    }

    /** Finds the first line on which a column has a value. It is static, so that it does not keep the file's text. */
    private static DoubleFunction<String> finder(String source, int[] lines, double[] values, int first, int width) {
        return value -> {
            IntStream places = IntStream.iterate(first, at -> at < values.length, at -> at + width);
            int found = places.filter(at -> values[at] == value).findFirst().orElse(first);
            return source + lines[found];
        };
    }

    /** Under a heading with a percent sign, 25 is a quarter. So is 25%, which a workbook stores as 0.25. */
    private double[] unscaled(double[] weights) {
        double sum = DoubleStream.of(weights).sum();
        boolean isPercent = layout.probability().contains("%") || (areWeights() && SumRule.isNearOne(sum / 100));
        double divisor = isPercent && sum > 2 ? 100 : areWeights() && sum >= 2 ? sum : 1;
        return DoubleStream.of(weights).map(weight -> weight / divisor).toArray();
    }

    /** Under another heading than 'probability', the numbers may be counts. */
    private boolean areWeights() {
        return !Headings.names(layout.probability(), "probability");
    }

    private void addName(TableReader.Outcome outcome) {
        Cell first = outcome.first();
        String own = String.join(" ", outcome.labels()).strip();
        Row row = first.row();
        String start = layout.isWide() ? row.cell(0) : own;
        Cell place = layout.isTransposed() ? table.head(first.column()) : row.at(-1);
        List<String> words = Lists.where(layout.isWide() ? Lists.map(spare, row::cell) : List.of(), Summaries.ANY);
        String label = !own.isEmpty() ? own : !words.isEmpty() ? words.get(0) : Numerals.isNumber(start) ? "" : start;
        labels.add(label);
        places.add(place);
        if (!table.stated().has("skip") && Summaries.SUM.test(start)) {
            String cause = subject(start) + " looks like a sum of the others, not a scenario.";
            throw table.fault(place, cause + " Remove or rename it.");
        }
        String name = own.isEmpty() ? "S" + (names.size() + 1) : Messages.printable(own);
        if (!names.add(name)) {
            throw table.fault(place, "An earlier scenario is named " + Messages.quote(name) + " too. Rename one.");
        }
    }

    /** A row that is needed for the probabilities to add up is a scenario, whatever its numbers. */
    private void checkSummaries(double[] shares) {
        List<Integer> lines = Lists.map(places, place -> place.row().line());
        int last = lines.size() - 1;
        boolean endsApart =
                layout.isWide() && last > 1 && lines.get(last) - lines.get(last - 1) > lines.get(1) - lines.get(0);
        Set<Integer> found = new Summaries(labels, values, columns.size()).find(endsApart);
        double sum = DoubleStream.of(shares).sum();
        boolean addUp = !areWeights() && SumRule.isNearOne(sum);
        found.removeIf(at -> addUp && shares[at] > 0 && !Summaries.TOTAL.test(labels.get(at)));
        List<Row> rows = Lists.map(found, at -> places.get(at).row());
        String remedy = layout.isWide() ? layout.skipping(rows) : "If it is not one, remove it.";
        for (int at : table.stated().has("skip") ? Set.<Integer>of() : found) {
            String cause = subject(labels.get(at)) + " looks like a summary of the others, but is read as a scenario. ";
            table.warn("total " + at, places.get(at), cause + remedy);
        }
    }

    private String subject(String label) {
        String word = layout.isTransposed() ? "column" : "row";
        return label.isEmpty() ? "This " + word : "The " + word + " " + Messages.quote(label);
    }

    private double probability(Cell cell, CellNumbers numbers, SumRule rule) {
        String text = cell.text();
        double probability = text.contains("/") ? Numerals.share(text) : numbers.read(cell, "probability");
        boolean isAnySize = rule == SumRule.RESCALE || areWeights();
        double most = isAnySize ? Double.MAX_VALUE : layout.probability().contains("%") ? 100 : 1;
        if (!(probability >= 0 && probability <= most)) {
            String cause = "The probability " + Messages.quote(text) + " is not from 0 to 1.";
            throw table.fault(cell, cause + " Write it like 0.25, 25% or 1/4.");
        }
        return probability;
    }
}
