package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** Gathers the values of a long table into records, each of which must give every name once. */
final class Pivot {
    private static final int COLUMNS_TRIED = 30;
    private static final int COLUMNS_COMBINED = 6;
    private static final int MOST_LABEL_COLUMNS = 3;
    private static final Set<String> BLANKS = Set.of("", "NULL", "null", "\\N", "NA");

    private final CsvTable table;
    private final Map<String, Integer> fields = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();

    /** One value. It repeats if it has fewer indices than the rows, like a probability. */
    private record Entry(int field, Cell cell, boolean repeats) {}

    Pivot(CsvTable table) {
        this.table = table;
    }

    void add(String name, Cell cell, boolean repeats) {
        Interruption.check(entries.size());
        entries.add(new Entry(fields.computeIfAbsent(name, absent -> fields.size()), cell, repeats));
    }

    /** Adds a column that describes the whole record. */
    void addToEach(String name, int column) {
        List.copyOf(entries).forEach(entry -> add(name, new Cell(entry.cell.row(), column), true));
    }

    /** Adds that column for the records that have it only in a row that gives no value. */
    void addFromOtherRows(String name, int column, List<Row> rows, List<Integer> labels) {
        inOtherRows(column, rows, labels).forEach(row -> add(name, new Cell(row, column), true));
    }

    /** Finds the fewest columns that tell the records apart, or those that come nearest to it. */
    List<Integer> labelColumns(List<Integer> spare) {
        List<List<Integer>> candidates = new ArrayList<>(List.of(List.of()));
        spare.stream().limit(COLUMNS_TRIED).forEach(column -> candidates.add(List.of(column)));
        List<Integer> best = List.of();
        long fewest = Long.MAX_VALUE;
        for (int at = 0; at < candidates.size() && fewest > 0; at++) {
            List<Integer> columns = candidates.get(at);
            long defects = defects(columns, fewest);
            if (defects < fewest) {
                best = columns;
                fewest = defects;
            }
            if (!columns.isEmpty() && columns.size() < MOST_LABEL_COLUMNS) {
                spare.stream()
                        .limit(COLUMNS_COMBINED)
                        .filter(column -> column > columns.get(columns.size() - 1))
                        .forEach(column -> candidates.add(Stream.concat(columns.stream(), Stream.of(column))
                                .toList()));
            }
        }
        if (best.size() > 1 && fewest == 0) {
            table.warn(
                    "labels",
                    table.header(),
                    "Each combination of " + Messages.list(IndexColumns.cells(table.header(), best))
                            + " is taken as a scenario. To say otherwise, add a column headed 'scenario'.");
        }
        return best;
    }

    /** Returns a column's cell in each record, if there are several and it is the same throughout each. */
    Collection<String> perRecord(int column, List<Row> rows, List<Integer> labels) {
        Map<List<String>, String> seen = new HashMap<>();
        boolean agree = Stream.concat(
                        entries.stream().map(entry -> entry.cell.row()).filter(row -> !isBlank(row.cell(column))),
                        inOtherRows(column, rows, labels))
                .allMatch(row -> isSame(
                        seen.computeIfAbsent(IndexColumns.cells(row, labels), absent -> row.cell(column)),
                        row.cell(column)));
        return agree && seen.size() > 1 ? seen.values() : List.of();
    }

    /** Returns the rows that fill a column for a record in which it is blank beside every value. */
    private Stream<Row> inOtherRows(int column, List<Row> rows, List<Integer> labels) {
        Map<List<String>, Boolean> lacking = new HashMap<>();
        for (Entry entry : entries) {
            Row row = entry.cell.row();
            lacking.merge(IndexColumns.cells(row, labels), isBlank(row.cell(column)), Boolean::logicalAnd);
        }
        return rows.stream()
                .filter(row ->
                        !isBlank(row.cell(column)) && lacking.getOrDefault(IndexColumns.cells(row, labels), false));
    }

    /** Returns the labels of the records that have values. */
    Set<List<String>> records(List<Integer> labels) {
        return entries.stream()
                .map(entry -> IndexColumns.cells(entry.cell.row(), labels))
                .collect(Collectors.toCollection(HashSet::new));
    }

