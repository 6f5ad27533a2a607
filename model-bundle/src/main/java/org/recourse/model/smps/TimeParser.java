package org.recourse.model.smps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recourse.api.program.SparseMatrix;
import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;
import org.recourse.model.text.TextInput;

/**
 * Reads a time file. An implicit one names the first column and row of each period; an explicit one lists the periods,
 * and then gives the period of every row and column.
 */
final class TimeParser {
    private static final List<String> SECTIONS = List.of("TIME", "PERIODS", "ROWS", "COLUMNS", "ENDATA");
    private static final int MOST_PERIODS = 1000;
    private static final int UNSET = -1;

    private final Fields fields;
    private final MpsModel model;
    private final Periods periods;
    private final List<Start> starts = new ArrayList<>();
    private boolean explicit;

    /** Where an implicit period starts. Its row is {@code UNSET} if it names the objective for want of a row. */
    private record Start(int column, int row, int namedRow, int line) {}

    TimeParser(Fields fields, MpsModel model) {
        this.fields = fields;
        this.model = model;
        periods = new Periods(new NameTable(), new int[model.rows.size()], new int[model.columns.size()]);
        fields.protect(model.rowNames);
        fields.protect(model.columnNames);
        fields.protect(periods.names());
        Arrays.fill(periods.ofRow(), UNSET);
        Arrays.fill(periods.ofColumn(), UNSET);
    }

    Periods parse() {
        String section = "";
        while (fields.next()) {
            if (fields.startsSection(readsAsHeader(section))) {
                section = fields.keyword(0);
                if (!SECTIONS.contains(section) && !section.equals("NAME")) {
                    throw fields.unsupportedSection(SECTIONS);
                }
                explicit |= section.equals("PERIODS") && fields.is(1, "EXPLICIT");
                fields.startCommentsAt(explicit ? 2 : 3);
                continue;
            }
            switch (section) {
                case "PERIODS" -> readPeriod();
                case "ROWS" -> assign(model.rowNames, periods.ofRow(), "row");
                case "COLUMNS" -> assign(model.columnNames, periods.ofColumn(), "column");
                default -> throw fields.outsideSection("PERIODS");
            }
        }
        if (periods.count() == 0) {
            throw fields.fault("The file has no periods. List them in a PERIODS section.");
        }
        if (explicit) {
            requireAllAssigned();
        } else {
            fillFromStarts();
        }
        requireStaircase();
        return periods;
    }

    /** A period may be named TIME or PERIODS, so only the headers that can still come count. */
    private boolean readsAsHeader(String section) {
        return List.of("", "NAME", "TIME").contains(section)
                ? fields.is(0, "NAME") || SECTIONS.contains(fields.keyword(0))
                : fields.count() == 1 && (fields.is(0, "ROWS") || fields.is(0, "COLUMNS"));
    }

    private void readPeriod() {
        if (periods.count() == MOST_PERIODS) {
            throw fields.fault("There are more periods than the limit of " + MOST_PERIODS + ". Merge some.");
        }
        explicit |= periods.count() == 0 && fields.count() == 1;
        if (explicit) {
            String name = fields.joined(0, fields.count());
            if (periods.count() > 0 && periods.names().find(name) == periods.count() - 1) {
                fields.warnOfRepeat("the period " + Messages.quote(name));
            } else {
                fields.define(name, periods.names(), "period");
            }
            return;
        }
        if (fields.find(0, model.columnNames) < 0 || fields.find(1, model.rowNames) < 0) {
            fields.useFixedForm(3);
        }
        if (fields.count() < 3) {
            throw fields.malformed("the period's first column, its first row and its name");
        }
        int column = fields.lookUp(0, model.columnNames, "column");
        int namedRow = fields.lookUp(1, model.rowNames, "row");
        int namesake = periods.names().find(fields.joined(2, fields.count()));
        if (namesake >= 0
                && starts.get(namesake).column() == column
                && starts.get(namesake).namedRow() == namedRow) {
            fields.warnOfRepeat("the period " + periods.quoted(namesake));
            return;
        }
        int row = namedRow;
        int previousRow = 0;
        for (Start earlier : starts) {
            previousRow = Math.max(previousRow, earlier.row());
        }
        if (row == model.objective && (starts.isEmpty() || row <= previousRow)) {
            row = UNSET;
        }
        if (!starts.isEmpty()
                && (column <= starts.get(starts.size() - 1).column() || (row != UNSET && row < previousRow))) {
            throw fields.fault("This period does not start after the one before it in the core's order. Sort the"
                    + " core's rows and columns by period, or use PERIODS EXPLICIT.");
        }
        fields.define(fields.joined(2, fields.count()), periods.names(), "period");
        starts.add(new Start(column, row, namedRow, fields.lineNumber()));
    }

