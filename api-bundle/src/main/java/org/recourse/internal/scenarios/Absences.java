package org.recourse.internal.scenarios;

import java.util.BitSet;
import org.recourse.api.program.Scenarios;

/** Scenarios that lack some of the core's columns and rows. Their values there are unknown, whatever a solver gives. */
public interface Absences {
    /** The columns and rows that one scenario lacks. Nobody changes the sets. */
    record Absent(BitSet columns, BitSet rows) {
        public static final Absent NOTHING = new Absent(new BitSet(), new BitSet());
    }

    static Absent in(Scenarios scenarios, int scenario) {
        return scenarios instanceof Absences absences ? absences.absentIn(scenario) : Absent.NOTHING;
    }

    /** Returns the values of the columns or rows from one on, with NaN for those that are absent. */
    static double[] blank(double[] values, int first, BitSet absent) {
        double[] known = values.clone();
        absent.get(first, first + values.length).stream().forEach(place -> known[place] = Double.NaN);
        return known;
    }

    Absent absentIn(int scenario);
}
