package org.recourse.model.language;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.model.csv.CsvTable;
import org.recourse.model.csv.LooseNames;
import org.recourse.model.syntax.Node;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/** Reads sets and parameters from CSV files. */
final class DataFiles {
    private DataFiles() {}

    /**
     * What a parameter wants of a file.
     *
     * @param suspectPlaces where the file and line of each huge value go, by its key
     */
    record Wanted(Set<String> keys, int arity, Map<String, String> suspectPlaces) {}

    static boolean isCall(Node node) {
        return node.kind() == Node.Kind.CALL && node.name().equals("csv");
    }

    /** Reads {@code csv(file, heading...)}: the distinct members in those columns, by default the set's namesake. */
    static Members set(Node call, String name, Scope scope) {
        List<String> headings = call.children().size() == 1 ? List.of(name) : headings(call);
        CsvTable table = CsvTable.read(path(call), cell -> headings.stream().anyMatch(cell::equalsIgnoreCase));
        List<Integer> columns = new ArrayList<>();
        for (String heading : headings) {
            columns.add(table.column(heading::equalsIgnoreCase));
            if (columns.contains(-1)) {
                throw table.fault(
                        table.header(),
                        "No column is headed " + Messages.quote(heading)
                                + ". Add that heading, or name the column as in csv(\"data.csv\", \"heading\").");
            }
        }
        Members set = new Members();
        for (CsvTable.Row row : table.rows()) {
            List<String> cells = columns.stream().map(row::cell).toList();
            if (cells.contains("")) {
                throw table.fault(row, "A member of " + Messages.quote(name) + " is blank. Fill in its cell.");
            }
            scope.members.addAll(cells);
            set.add(cells.stream().map(Members::part).toList(), call);
        }
        return set;
    }

    /** Reads {@code csv(file)} or {@code csv(file, heading)} for a parameter with these keys. */
    static Map<String, Double> parameter(Node call, String name, Wanted wanted) {
        List<String> headings = headings(call);
        if (headings.size() > 1) {
            throw call.child(2).fault("A parameter comes from one column. Remove this heading.");
        }
        return parameter(path(call), headings.isEmpty() ? name : headings.get(0), wanted);
    }

    /**
     * Reads a table whose first columns are the indices. The values are under the given heading or {@code value}, or
     * else the members of the last index head a column each.
     */
    static Map<String, Double> parameter(Path file, String heading, Wanted wanted) {
        Set<String> keys = wanted.keys;
        int arity = wanted.arity;
        Set<String> lastParts = keys.stream()
                .map(key -> key.substring(key.lastIndexOf(',') + 1))
                .collect(Collectors.toSet());
        Predicate<String> isValue = cell -> cell.equalsIgnoreCase(heading) || cell.equalsIgnoreCase("value");
        CsvTable table = CsvTable.read(file, isValue);
        int column = table.column(heading::equalsIgnoreCase);
        column = column < 0 ? table.column(isValue) : column;
        boolean grid = column < 0 || table.header().cells().size() <= arity;
        if (grid) {
            table = CsvTable.read(file, new LooseNames(lastParts)::knows);
            if (arity < 2 || table.header().cells().size() < arity) {
                throw table.fault(
                        table.header(),
                        "Expected " + arity + " column(s) of indices and one headed " + Messages.quote(heading)
                                + " or 'value'. Add that header.");
            }
        }
        Cells cells = new Cells(table, new LooseNames(keys), wanted, new HashMap<>());
        for (CsvTable.Row row : table.rows()) {
            if (grid) {
                cells.addGridRow(row, arity - 1);
            } else {
                int skipped = column;
                IntStream indices = IntStream.rangeClosed(0, arity)
                        .filter(at -> at != skipped)
                        .limit(arity);
                cells.add(row, indices.mapToObj(row::cell).collect(Collectors.joining(",")), column);
            }
        }
        return cells.values;
    }

    private record Cells(CsvTable table, LooseNames known, Wanted wanted, Map<String, Double> values) {
        void addGridRow(CsvTable.Row row, int leading) {
            String prefix = IntStream.range(0, leading).mapToObj(row::cell).collect(Collectors.joining(","));
            for (int column = leading; column < row.cells().size(); column++) {
                add(row, prefix + "," + table.header().cell(column), column);
            }
        }

        /** An empty cell gives no value, so that one file can serve parameters over different sets. */
        void add(CsvTable.Row row, String index, int column) {
            if (row.cell(column).isEmpty()) {
                return;
            }
            String key = known.find(index, message -> table.fault(row, message))
                    .orElseThrow(() -> table.fault(
                            row,
                            Messages.quote(index) + " is outside the parameter's sets."
                                    + Messages.suggestion(index, wanted.keys)
                                    + " Correct the index, or empty its cell."));
            double value = table.number(row, column, key);
            if (Magnitudes.isSuspect(value)) {
                wanted.suspectPlaces.put(key, table.place(row.line()));
            }
            if (values.put(key, value) != null) {
                throw table.fault(row, Messages.quote(key) + " has a value already. Keep one.");
            }
        }
    }

    private static List<String> headings(Node call) {
        return call.children().stream().skip(1).map(DataFiles::text).toList();
    }

    private static Path path(Node call) {
        Node name = call.child(0);
        try {
            Path file = name.token().file().resolveSibling(text(name));
            if (Files.isRegularFile(file)) {
                return file;
            }
        } catch (InvalidPathException invalid) {
            throw name.fault("This is not a valid path: " + invalid.getReason() + ". Correct it.");
        }
        throw name.fault("There is no file " + name.token().quoted() + ". Give its path from the model's folder.");
    }

    private static String text(Node node) {
        if (node.kind() != Node.Kind.STRING) {
            throw node.fault("Expected text in quotation marks. Write it like: csv(\"costs.csv\", \"heading\")");
        }
        return node.name();
    }
}