    private void assign(NameTable names, int[] stages, String kind) {
        if (!explicit) {
            throw fields.fault("Only an explicit time file lists rows and columns. Write PERIODS EXPLICIT above.");
        }
        if (fields.count() > 2 && (fields.find(0, names) < 0 || periods.names().find(rest()) < 0)) {
            fields.useFixedForm(2);
        }
        if (fields.count() < 2) {
            throw fields.malformed("a " + kind + " and its period");
        }
        int number = fields.lookUp(0, names, kind);
        int stage = periods.lookUp(fields, 1, fields.count());
        if (stages[number] == stage) {
            fields.warnOfRepeat("the period of " + fields.quoted(0));
        } else if (stages[number] != UNSET) {
            throw fields.fault("The " + kind + " " + fields.quoted(0) + " is given a period twice. Keep one.");
        }
        stages[number] = stage;
    }

    private String rest() {
        return fields.joined(1, fields.count());
    }

    private void requireAllAssigned() {
        for (int row = 0; row < model.rows.size(); row++) {
            if (periods.ofRow()[row] == UNSET && model.rows.get(row).type != RowType.FREE) {
                throw fields.fault("The row " + Messages.quote(model.rowNames.name(row))
                        + " has no period. List it in the ROWS section.");
            }
        }
        for (int column = 0; column < model.columns.size(); column++) {
            if (periods.ofColumn()[column] == UNSET) {
                throw fields.fault("The column " + Messages.quote(model.columnNames.name(column))
                        + " has no period. List it in the COLUMNS section.");
            }
        }
    }

    private void fillFromStarts() {
        int endColumn = model.columns.size();
        int endRow = model.rows.size();
        for (int stage = starts.size() - 1; stage >= 0; stage--) {
            Start start = starts.get(stage);
            int firstColumn = stage == 0 ? 0 : start.column();
            int firstRow = stage == 0 ? 0 : start.row() == UNSET ? endRow : start.row();
            Arrays.fill(periods.ofColumn(), firstColumn, endColumn, stage);
            Arrays.fill(periods.ofRow(), firstRow, endRow, stage);
            endColumn = firstColumn;
            endRow = firstRow;
        }
        Start first = starts.get(0);
        boolean skipped = first.column() > 0;
        for (int row = 0; row < first.row(); row++) {
            skipped |= model.rows.get(row).type != RowType.FREE;
        }
        if (skipped) {
            fields.warn(
                    "the first period",
                    first.line(),
                    "The core has columns or rows before those named here. They are put in the first period.");
        }
    }

    private void requireStaircase() {
        SparseMatrix matrix = model.matrix;
        for (int column = 0; column < matrix.columnCount(); column++) {
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                int row = matrix.row(entry);
                if (periods.ofRow()[row] < periods.ofColumn()[column]) {
                    throw TextInput.fault(
                            model.file,
                            model.columns.get(column).line,
                            "The row " + Messages.quote(model.rowNames.name(row)) + " of period "
                                    + periods.quoted(periods.ofRow()[row]) + " uses the column "
                                    + Messages.quote(model.columnNames.name(column)) + " of the later period "
                                    + periods.quoted(periods.ofColumn()[column])
                                    + ". Move one of them in the time file, or remove the coefficient.");
                }
            }
        }
    }
}
