package org.recourse.model.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.text.Messages;

/** Finds a parameter's values in a table of any form, among rows and columns that it does not need. */
public final class ParameterTable {
    private final TableFile file;
    private final Request request;
    private final Keys keys;

    /**
     * What a parameter wants of a file.
     *
     * @param heading what its values are called there
     * @param indexHeadings the headings of its indices' columns, if the model gives them
     * @param needsAll whether a key that the table leaves out has no other source
     */
    public record Request(String name, String heading, List<String> indexHeadings, Keys keys, boolean needsAll) {}

    private ParameterTable(TableFiles files, Path path, Request request) {
        this.request = request;
        keys = request.keys;
        file = files.open(path, request.heading, cell -> isOwn(Names.familyOf(cell)));
    }

    /**
     * Reads a file.
     *
     * @throws InputException if it is faulty or ambiguous
     */
    public static ParameterCells read(TableFiles files, Path path, Request request) {
        ParameterTable table = new ParameterTable(files, path, request);
        Optional<ParameterCells> plain = request.indexHeadings.isEmpty() && request.keys.arity() > 0
                ? PlainParameterTable.read(table.file, request)
                : Optional.empty();
        return plain.orElseGet(table::search);
    }

    static String remedy(Request request) {
        return "Name the columns in order, as in csv(\"file.csv\", "
                + IntStream.rangeClosed(1, request.keys.arity())
                        .mapToObj(index -> "\"heading " + index + "\", ")
                        .collect(Collectors.joining())
                + "\"" + request.heading + "\").";
    }

    private boolean isOwn(String cell) {
        return Headings.names(cell, request.heading);
    }

    private ParameterCells search() {
        CsvTable own = file.under(this::isOwn);
        if (own.hasNumbersUnder(this::isOwn)) {
            return readLong(own, own.column(request.heading), rows(own));
        }
        CsvTable valued = file.under(Headings::isValue);
        if (valued.recognized() > 0) {
            return readValues(valued);
        }
        Optional<ParameterCells> grid = request.indexHeadings.isEmpty() ? readGrid() : Optional.empty();
        if (grid.isPresent()) {
            return grid.get();
        }
        if (own.recognized() > 0 && own.header().columns().noneMatch(own.header()::hasNumber)) {
            return readLong(own, own.column(request.heading), rows(own));
        }
        if (keys.arity() == 0 && own.recognized() > 0) {
            return readBeside(own);
        }
        Row first = own.top().isEmpty() ? own.header() : own.top().get(0);
        throw own.fault(
                first,
                "No column is headed " + Messages.quote(request.heading) + " or 'value'."
                        + Messages.suggestion(request.heading, first.cells())
                        + " Add that heading, or name the column as in csv(\"file.csv\", \"heading\").");
    }

    private List<Row> rows(CsvTable table) {
        List<Row> rows = new ArrayList<>();
        table.rowsWithoutNotes(this::isData).forEach(rows::add);
        return rows;
    }

    /** A row that starts like a note is data if it has a member, and something that may be meant as its value. */
    private boolean isData(Row row) {
        return row.cells().stream().anyMatch(keys::isMember)
                && row.columns()
                        .filter(column -> !row.cell(column).isEmpty())
                        .skip(1)
                        .anyMatch(column -> row.hasNumber(column) || !keys.isMember(row.cell(column)));
    }

    /** Reads a single number from a row like {@code land,500}. */
    private ParameterCells readBeside(CsvTable found) {
        CsvTable table = found.headless();
        ParameterCells cells = new ParameterCells(table, request);
        int column = found.column(request.heading);
        table.all().filter(row -> isOwn(row.cell(column))).forEach(row -> {
            if (row.hasNumber(column + 2)) {
                throw table.fault(row, "This row has several numbers. Head the right one's column 'value'.");
            }
            cells.add(List.of(), new Cell(row, column + 1));
        });
        return cells.finish();
    }

    /** A column headed 'value' may hold many parameters, which another column then names. */
    private ParameterCells readValues(CsvTable table) {
        int valueColumn = table.column("value");
        List<Row> rows = rows(table);
        for (int column : table.header().columns().toArray()) {
            List<Row> named = rows.stream()
                    .filter(row -> keys.arity() > 0 && isElement(row.cell(column)))
                    .toList();
            if (!named.isEmpty()) {
                ParameterCells cells = new ParameterCells(table, request);
                named.forEach(row -> cells.add(indexOf(row.cell(column)), new Cell(row, valueColumn)));
                return cells.finish();
            }
        }
        return readLong(table, valueColumn, ownRows(table, rows, keys.arity() == 0));
    }

    private boolean isElement(String cell) {
        return !Names.familyOf(cell).equals(cell) && isOwn(Names.familyOf(cell));
    }

    private List<String> indexOf(String element) {
        String key = Names.keyOf(element);
        List<String> parts = keys.arity() == 1 ? List.of(key) : List.of(key.split(",", -1));
        return parts.stream().map(String::strip).toList();
    }

