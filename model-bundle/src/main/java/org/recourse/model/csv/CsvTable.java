package org.recourse.model.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.model.io.TextFiles;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/**
 * A CSV file whose separator and header are found by looking for the headings that the caller expects. Rows are
 * parsed anew on each pass, so a large file costs no more memory than its text.
 */
public final class CsvTable {
    private static final String SEPARATORS = ",;\t|";
    private static final int ROWS_SEARCHED = 50;
    private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?[,;\t ]*\n", Pattern.CASE_INSENSITIVE);

    private final Path file;
    private final String text;
    private final char separator;
    private final Row header;
    private final int recognized;
    private char decimalMark;
    private long rowsParsed;

    /** A row that is not blank. Its cells are trimmed, and the last is not empty. */
    public record Row(int line, List<String> cells) {
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private CsvTable(Path file, String text, char separator, Predicate<String> isHeading) {
        this.file = file;
        this.text = text;
        this.separator = separator;
        Row best = new Row(0, List.of());
        int most = 0;
        boolean followsBest = false;
        for (Row row : firstRows()) {
            int count = (int) row.cells.stream().filter(isHeading).count();
            // A title may be the very word that heads the only column.
            followsBest = count > most || (count == most && followsBest);
            if (followsBest) {
                best = row;
                most = count;
            }
        }
        header = best;
        recognized = most;
    }

    /**
     * Reads a file. Its header is the row with the most expected headings, and whatever is above that is a title.
     *
     * @throws InputException if it cannot be read or has no rows
     */
    public static CsvTable read(Path file, Predicate<String> isHeading) {
        String text = TextFiles.read(file);
        Matcher declared = DECLARATION.matcher(text);
        String separators = SEPARATORS;
        if (declared.lookingAt() && !declared.group(1).equals("\"")) {
            separators = declared.group(1);
            text = text.substring(declared.end() - 1);
        }
        CsvTable best = new CsvTable(file, text, separators.charAt(0), isHeading);
        for (int at = 1; at < separators.length(); at++) {
            CsvTable other = new CsvTable(file, text, separators.charAt(at), isHeading);
            if (other.recognized > best.recognized || (best.recognized == 0 && other.splitsEveryRow())) {
                best = other;
            }
        }
        best.checkTop();
        return best;
    }

    /** Returns the header, which has no cells if no row has an expected heading. */
    public Row header() {
        return header;
    }

    /** Returns the one column whose heading passes a test, or -1. */
    public int column(Predicate<String> isWanted) {
        int found = -1;
        for (int column = 0; column < header.cells.size(); column++) {
            if (isWanted.test(header.cell(column))) {
                if (found >= 0) {
                    throw fault(
                            header, "Two columns are headed " + Messages.quote(header.cell(column)) + ". Keep one.");
                }
                found = column;
            }
        }
        return found;
    }

    /** Returns the rows below the header. */
    public Iterable<Row> rows() {
        return () ->
                all().filter(row -> row.line > header.line).map(this::checked).iterator();
    }

    /**
     * Reads a finite number.
     *
     * @param owner what the number is the value of, for messages
     */
    public double number(Row row, int column, String owner) {
        String cell = row.cell(column);
        String numeral = Numerals.tidy(cell);
        double value = Numerals.hasTwoReadings(numeral)
                ? Numerals.parse(numeral, mark(row, numeral))
                : Numerals.parse(numeral);
        if (!Double.isFinite(value)) {
            throw fault(
                    row,
                    cell.isEmpty()
                            ? "The cell for " + Messages.quote(owner) + " is empty. Give it a number."
                            : "The cell for " + Messages.quote(owner) + " holds " + Messages.quote(cell)
                                    + ". Give it a finite number, with no unit.");
        }
        return value;
    }

    /** Returns the file and a line in it, for a message. */
    public String place(int line) {
        return Messages.place(file, line);
    }

    public InputException fault(Row row, String message) {
        return TextInput.fault(file, Math.max(1, row.line), message);
    }

