package org.recourse.model.csv;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.text.Messages;

/** Tells footnotes from data, in one pass over a table's rows. */
final class Notes {
    private static final Pattern MARK = Pattern.compile("[*†‡¹²³⁴⁵]|# |(?:\\(\\w\\)|\\[\\w]|\\w\\)) \\p{L}");
    private static final Pattern LABEL = Pattern.compile("\\p{L}[\\p{L} ]{0,24}(?::(?: |$)|：)");
    private static final Pattern SOURCE = Pattern.compile("(?i)(?:source|note)s?:");
    private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");
    private static final int WORDS_OF_A_SENTENCE = 4;

    private final CsvTable table;
    private int lastLine;
    private boolean isFirst = true;
    private boolean labelsAreData;
    private boolean followsNote;
    private boolean isSure;
    private @Nullable Row leftOut;

    Notes(CsvTable table) {
        this.table = table;
        lastLine = table.header().line();
    }

    /** Takes the next row. One that is in doubt is warned of, whether it is left out or kept. */
    boolean leavesOut(Row row, Predicate<Row> isData) {
        if (!isNote(row)) {
            if (leftOut != null) {
                // Data follow, so that row was not at the foot.
                warnLeftOut(leftOut);
            }
            return false;
        }
        if (table.fits(row) && isData.test(row)) {
            if (row.columns().filter(row::hasNumber).count() < 2) {
                warnKept(row);
            }
            return false;
        }
        leftOut = row;
        leaveOut(row);
        return true;
    }

    /** Takes the note that was just found, and warns if it could be an incomplete row. */
    void leaveOut(Row row) {
        if (!isSure) {
            warnLeftOut(row);
        }
    }

    void warnLeftOut(Row row) {
        table.warn(
                "notes left out",
                row,
                "The row " + Messages.quote(start(row)) + " is taken for a footnote, and is not used. If it is data,"
                        + " give it its values.");
    }

    void warnKept(Row row) {
        table.warn(
                "notes kept",
                row,
                "The row " + Messages.quote(start(row)) + " looks like a footnote, but is read as data. If it is a"
                        + " note, remove it.");
    }

    /** Takes the next row, and returns whether it starts with a footnote's mark or is prose without numbers. */
    boolean isNote(Row row) {
        String start = start(row);
        boolean labelled = start.indexOf(':') + start.indexOf('：') > -2
                && LABEL.matcher(start).lookingAt();
        labelsAreData |= isFirst && labelled && row.cells().size() > 1;
        boolean hasMark = MARK.matcher(start).lookingAt();
        boolean marked = (labelled && !labelsAreData) || hasMark;
        boolean apart = followsNote || (!isFirst && row.line() > lastLine + 1);
        long words = start.chars().filter(character -> character == ' ').count() + 1;
        boolean mayBeNote = marked
                || (apart && words > 1)
                || (words >= WORDS_OF_A_SENTENCE && table.header().cells().size() > 1);
        boolean hasValues = mayBeNote
                && row.cells().stream()
                        .anyMatch(cell ->
                                Numerals.isNumber(cell) && !YEAR.matcher(cell).matches());
        boolean isProse = !hasValues && (row.cell(row.cells().size() - 1).equals(start) || (apart && words > 2));
        followsNote = marked || (mayBeNote && isProse);
        boolean isAlone = row.cells().stream().allMatch(cell -> cell.isEmpty() || cell.equals(start));
        boolean isSetOff = hasMark || (apart && (marked || start.endsWith(".")));
        isSure = !hasValues && ((marked && SOURCE.matcher(start).lookingAt()) || (isAlone && isSetOff));
        lastLine = row.line();
        isFirst = false;
        return followsNote;
    }

    private static String start(Row row) {
        int column = 0;
        while (row.cell(column).isEmpty()) {
            column++;
        }
        return row.cell(column);
    }
}
