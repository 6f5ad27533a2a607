package org.recourse.model.smps;

import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;

/**
 * What a time file says.
 *
 * @param ofRow the stage of each row of the core file, counted from 0
 * @param ofColumn the stage of each column of the core file
 */
record Periods(NameTable names, int[] ofRow, int[] ofColumn) {
    /** Returns the periods of a plain MPS file. */
    static Periods single(MpsModel model) {
        NameTable names = new NameTable();
        names.add("1");
        return new Periods(names, new int[model.rows.size()], new int[model.columns.size()]);
    }

    int count() {
        return names.size();
    }

    String quoted(int stage) {
        return Messages.quote(names.name(stage));
    }

    /** Returns the stage that a run of fields names. */
    int lookUp(Fields fields, int from, int to) {
        String name = fields.joined(from, to);
        int stage = names.find(name);
        if (stage < 0) {
            String known = String.join(", ", names.names());
            throw fields.unknown(
                    "period", name, names.names(), "Use one of the time file's: " + Messages.quote(known) + ".");
        }
        return stage;
    }
}