    /** Settles a cell such as 1,250 by the file's other numbers, or else by the custom that goes with its separator. */
    private char mark(Row row, String cell) {
        if (decimalMark == 0) {
            Set<Character> marks = new HashSet<>();
            rows().forEach(other -> other.cells.forEach(number -> marks.add(Numerals.markOf(Numerals.tidy(number)))));
            marks.remove(Numerals.UNKNOWN);
            decimalMark = marks.size() == 1 ? marks.iterator().next() : Numerals.UNKNOWN;
        }
        char own = cell.indexOf('.') >= 0 ? '.' : ',';
        if (own == '.' && separator == ',' && decimalMark != ',') {
            return own;
        }
        if (decimalMark != Numerals.UNKNOWN) {
            return decimalMark;
        }
        if ((own == ',') == (separator == ';')) {
            return own;
        }
        throw fault(
                row,
                Messages.quote(cell) + " is ambiguous: its mark may stand before decimals or between thousands. Write "
                        + cell.replace(String.valueOf(own), "") + " for the whole number, or add a fourth decimal.");
    }

    private Row checked(Row row) {
        if (recognized > 0 && row.cells.size() > header.cells.size()) {
            throw fault(
                    row,
                    "The row has " + row.cells.size() + " cells, but the header has " + header.cells.size()
                            + ". Remove the extra cells. If numbers have decimal commas, separate the cells by"
                            + " semicolons and make sep=; the first line.");
        }
        return row;
    }

    private void checkTop() {
        if (all().limit(ROWS_SEARCHED).toList().isEmpty()) {
            throw fault(header, "The file is empty. Give it a header and a row of values.");
        }
        for (Row row : firstRows()) {
            long numbers = row.cells.stream()
                    .filter(cell -> !Double.isNaN(Numerals.parse(cell)))
                    .count();
            if (row.line < header.line && numbers >= Math.max(1, header.cells.size() - 1)) {
                throw fault(row, "This row has values, but the header is on line " + header.line + ". Put it first.");
            }
        }
    }

    private boolean splitsEveryRow() {
        List<Row> rows = firstRows();
        return !rows.isEmpty() && rows.stream().allMatch(row -> row.cells.size() > 1);
    }

    private List<Row> firstRows() {
        try {
            return all().limit(ROWS_SEARCHED).toList();
        } catch (InputException unsplittable) {
            // Quoted cells do not parse under the wrong separator. Under the right one, reading the rows reports this.
            return List.of();
        }
    }

    private Stream<Row> all() {
        Iterator<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != '\t')
                .ofCsvRecord(text)
                .iterator();
        return Stream.iterate(next(records, 0), Objects::nonNull, row -> next(records, row.line))
                .filter(row -> !row.cells.isEmpty() && !isCodeFence(row));
    }

    private static boolean isCodeFence(Row row) {
        return row.cells.size() == 1 && row.cell(0).startsWith("```");
    }

    private @Nullable Row next(Iterator<CsvRecord> records, int lastLine) {
        Interruption.check(rowsParsed++);
        try {
            if (!records.hasNext()) {
                return null;
            }
            CsvRecord record = records.next();
            return new Row((int) record.getStartingLineNumber(), cells(record.getFields()));
        } catch (CsvParseException malformed) {
            throw TextInput.fault(file, lastLine + 1, "The row cannot be split into cells. Check its quotation marks.");
        }
    }

    private List<String> cells(List<String> fields) {
        List<String> cells = new ArrayList<>(fields.size());
        for (int first = 0; first < fields.size(); first++) {
            int last = endOfName(fields, first);
            String cell = last == first ? fields.get(first) : String.join(",", fields.subList(first, last + 1));
            cells.add(Formulas.restore(trimmed(cell)));
            first = last;
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** People type flow[a,b] without quotation marks, and its commas do not separate cells. */
    private int endOfName(List<String> fields, int first) {
        if (separator == ','
                && fields.get(first).lastIndexOf('[') > fields.get(first).lastIndexOf(']')) {
            for (int last = first + 1; last < fields.size() && fields.get(last).indexOf('[') < 0; last++) {
                if (fields.get(last).indexOf(']') >= 0) {
                    return last;
                }
            }
        }
        return first;
    }

    /** Narrow spaces count as spaces, and the old end-of-file mark and stray byte-order marks as nothing. */
    private static String trimmed(String cell) {
        return cell.replace('\u202f', ' ')
                .replace("\u001a", "")
                .replace("\ufeff", "")
                .replace("\u200b", "")
                .strip();
    }
}
