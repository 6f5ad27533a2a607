package org.recourse.model.csv;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.csv.ParameterTable.Request;
import org.recourse.model.text.Messages;

/**
 * Reads a table whose first columns are a parameter's indices, in order, and which has no row to spare. Such a table
 * means this whatever its headings say, so it is tried before any search.
 */
final class PlainParameterTable {
    private final CsvTable table;
    private final Request request;
    private final LooseNames known;
    private final ParameterCells cells;

    private PlainParameterTable(CsvTable table, Request request) {
        this.table = table;
        this.request = request;
        known = new LooseNames(request.keys().all());
        cells = new ParameterCells(table, request);
    }

    static Optional<ParameterCells> read(TableFile file, Request request) {
        try {
            return attempt(file, request);
        } catch (InputException otherForm) {
            // If this is a real fault, the search meets it too.
            return Optional.empty();
        }
    }

    /** The values are under the heading or {@code value}, or else the members of the last index head a column each. */
    private static Optional<ParameterCells> attempt(TableFile file, Request request) {
        int arity = request.keys().arity();
        Predicate<String> isValue = cell -> cell.equalsIgnoreCase(request.heading()) || cell.equalsIgnoreCase("value");
        CsvTable table = file.under(isValue);
        int named = table.column(request.heading()::equalsIgnoreCase);
        int column = named < 0 ? table.column(isValue) : named;
        if (column >= 0 && table.header().cells().size() > arity) {
            List<Integer> indices = IntStream.rangeClosed(0, arity)
                    .filter(at -> at != column)
                    .limit(arity)
                    .boxed()
                    .toList();
            return new PlainParameterTable(table, request).read(indices, column);
        }
        Set<String> lastParts = request.keys().all().stream()
                .map(key -> key.substring(key.lastIndexOf(',') + 1))
                .collect(Collectors.toSet());
        CsvTable grid = file.under(new LooseNames(lastParts)::knows);
        return arity < 2 || grid.header().cells().size() < arity
                ? Optional.empty()
                : new PlainParameterTable(grid, request)
                        .read(IntStream.range(0, arity - 1).boxed().toList(), -1);
    }

    /** Takes -1 as the column of values for a grid. */
    private Optional<ParameterCells> read(List<Integer> indices, int valueColumn) {
        for (Row row : table.rows()) {
            String index = String.join(",", IndexColumns.cells(row, indices));
            boolean fits = valueColumn >= 0
                    ? add(index, new Cell(row, valueColumn))
                    : row.columns()
                            .skip(indices.size())
                            .allMatch(column -> add(index + "," + table.header().cell(column), new Cell(row, column)));
            if (!fits) {
                return Optional.empty();
            }
        }
        if (request.needsAll() && cells.values().size() < request.keys().all().size()) {
            return Optional.empty();
        }
        checkHeadings(indices, valueColumn);
        return Optional.of(cells);
    }

    private boolean add(String index, Cell cell) {
        if (cell.text().isEmpty()) {
            return true;
        }
        Optional<String> key = known.find(index, message -> table.fault(cell, message));
        key.ifPresent(found -> cells.put(found, cell));
        return key.isPresent();
    }

    private void checkHeadings(List<Integer> indices, int valueColumn) {
        Row header = table.header();
        Keys keys = request.keys();
        for (int index = 0; index < indices.size(); index++) {
            int position = index;
            String used = header.cell(indices.get(index));
            boolean isAnother = IntStream.range(0, keys.arity())
                    .anyMatch(other -> other != position && keys.isHeading(other, used));
            boolean hasRival = (!keys.isHeading(index, used) || keys.mayNumberRows(used))
                    && table.columns(heading -> keys.isHeading(position, heading))
                            .anyMatch(rival -> differs(rival, indices.get(position), position));
            boolean mayCountRows = valueColumn >= 0
                    && keys.mayNumberRows(used)
                    && header.columns()
                            .filter(rival -> rival != valueColumn && !indices.contains(rival))
                            .anyMatch(rival -> holdsOnlyMembers(rival, position)
                                    && differs(rival, indices.get(position), position));
            boolean endsEarly = index + 1 < indices.size()
                    && !keys.isHeading(index, used)
                    && IndexColumns.isEnd(used)
                    && Headings.names(header.cell(indices.get(index + 1)), "from");
            if (isAnother || hasRival || mayCountRows || endsEarly) {
                table.warn(
                        "order",
                        header,
                        "The column " + Messages.quote(used) + " is read as index " + (index + 1) + " of "
                                + Messages.quote(request.name()) + " because of its place, though the headings"
                                + " suggest otherwise. " + ParameterTable.remedy(request));
            }
        }
    }

    private boolean holdsOnlyMembers(int column, int index) {
        return table.below().allMatch(row -> request.keys().finder(index).knows(row.cell(column)));
    }

    private boolean differs(int rival, int used, int index) {
        return table.below()
                .anyMatch(row -> !row.cell(rival).equals(row.cell(used))
                        && request.keys().finder(index).knows(row.cell(rival)));
    }
}
