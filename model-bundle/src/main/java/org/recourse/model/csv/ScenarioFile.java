package org.recourse.model.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.Messages;

/** A CSV file with a row for each scenario, and a column for each of the uncertain values that it gives. */
public final class ScenarioFile {
    private static final Set<String> WEIGHT_HEADINGS = Set.of("p", "pr", "prob", "weight", "likelihood", "chance");
    private static final Set<String> TOTAL_LABELS = Set.of("total", "totals", "sum", "grand total");

    private final CsvTable table;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<String> unusedHeadings = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final double[] values;
    private final Probabilities probabilities;

    /**
     * Reads a file.
     *
     * @param uncertain the names of the model's uncertain values
     * @throws InputException if it is faulty or ambiguous
     */
    public ScenarioFile(Path file, Set<String> uncertain, Reading reading) {
        LooseNames known = new LooseNames(uncertain);
        table = CsvTable.read(file, cell -> known.knows(cell) || is(cell, "scenario") || is(cell, "probability"));
        int nameColumn = table.column(cell -> is(cell, "scenario") && !uncertain.contains(cell));
        int probabilityColumn = table.column(cell -> is(cell, "probability") && !uncertain.contains(cell));
        Consumer<String> atHeader =
                warning -> reading.accept(String.valueOf(headerFault(warning).getMessage()));
        for (int column = 0; column < table.header().cells().size(); column++) {
            if (column != nameColumn && column != probabilityColumn) {
                assign(column, known);
            }
        }
        checkHeadings(uncertain, probabilityColumn >= 0, atHeader);
        DoubleStream.Builder cells = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        IntStream.Builder lines = IntStream.builder();
        for (CsvTable.Row row : table.rows()) {
            lines.add(row.line());
            addName(row, nameColumn < 0 ? "" : row.cell(nameColumn));
            columns.forEach((name, column) -> cells.add(table.number(row, column, name)));
            if (probabilityColumn >= 0) {
                weights.add(probability(row, probabilityColumn, reading.rule()));
            }
        }
        if (names.isEmpty()) {
            throw headerFault("There is no scenario below the header. Add a row for each.");
        }
        values = cells.build().toArray();
        probabilities = probabilityColumn < 0
                ? Probabilities.equal(names.size())
                : reading.rule().apply(weights.build().toArray(), "the scenarios", this::headerFault, atHeader);
        reading.weigh(columns(), probabilities);
        int[] lineOfScenario = lines.build().toArray();
        int position = 0;
        for (String name : columns.keySet()) {
            reading.origins().uncertain(name, finder(file, lineOfScenario, values, position++));
        }
    }

    /** Returns the uncertain values that the file gives. */
    public List<String> columns() {
        return List.copyOf(columns.keySet());
    }

    public List<String> unusedHeadings() {
        return unusedHeadings;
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
    private static DoubleFunction<String> finder(Path file, int[] lines, double[] values, int position) {
        int width = values.length / lines.length;
        return value -> Messages.place(
                file,
                lines[
                        IntStream.range(0, lines.length)
                                .filter(scenario -> values[scenario * width + position] == value)
                                .findFirst()
                                .orElse(0)]);
    }

    private void assign(int column, LooseNames known) {
        String heading = table.header().cell(column);
        Optional<String> name = known.find(heading, this::headerFault);
        if (name.isEmpty()) {
            unusedHeadings.add(heading);
        } else if (columns.put(name.get(), column) != null) {
            throw headerFault("Two columns give " + Messages.quote(name.get()) + ". Keep one.");
        }
    }

    private void checkHeadings(Set<String> uncertain, boolean hasProbabilities, Consumer<String> warnings) {
        if (columns.isEmpty()) {
            throw headerFault(
                    uncertain.isEmpty()
                            ? "The model has no uncertain value. Declare one, or leave this file out."
                            : "No column is headed by an uncertain value of the model, such as "
                                    + Messages.quote(uncertain.iterator().next())
                                    + ". Put their names above the columns.");
        }
        for (String heading : unusedHeadings) {
            String lowered = heading.toLowerCase(Locale.ROOT);
            boolean weighs = WEIGHT_HEADINGS.contains(lowered)
                    || lowered.startsWith("probab")
                    || !Messages.suggestion(heading, List.of("probability")).isEmpty();
            if (weighs && !hasProbabilities) {
                throw headerFault("The column " + Messages.quote(heading) + " is ambiguous. Head it 'probability' if"
                        + " it holds the scenarios' probabilities, and otherwise rename or remove it.");
            }
        }
        if (!unusedHeadings.isEmpty()) {
            warnings.accept("These columns name no uncertain value of the model, and are not used: "
                    + unusedHeadings.stream().limit(10).map(Messages::quote).collect(Collectors.joining(", "))
                    + (unusedHeadings.size() > 10 ? " and more." : "."));
        }
    }

    private void addName(CsvTable.Row row, String given) {
        if (TOTAL_LABELS.contains(row.cell(0).toLowerCase(Locale.ROOT))) {
            throw table.fault(
                    row,
                    "The row " + Messages.quote(row.cell(0)) + " looks like a sum of the others, not a"
                            + " scenario. Remove or rename it.");
        }
        String name = given.isEmpty() ? "S" + (names.size() + 1) : Messages.printable(given);
        if (!names.add(name)) {
            throw table.fault(row, "An earlier scenario is named " + Messages.quote(name) + " too. Rename one.");
        }
    }

    private double probability(CsvTable.Row row, int column, SumRule rule) {
        String cell = row.cell(column);
        int slash = cell.indexOf('/');
        double probability = slash < 0
                ? table.number(row, column, "probability")
                : Numerals.parse(cell.substring(0, slash).strip())
                        / Numerals.parse(cell.substring(slash + 1).strip());
        if (!(probability >= 0 && probability <= (rule == SumRule.RESCALE ? Double.MAX_VALUE : 1))) {
            throw table.fault(
                    row,
                    "The probability " + Messages.quote(cell) + " is not from 0 to 1. Write it like 0.25, 25% or 1/4.");
        }
        return probability;
    }

    private InputException headerFault(String message) {
        return table.fault(table.header(), message);
    }

    private static boolean is(String cell, String heading) {
        return cell.equalsIgnoreCase(heading);
    }
}