    /** Keeps the rows that name this parameter. If the table names no parameters, those are all of them. */
    private List<Row> ownRows(CsvTable table, List<Row> rows, boolean mustBeNamed) {
        for (int column : table.header().columns().toArray()) {
            Set<String> labels = rows.stream()
                    .map(row -> row.cell(column))
                    .distinct()
                    .filter(cell -> isOwn(cell) && !keys.isMember(cell))
                    .collect(Collectors.toSet());
            List<Row> own = rows.stream()
                    .filter(row -> labels.contains(row.cell(column)))
                    .toList();
            if (!own.isEmpty()) {
                Headings.checkScale(table, new Cell(own.get(0), column));
                return own;
            }
        }
        if (mustBeNamed || table.columns(Headings::headsNames).findAny().isPresent()) {
            throw table.fault(
                    table.header(),
                    "No row is labelled " + Messages.quote(request.heading)
                            + ". Add one, or give its label as in csv(\"file.csv\", \"label\").");
        }
        return rows;
    }

    private ParameterCells readLong(CsvTable table, int valueColumn, List<Row> rows) {
        Headings.checkScale(table, new Cell(table.header(), valueColumn));
        List<Integer> columns = request.indexHeadings.isEmpty()
                ? indexColumns(table, rows, keys, column -> column != valueColumn)
                : request.indexHeadings.stream()
                        .map(heading -> namedColumn(table, heading))
                        .toList();
        Headings.checkNames(table, rows, columns, valueColumn, this::isOwn, request.name);
        ParameterCells cells = new ParameterCells(table, request);
        rows.forEach(row -> cells.add(IndexColumns.cells(row, columns), new Cell(row, valueColumn)));
        return cells.finish();
    }

    private static int namedColumn(CsvTable table, String heading) {
        int column = table.column(heading);
        if (column < 0) {
            throw table.fault(
                    table.header(),
                    "No column is headed " + Messages.quote(heading) + ". The headings are "
                            + Messages.list(table.header().cells()) + ".");
        }
        return column;
    }

    private List<Integer> indexColumns(CsvTable table, List<Row> rows, Keys wanted, Predicate<Integer> isFree) {
        IndexColumns search = new IndexColumns(table, rows, wanted, request.name, remedy(request));
        return search.among(isFree).orElseThrow(() -> table.fault(table.header(), search.lack()));
    }

    /** A table whose header lists the members of one index. */
    private record Across(int index, CsvTable table, double share, boolean alsoHeadsColumn) {}

    /** Takes the index whose members the header lists most fully, and of equals the last. */
    private Optional<ParameterCells> readGrid() {
        return IntStream.range(0, keys.arity())
                .mapToObj(this::across)
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(Across::share)
                        .thenComparing(grid -> !grid.alsoHeadsColumn)
                        .thenComparingInt(Across::index))
                .map(this::readGrid);
    }

    private Optional<Across> across(int index) {
        Predicate<String> isMember = keys.finder(index)::knows;
        CsvTable split = file.under(isMember);
        int size = keys.members(index).size();
        // Rows of values may hold members too, but stand below a header of their own width.
        return split.top().stream()
                .filter(row -> row.count(isMember) >= Math.min(2, size))
                .findFirst()
                .filter(header -> split.top().stream()
                        .noneMatch(row -> row.line() < header.line()
                                && row.count(cell -> !cell.isEmpty())
                                        >= header.cells().size()))
                .map(header -> split.headedBy(header, isMember))
                .filter(table -> table.hasNumbersUnder(isMember))
                .map(table -> new Across(
                        index,
                        table,
                        table.recognized() / (double) size,
                        table.header().count(cell -> keys.isHeading(index, cell)) > 0));
    }

    private ParameterCells readGrid(Across grid) {
        CsvTable table = grid.table;
        Set<Integer> valueColumns = table.columns(keys.finder(grid.index)::knows)
                .boxed()
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<Row> all = rows(table);
        boolean isLabelled = keys.arity() == 1
                && all.stream().anyMatch(row -> !row.cell(0).isEmpty() && !row.hasNumber(0))
                && !valueColumns.contains(0);
        List<Row> rows = ownRows(table, all, isLabelled);
        List<Integer> columns =
                indexColumns(table, rows, keys.without(grid.index), column -> !valueColumns.contains(column));
        ParameterCells cells = new ParameterCells(table, request);
        for (Row row : rows) {
            for (int column : table.header().columns().toArray()) {
                if (valueColumns.contains(column) || (!columns.contains(column) && row.hasNumber(column))) {
                    List<String> index = IndexColumns.cells(row, columns);
                    index.add(grid.index, table.header().cell(column));
                    cells.add(index, new Cell(row, column));
                }
            }
        }
        return cells.finish();
    }
}
