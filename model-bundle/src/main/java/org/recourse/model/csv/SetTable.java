package org.recourse.model.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.text.Messages;

/**
 * Reads a set's members from some columns. A footnote or a total below them cannot be told from a member by itself, so
 * there are two readings: the literal one warns of such rows, and the other leaves them out.
 */
public final class SetTable {
    private final CsvTable table;
    private final String set;
    private final List<Integer> columns = new ArrayList<>();
    private final boolean isLiteral;
    private final List<String> doubtful = new ArrayList<>();

    /**
     * Finds the columns.
     *
     * @param headings one for each part of a member
     */
    public SetTable(TableFiles files, Path path, String set, List<String> headings, boolean isLiteral) {
        this.set = set;
        this.isLiteral = isLiteral;
        Predicate<String> isLoose = cell -> headings.stream().anyMatch(name -> Headings.namesKind(cell, name));
        TableFile file = files.open(path, set, isLoose);
        CsvTable exact = file.under(cell -> headings.stream().anyMatch(cell::equalsIgnoreCase));
        table = headings.stream().allMatch(name -> exact.column(name::equalsIgnoreCase) >= 0)
                ? exact
                : file.under(isLoose);
        for (String heading : headings) {
            int column = table.column(heading, List.of(Headings::names, Headings::namesOneOrMany, Headings::namesKind));
            if (column < 0) {
                throw table.fault(
                        table.header(),
                        "No column is headed " + Messages.quote(heading)
                                + ". Add that heading, or name the column as in csv(\"data.csv\", \"heading\").");
            }
            columns.add(column);
        }
    }

    /**
     * Hands over each member's parts, perhaps more than once.
     *
     * @param parameters the names of the model's parameters, which head the rows of a transposed table
     */
    public void read(Collection<String> parameters, Consumer<List<String>> members) {
        if (isTransposed(parameters)) {
            doubtful.add(table.below().findFirst().orElseThrow().cell(columns.get(0)));
            if (!isLiteral) {
                Row header = table.header();
                header.cells().stream()
                        .skip(columns.get(0) + 1L)
                        .filter(cell -> !cell.isEmpty() && isMember(header, List.of(cell)))
                        .forEach(cell -> members.accept(List.of(cell)));
                return;
            }
            table.warn(
                    "transposed",
                    table.header(),
                    "The members of " + Messages.quote(set) + " are read from below this heading, but may be those"
                            + " beside it. If so, list them in the model.");
        }
        readDown(members);
    }

    /** Returns members that only the literal reading has. */
    public List<String> doubtful() {
        return doubtful;
    }

    private boolean isTransposed(Collection<String> parameters) {
        return columns.size() == 1
                && table.header().cells().size() > columns.get(0) + 2
                && table.below().limit(Grid.TOP).anyMatch(row -> isParameter(row, parameters))
                && table.header().cells().stream()
                        .noneMatch(cell -> parameters.stream().anyMatch(name -> Headings.names(cell, name)));
    }

    private boolean isParameter(Row row, Collection<String> parameters) {
        return parameters.stream().anyMatch(name -> Headings.names(row.cell(columns.get(0)), name));
    }

    private void readDown(Consumer<List<String>> members) {
        table.requireHeaderFirst();
        Notes notes = new Notes(table);
        Sums sums = new Sums();
        List<Row> pending = new ArrayList<>();
        Consumer<Row> take = row -> {
            List<String> parts = parts(table.checked(row));
            if (isMember(row, parts)) {
                sums.add(row);
                members.accept(parts);
            }
        };
        table.below().forEachOrdered(row -> {
            boolean isNote = notes.isNote(row);
            if (isNote && (!table.fits(row) || IndexColumns.cells(row, columns).contains(""))) {
                notes.leaveOut(row);
                return;
            }
            pending.add(row);
            // Only rows at the foot, below some member, can be notes.
            if (!isNote || sums.rows == 0) {
                pending.forEach(take);
                pending.clear();
            }
        });
        sums.report();
        for (Row note : pending) {
            doubtful.add(note.cell(columns.get(0)));
            if (isLiteral) {
                notes.warnKept(note);
                members.accept(parts(note));
            } else {
                notes.warnLeftOut(note);
            }
        }
    }

    private List<String> parts(Row row) {
        List<String> parts = IndexColumns.cells(row, columns);
        if (parts.contains("")) {
            throw table.fault(
                    new Cell(row, columns.get(parts.indexOf(""))),
                    "A member of " + Messages.quote(set) + " is blank. Fill in its cell, or remove the row if it is a"
                            + " total.");
        }
        return parts;
    }

    private boolean isMember(Row row, List<String> parts) {
        for (String part : parts) {
            if (Totals.isLabel(part)) {
                doubtful.add(part);
                table.warn(
                        "total",
                        row,
                        Messages.quote(part) + " looks like a sum of the others"
                                + (isLiteral
                                        ? ", but is taken as a member of " + Messages.quote(set) + ". If it is a sum,"
                                                + " remove it."
                                        : ", and is left out of " + Messages.quote(set) + ". If it is a member,"
                                                + " rename it."));
                return isLiteral;
            }
        }
        return true;
    }

    /** Watches the numbers beside the members, except a column that counts the rows. */
    private final class Sums {
        private int[] numeric = {};
        private boolean[] counts = {};
        private Totals<Row> totals = new Totals<>(0);
        private int rows;

        void add(Row row) {
            if (rows++ == 0) {
                numeric = row.columns()
                        .filter(column -> !columns.contains(column) && row.hasNumber(column))
                        .toArray();
                counts = new boolean[numeric.length];
                Arrays.fill(counts, true);
                totals = new Totals<>(numeric.length);
            }
            double[] values = new double[numeric.length];
            for (int at = 0; at < values.length; at++) {
                values[at] = table.glance(new Cell(row, numeric[at]));
                counts[at] &= values[at] == rows;
                values[at] = counts[at] && rows > 2 ? Double.NaN : values[at];
            }
            totals.add(row, values);
        }

        void report() {
            totals.report((row, kind) -> table.warn(
                    "total",
                    row,
                    "The numbers of " + Messages.quote(String.join(",", parts(row))) + " are the " + kind
                            + " of the rows above, but it is taken as a member of " + Messages.quote(set)
                            + ". If it is not one, remove its row."));
        }
    }
}