    /** Warns of a record that would vanish, since none of its rows gives a value that is wanted. */
    void warnOfLost(List<Row> rows, List<Integer> labels) {
        Set<List<String>> found = records(labels);
        rows.stream()
                .filter(row -> !found.contains(IndexColumns.cells(row, labels)))
                .findFirst()
                .ifPresent(row -> table.warn(
                        "lost",
                        row,
                        "No row" + within(new Cell(row, 0), labels)
                                + " names a value of the model, so it is left out."
                                + " Correct its names if it is a scenario."));
    }

    Layout layout(List<Integer> labels, Names names) {
        List<String> fieldNames = List.copyOf(fields.keySet());
        Map<List<String>, Map<Integer, Cell>> records = new LinkedHashMap<>();
        for (Entry entry : entries) {
            Cell earlier = place(entry, labels, records);
            if (earlier != null) {
                throw table.fault(
                        entry.cell,
                        Messages.quote(fieldNames.get(entry.field)) + " has a value" + within(entry.cell, labels)
                                + " already, on line " + earlier.row().line() + ". Keep one"
                                + (labels.isEmpty() ? ", or add a column headed 'scenario'." : "."));
            }
        }
        List<IntFunction<Cell>> complete = new ArrayList<>();
        records.forEach((label, cells) -> {
            Cell first = cells.values().iterator().next();
            fields.forEach((name, field) -> {
                if (!cells.containsKey(field)) {
                    throw table.fault(
                            first.row(),
                            "No row gives " + Messages.quote(name) + within(first, labels)
                                    + ". Add one, also if the value is 0, or see 'Scenarios in several tables' in"
                                    + " docs/tables.md.");
                }
            });
            Cell title = Cell.of(String.join(" ", label), first.row());
            complete.add(field -> field == 0 ? title : Objects.requireNonNull(cells.get(field - 1)));
        });
        List<Cell> headings = Stream.concat(Stream.of("scenario"), fieldNames.stream())
                .map(name -> Cell.of(name, table.header()))
                .toList();
        return new Layout(table, names, headings, complete, false);
    }

    /** Counts 1 for each value that would be missing and 2 for each given twice, and gives up at a limit. */
    private long defects(List<Integer> labels, long limit) {
        Map<List<String>, Map<Integer, Cell>> records = new HashMap<>();
        long defects = 0;
        for (int at = 0; at < entries.size() && defects < limit; at++) {
            Interruption.check(at);
            defects += place(entries.get(at), labels, records) == null ? 0 : 2;
        }
        return defects
                + records.values().stream()
                        .mapToLong(cells -> fields.size() - cells.size())
                        .sum();
    }

    /** Puts a value in its record, and returns the earlier cell that it conflicts with, if any. */
    private static @Nullable Cell place(
            Entry entry, List<Integer> labels, Map<List<String>, Map<Integer, Cell>> records) {
        Map<Integer, Cell> cells =
                records.computeIfAbsent(IndexColumns.cells(entry.cell.row(), labels), absent -> new LinkedHashMap<>());
        Cell earlier = cells.get(entry.field);
        if (earlier == null || (entry.repeats && isBlank(earlier.text()))) {
            cells.put(entry.field, entry.cell);
            return null;
        }
        String text = entry.cell.text();
        return entry.repeats && (isBlank(text) || isSame(text, earlier.text())) ? null : earlier;
    }

    private static boolean isBlank(String cell) {
        return BLANKS.contains(cell);
    }

    private static boolean isSame(String first, String second) {
        if (first.equals(second)) {
            return true;
        }
        String one = Numerals.currency(first);
        String other = Numerals.currency(second);
        return Numerals.share(first) == Numerals.share(second)
                && (one.isEmpty() || other.isEmpty() || one.equals(other));
    }

    private String within(Cell cell, List<Integer> labels) {
        return labels.isEmpty()
                ? ""
                : " for " + String.join(" and ", IndexColumns.cells(table.header(), labels)) + " "
                        + Messages.quote(String.join(" ", IndexColumns.cells(cell.row(), labels)));
    }
}
