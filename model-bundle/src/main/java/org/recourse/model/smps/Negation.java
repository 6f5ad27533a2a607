package org.recourse.model.smps;

import org.recourse.api.program.Sense;

/**
 * How a maximum travels in an MPS file that every solver reads. GLPK refuses OBJSENSE, and CLP minimizes in spite of
 * it, so the objective is written negated, under a comment from which the reader here restores it.
 */
public final class Negation {
    /** The comment, which counts only as a file's first line. */
    public static final String NOTE = "* Recourse: a maximization, written with its objective negated.";

    private Negation() {}

    static void undo(MpsModel model) {
        model.sense = model.sense == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
        for (MpsModel.Column column : model.columns) {
            column.cost = 0 - column.cost;
        }
        if (model.objective >= 0) {
            MpsModel.Row objective = model.rows.get(model.objective);
            objective.side = 0 - objective.side;
        }
    }
}
