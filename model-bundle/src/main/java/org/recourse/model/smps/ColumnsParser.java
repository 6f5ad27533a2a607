package org.recourse.model.smps;

import org.recourse.model.text.Messages;

/** Reads the COLUMNS section of an MPS file. */
final class ColumnsParser {
    private final Fields fields;
    private final MpsModel model;
    private final Coefficients coefficients;
    private boolean integerMarked;
    private int column = -1;

    /** Starts the section, once all rows are known. */
    ColumnsParser(Fields fields, MpsModel model) {
        this.fields = fields;
        this.model = model;
        coefficients = new Coefficients(model);
    }

    void read() {
        if (!fields.hasPairs(1, model.rowNames)) {
            if (readMarker()) {
                return;
            }
            fields.useFixedForm(fields.hasBlankName() ? 2 : 3);
        }
        int first = fields.count() % 2;
        if (first == 0 && continues()) {
            fields.warn("blank names", "The line names no column, so it continues " + quoted() + ".");
        } else if (fields.count() == 3 || fields.count() == 5) {
            turnToNamedColumn();
        } else {
            throw fields.malformed("a column, then one or two pairs of a row and a number");
        }
        if (model.columns.get(column).marked != integerMarked) {
            throw fields.fault("The column " + quoted() + " is both inside and outside the integer markers, first at"
                    + " line " + model.columns.get(column).line + ". Keep its lines together, or rename one.");
        }
        for (int field = first; field < fields.count(); field += 2) {
            readPair(field);
        }
    }

    void finish() {
        coefficients.finish();
    }

    /** Where rows are named by numbers, only the layout tells a line without its name from one without its number. */
    private boolean continues() {
        return column >= 0
                && (fields.hasBlankName()
                        ? fields.count() <= 4
                        : fields.hasPairs(0, model.rowNames) && fields.find(1, model.rowNames) < 0);
    }

    private void turnToNamedColumn() {
        int previous = column;
        column = fields.find(0, model.columnNames);
        if (column < 0) {
            column = fields.define(fields.text(0), model.columnNames, "column");
            model.columns.add(new MpsModel.Column(fields.lineNumber(), integerMarked));
        } else if (column != previous) {
            fields.warn(
                    "columns whose lines are apart",
                    "The lines of the column " + quoted() + " are apart. They are read as one column, which starts"
                            + " at line " + model.columns.get(column).line + ".");
        }
    }

    private void readPair(int field) {
        int row = fields.lookUp(field, model.rowNames, "row");
        double value = fields.finiteNumber(field + 1);
        double earlier = coefficients.get(row, column);
        if (Double.isNaN(earlier)) {
            coefficients.add(row, column, value);
        } else if (earlier == value) {
            fields.warnOfRepeat("the coefficient of " + quoted() + " in " + fields.quoted(field));
        } else {
            throw fields.fault("The column " + quoted() + " has two coefficients in row " + fields.quoted(field)
                    + ". Keep one, or rename one of the columns if there are two.");
        }
    }

    private boolean readMarker() {
        int last = fields.count() - 1;
        if (last < 1 || !fields.keyword(last - 1).replace("'", "").equals("MARKER")) {
            return false;
        }
        integerMarked = switch (fields.keyword(last).replace("'", "")) {
            case "INTORG" -> true;
            case "INTEND" -> false;
            default ->
                throw fields.fault("The marker " + fields.text(last) + " is not supported. Use 'INTORG' or 'INTEND'.");
        };
        return true;
    }

    private String quoted() {
        return Messages.quote(model.columnNames.name(column));
    }
}
