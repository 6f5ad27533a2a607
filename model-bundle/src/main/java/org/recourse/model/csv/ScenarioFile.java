package org.recourse.model.csv;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.Messages;

/** A table of scenarios, in any of the {@link Forms}. */
public final class ScenarioFile {
    private static final Set<String> REFUSED_LABELS = Set.of("total", "totals", "sum", "grand total");

    private final Layout layout;
    private final CsvTable table;
    private final Set<String> names = new LinkedHashSet<>();
    private final double[] values;
    private final Probabilities probabilities;

    /**
     * Reads a file.
     *
     * @param uncertain the names of the model's uncertain values
     * @param isOpen whether a value has no other source, so that a heading need not be exact to give it
     * @throws InputException if it is faulty or ambiguous
     */
    public ScenarioFile(Path path, Set<String> uncertain, Predicate<String> isOpen, Reading reading) {
        Names known = Names.of(uncertain, isOpen, reading::indexHeadings);
        TableFile file = new TableFiles(reading).open(path, "scenarios", known::isNameOrFamily);
        layout = Forms.recognize(file, known).orElseGet(() -> Forms.wide(file, known));
        table = layout.table;
        checkHeadings(uncertain);
        DoubleStream.Builder cells = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        readRecords(cells, lines, weights, reading.rule());
        if (names.isEmpty()) {
            throw layout.fault("There is no scenario below the header. Add a row for each.");
        }
        values = cells.build().toArray();
        probabilities = layout.probabilityField < 0
                ? Probabilities.equal(names.size())
                : reading.rule()
                        .apply(
                                unscaled(weights.build().toArray()),
                                "the scenarios",
                                layout::fault,
                                warning -> table.warn("probabilities", table.header(), warning));
        reading.weigh(columns(), probabilities);
        int[] lineOfValue = lines.build().toArray();
        String source = table.place(0).replaceFirst("0$", "");
        int position = 0;
        for (String name : layout.fields.keySet()) {
            reading.origins().uncertain(name, finder(source, lineOfValue, values, position++, layout.fields.size()));
        }
    }

    /** Returns the names that are exactly the headings of a CSV file. A pipe, which is read only once, has none. */
    public static List<String> exactHeadings(Path path, Set<String> uncertain) {
        if (!Files.isRegularFile(path) || TableFiles.isWorkbook(path)) {
            return List.of();
        }
        Names known = Names.of(uncertain, name -> false, family -> List.of());
        CsvTable table = CsvTable.read(path, known::isExact);
        return table.header().cells().stream()
                .flatMap(cell -> known.name(cell, message -> table.fault(table.header(), message)).stream())
                .toList();
    }

    /** Returns the uncertain values that the file gives. */
    public List<String> columns() {
        return List.copyOf(layout.fields.keySet());
    }

    public List<String> unusedHeadings() {
        return layout.unusedHeadings;
    }

    public List<String> names() {
        return List.copyOf(names);
    }

    /** Returns one scenario after another, each with a value for every column. */
    public double[] values() {
        return values;
    }

    public Probabilities probabilities() {
        return probabilities;
    }

    /** Finds the first line on which a column has a value. It is static, so that it does not keep the file's text. */
    private static DoubleFunction<String> finder(String source, int[] lines, double[] values, int position, int width) {
        return value -> source
                + lines[
                        IntStream.iterate(position, at -> at < values.length, at -> at + width)
                                .filter(at -> values[at] == value)
                                .findFirst()
                                .orElse(position)];
    }

    private void readRecords(
            DoubleStream.Builder cells, IntStream.Builder lines, DoubleStream.Builder weights, SumRule rule) {
        int width = layout.fields.size();
        Totals<Cell> totals = new Totals<>(width + 1);
        for (IntFunction<Cell> record : layout.records) {
            addName(record);
            double[] numbers = new double[width + 1];
            int position = 0;
            for (Map.Entry<String, Integer> field : layout.fields.entrySet()) {
                Cell cell = record.apply(field.getValue());
                numbers[position] = table.number(cell, field.getKey());
                cells.add(numbers[position++]);
                lines.add(cell.row().line());
            }
            numbers[width] = Double.NaN;
            if (layout.probabilityField >= 0) {
                numbers[width] = probability(record.apply(layout.probabilityField), rule);
                weights.add(numbers[width]);
            }
            totals.add(record.apply(Math.max(0, layout.labelField)), numbers);
        }
        totals.report((label, kind) -> warnOfTotal(label, "is the " + kind + " of those before it"));
    }

    /** Under a heading with a percent sign, 25 is a quarter. So is 25%, which a workbook stores as 0.25. */
    private double[] unscaled(double[] weights) {
        double divisor = isInPercent() && DoubleStream.of(weights).sum() > 2 ? 100 : 1;
        return DoubleStream.of(weights).map(weight -> weight / divisor).toArray();
    }

    private boolean isInPercent() {
        return layout.heading(layout.probabilityField).contains("%");
    }

    private void checkHeadings(Set<String> uncertain) {
        if (layout.fields.isEmpty()) {
            throw layout.fault(
                    uncertain.isEmpty()
                            ? "The model has no uncertain value. Declare one, or leave this file out."
                            : "No column is headed by an uncertain value of the model, such as "
                                    + Messages.quote(uncertain.iterator().next())
                                    + ". Put their names above the columns.");
        }
        for (String heading : layout.unusedHeadings) {
            if (layout.probabilityField < 0 && Headings.mayWeigh(heading)) {
                throw layout.fault("The " + layout.fieldWord + " " + Messages.quote(heading) + " is ambiguous. Head it"
                        + " 'probability' if it holds the scenarios' probabilities, and otherwise"
                        + " rename or remove it.");
            }
        }
        layout.warnOfUnused("uncertain value");
    }

    private void addName(IntFunction<Cell> record) {
        Cell first = record.apply(0);
        if (REFUSED_LABELS.contains(first.text().toLowerCase(Locale.ROOT))) {
            throw table.fault(
                    first,
                    "The " + layout.recordWord + " " + Messages.quote(first.text())
                            + " looks like a sum of the others, not a scenario. Remove or rename it.");
        }
        Cell label = record.apply(Math.max(0, layout.labelField));
        if (Totals.isLabel(label.text())) {
            warnOfTotal(label, "is labelled as a sum");
        }
        String name = layout.labelField < 0 || label.text().isEmpty()
                ? "S" + (names.size() + 1)
                : Messages.printable(label.text());
        if (!names.add(name)) {
            throw table.fault(label, "An earlier scenario is named " + Messages.quote(name) + " too. Rename one.");
        }
    }

    private void warnOfTotal(Cell label, String evidence) {
        boolean isNamed = !label.text().isEmpty() && (layout.labelField >= 0 || !Numerals.isNumber(label.text()));
        table.warn(
                "total " + label.row().line() + " " + label.column(),
                label,
                (isNamed
                                ? "The " + layout.recordWord + " " + Messages.quote(label.text())
                                : "This " + layout.recordWord)
                        + " " + evidence + ", but is read as a scenario. If it is not one, remove it.");
    }

    private double probability(Cell cell, SumRule rule) {
        String text = cell.text();
        double probability = text.contains("/") ? Numerals.share(text) : table.number(cell, "probability");
        double most = rule == SumRule.RESCALE ? Double.MAX_VALUE : isInPercent() ? 100 : 1;
        if (!(probability >= 0 && probability <= most)) {
            throw table.fault(
                    cell,
                    "The probability " + Messages.quote(text) + " is not from 0 to 1. Write it like 0.25, 25% or 1/4.");
        }
        return probability;
    }
}
