package org.recourse.model.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.Strategy;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.outline.Labels;
import org.recourse.model.csv.DecisionTable;
import org.recourse.model.csv.Formulas;
import org.recourse.model.csv.ScenarioTables;
import org.recourse.model.csv.TableFiles;
import org.recourse.model.random.ListedScenarios;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Messages;
import org.recourse.model.text.OutputFiles;

/** Saves tables, and reads named values back. What reads a CSV file also reads {@code book.xlsx#Sheet}. */
public final class CsvFiles {
    private CsvFiles() {}

    /**
     * Writes a table. A cell that is a {@link Number} reads back exactly, and NaN is left empty. Any other cell is
     * text, and gets an apostrophe in front if a spreadsheet would run it as a formula. A failure leaves any existing
     * file as it was.
     *
     * @throws InputException if the file cannot be written
     */
    public static void write(Path file, List<String> header, Iterable<? extends List<?>> rows) {
        writeFrom(file, header, table -> {
            rows.forEach(table);
            return file;
        });
    }

    /**
     * Writes a table as {@link #write} does, whose rows some work hands over one by one. Returns that work's result.
     */
    public static <T> T writeFrom(Path file, List<String> header, Function<Consumer<List<?>>, T> work) {
        List<T> result = new ArrayList<>();
        new OutputFiles().add(file, out -> result.add(write(out, header, work))).write();
        return result.get(0);
    }

    /** Returns the file that a path names, which may end in a sheet or a layout like {@code #header=3}. */
    public static Path fileOf(Path table) {
        return TableFiles.fileOf(table);
    }

    /**
     * Reads the columns {@code name} and {@code value}, or two columns under any other header or none.
     *
     * @return the values in the file's order
     * @throws InputException if the file is faulty or ambiguous, or gives a name twice
     */
    public static Map<String, Double> readValues(Path file) {
        return Collections.unmodifiableMap(DecisionTable.pairs(file));
    }

    /**
     * Reads a value for each of these names from a table of any form: wide, long or transposed. Other names are left
     * out, unless the table has none of these. A name that the table lacks is missing from the result.
     *
     * @throws InputException if the file is faulty or ambiguous, or gives a name twice
     */
    public static Map<String, Double> readValues(Path file, List<String> names, Consumer<String> warnings) {
        return Collections.unmodifiableMap(DecisionTable.read(file, new LinkedHashSet<>(names), warnings));
    }

    /** Reads the paths for a strategy to replay. Uncertain words may be written as words. */
    public static Scenarios readHistory(Path file, Strategy strategy, Consumer<String> warnings) {
        Reading reading = Reading.of(warnings);
        reading.origins()
                .glossary()
                .words
                .putAll(Labels.of(strategy.program().scenarios()).words());
        return readPaths(file, strategy.uncertain(), reading);
    }

    /**
     * Reads a file of scenarios as paths, each with these values in this order.
     *
     * @throws InputException if the file is faulty or ambiguous, or lacks a value
     */
    public static Scenarios readPaths(Path file, List<String> names, Consumer<String> warnings) {
        ScenarioTables table =
                new ScenarioTables(List.of(file), new LinkedHashSet<>(names), name -> true, Reading.of(warnings));
        List<String> columns = table.columns;
        int[] places = names.stream().mapToInt(columns::indexOf).toArray();
        double[][] values = new double[table.names.size()][places.length];
        for (int k = 0; k < places.length; k++) {
            if (places[k] < 0) {
                throw new InputException(Messages.printable(file.toString()) + ": No column gives "
                        + Messages.quote(names.get(k)) + "." + Messages.suggestion(names.get(k), table.unusedHeadings)
                        + " Give every uncertain value a column.");
            }
            for (int path = 0; path < values.length; path++) {
                values[path][k] = table.values[path * columns.size() + places[k]];
            }
        }
        int[][] fan = {new int[values.length], IntStream.range(0, values.length).toArray()};
        return new ListedScenarios(
                file.toString(), table.names, table.probabilities, values, new double[places.length], fan);
    }

    private static <T> T write(Writer out, List<String> header, Function<Consumer<List<?>>, T> work)
            throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
            csv.writeRecord(header.stream().map(CsvFiles::cell).toList());
            return work.apply(
                    row -> csv.writeRecord(row.stream().map(CsvFiles::cell).toList()));
        } catch (UncheckedIOException failure) {
            throw new IOException(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage(), failure);
        }
    }

    private static String cell(Object content) {
        if (content instanceof Number number) {
            double value = number.doubleValue();
            return Double.isNaN(value) ? "" : Decimals.format(value);
        }
        return Formulas.disarm(content.toString());
    }
}
