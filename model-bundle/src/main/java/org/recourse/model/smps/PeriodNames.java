package org.recourse.model.smps;

import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;

/** Reads the periods that a stoch file names, also where they are faulty and only one reading makes sense. */
final class PeriodNames {
    private final Fields fields;
    private final Periods periods;
    private final NameTable rows;

    PeriodNames(Fields fields, Periods periods, NameTable rows) {
        this.fields = fields;
        this.periods = periods;
        this.rows = rows;
    }

    /** Returns the stage that a run of fields names. Of two stages, only the second can reveal anything. */
    int stage(int from, int to) {
        if (periods.count() != 2 || find(from, to) >= 0 || !couldBeName(from, to)) {
            return periods.lookUp(fields, from, to);
        }
        fields.warnOnce(
                "period " + fields.joined(from, to),
                "unknown periods",
                "The time file has no period " + Messages.quote(fields.joined(from, to))
                        + ". It is read as the second of its two, " + periods.quoted(1) + ".");
        return 1;
    }

    /** Returns the stage named from a field on, where other fields may follow the name. */
    int stageBeforeExtras(int from) {
        int count = fields.count();
        // A row's name shows a line of data that has run into this one.
        if (find(from, count) < 0 && !names(rows, from, count)) {
            for (int end = count - 1; end > from; end--) {
                if (find(from, end) >= 0) {
                    fields.warn(
                            "extra fields",
                            "What follows the period, " + Messages.quote(fields.joined(end, count)) + ", is ignored.");
                    return find(from, end);
                }
            }
        }
        return stage(from, count);
    }

    /** Tells a wrong name from fields that have slipped, such as a probability or a second pair of row and value. */
    private boolean couldBeName(int from, int to) {
        boolean isWholeNumber = to == from + 1 && fields.text(from).chars().allMatch(Character::isDigit);
        return isWholeNumber || !(fields.isNumber(from) || names(rows, from, to) || names(periods.names(), from, to));
    }

    private boolean names(NameTable table, int from, int to) {
        for (int field = from; field < to; field++) {
            // A number is a name only by chance.
            if (fields.find(field, table) >= 0 && (field == from || !fields.isNumber(field))) {
                return true;
            }
        }
        return false;
    }

    private int find(int from, int to) {
        return periods.names().find(fields.joined(from, to));
    }
}
