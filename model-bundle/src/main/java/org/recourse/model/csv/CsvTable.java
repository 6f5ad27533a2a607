package org.recourse.model.csv;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/** A CSV file or a sheet, whose header is found by looking for the headings that the caller expects. */
public final class CsvTable {
    private static final Row NO_HEADER = new Row(0, List.of());

    private final Grid grid;
    private final Row header;
    private final int recognized;
    private final Consumer<String> warnings;
    private final Set<String> topicsWarnedOf = new HashSet<>();
    private final CellNumbers numbers;

    /**
     * A row that is not blank. Its cells are trimmed, and the last is not empty.
     *
     * @param stored the cells that a workbook stores as numbers, whose spelling is therefore not in doubt
     */
    public record Row(int line, List<String> cells, BitSet stored) {
        private static final BitSet NONE = new BitSet();

        Row(int line, List<String> cells) {
            this(line, cells, NONE);
        }

        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        boolean hasNumber(int column) {
            return Numerals.isNumber(cell(column));
        }

        int count(Predicate<String> test) {
            return (int) cells.stream().filter(test).count();
        }

        IntStream columns() {
            return IntStream.range(0, cells.size());
        }
    }

    private CsvTable(Grid grid, Row header, Predicate<String> isHeading, Consumer<String> warnings) {
        this.grid = grid;
        this.header = header;
        this.warnings = warnings;
        recognized = header.count(isHeading);
        numbers = new CellNumbers(this, grid.separator());
    }

    static CsvTable of(Grid grid, Predicate<String> isHeading, Consumer<String> warnings) {
        Row best = NO_HEADER;
        int most = 0;
        boolean followsBest = false;
        for (Row row : grid.top()) {
            int count = row.count(isHeading);
            // A title may be the very word that heads the only column.
            followsBest = count > most || (count == most && followsBest);
            if (followsBest) {
                best = row;
                most = count;
            }
        }
        return new CsvTable(grid, best, isHeading, warnings);
    }

    /**
     * Reads a file of one fixed form, without warnings.
     *
     * @throws InputException if it cannot be read or has no rows
     */
    public static CsvTable read(Path file, Predicate<String> isHeading) {
        return new TableFiles(warning -> {}).open(file, "table", isHeading).under(isHeading);
    }

    /** Returns the header, which has no cells if no row has an expected heading. */
    public Row header() {
        return header;
    }

    /** Returns the one column whose heading passes a test, or -1. */
    public int column(Predicate<String> isWanted) {
        int[] found = columns(isWanted).toArray();
        if (found.length > 1) {
            throw fault(header, "Two columns are headed " + Messages.quote(header.cell(found[1])) + ". Keep one.");
        }
        return found.length == 0 ? -1 : found[0];
    }

    /** Returns the column with this heading or, if there is none, with the nearest kind of match. Otherwise -1. */
    int column(String heading, List<BiPredicate<String, String>> looserMatches) {
        int column = column(heading::equalsIgnoreCase);
        for (BiPredicate<String, String> match : looserMatches) {
            column = column >= 0 ? column : column(cell -> match.test(cell, heading));
        }
        return column;
    }

    /** Returns the column with this heading, past its unit and punctuation if need be. Otherwise -1. */
    int column(String heading) {
        return column(heading, List.of(Headings::names));
    }

    /** Returns the rows below the header. */
    public Iterable<Row> rows() {
        requireHeaderFirst();
        return () -> below().map(this::checked).iterator();
    }

    /**
     * Reads a finite number.
     *
     * @param owner what the number is the value of, for messages
     */
    public double number(Row row, int column, String owner) {
        return numbers.read(new Cell(row, column), owner);
    }

    /** Returns the file and a line in it, for a message. */
    public String place(int line) {
        return grid.place(line, -1);
    }

    public InputException fault(Row row, String message) {
        return fault(new Cell(row, -1), message);
    }

    /** Returns the rows below the header, without footnotes. A row that passes the test is data however it looks. */
    Iterable<Row> rowsWithoutNotes(Predicate<Row> isData) {
        requireHeaderFirst();
        return () -> {
            Notes notes = new Notes(this);
            return below().filter(row -> !notes.leavesOut(row, isData))
                    .map(this::checked)
                    .iterator();
        };
    }

    /** Returns the same cells with no row set apart as the header. */
    CsvTable headless() {
        return headedBy(NO_HEADER, cell -> false);
    }

    CsvTable headedBy(Row row, Predicate<String> isHeading) {
        return new CsvTable(grid, row, isHeading, warnings);
    }

    IntStream columns(Predicate<String> isWanted) {
        return header.columns().filter(column -> isWanted.test(header.cell(column)));
    }

    /** Returns whether a heading that passes the test has a number near the top of its column. */
    boolean hasNumbersUnder(Predicate<String> isWanted) {
        return columns(isWanted).anyMatch(column -> below().limit(Grid.TOP).anyMatch(row -> row.hasNumber(column)));
    }

    int recognized() {
        return recognized;
    }

    List<Row> top() {
        return grid.top();
    }

    Stream<Row> all() {
        return grid.rows();
    }

    Stream<Row> below() {
        return all().filter(row -> row.line > header.line);
    }

    double number(Cell cell, String owner) {
        return numbers.read(cell, owner);
    }

    /** Returns a cell's likeliest value, or NaN. It never complains, so the value must not reach the model. */
    double glance(Cell cell) {
        return numbers.glance(cell);
    }

    InputException fault(Cell cell, String message) {
        return new InputException(located(cell, message));
    }

    /** Warns of the first case of each topic. */
    void warn(String topic, Cell cell, String message) {
        if (topicsWarnedOf.add(topic)) {
            warnings.accept(located(cell, message));
        }
    }

    void warn(String topic, Row row, String message) {
        warn(topic, new Cell(row, -1), message);
    }

    boolean fits(Row row) {
        return recognized == 0 || row.cells.size() <= header.cells.size();
    }

    Row checked(Row row) {
        if (!fits(row)) {
            throw fault(
                    row,
                    "The row has " + row.cells.size() + " cells, but the header has " + header.cells.size()
                            + (grid.separator() == 0
                                    ? ". Give each column a heading, or remove the extra cells."
                                    : ". Remove the extra cells. If numbers have decimal commas, separate the cells"
                                            + " by semicolons and make sep=; the first line."));
        }
        return row;
    }

    void requireHeaderFirst() {
        for (Row row : grid.top()) {
            if (row.line < header.line
                    && row.count(cell -> !Double.isNaN(Numerals.parse(cell))) >= Math.max(1, header.cells.size() - 1)) {
                throw fault(row, "This row has values, but the header is on line " + header.line + ". Put it first.");
            }
        }
    }

    private String located(Cell cell, String message) {
        return grid.place(Math.max(1, cell.row().line), cell.column()) + ": " + Messages.printable(message);
    }
}
