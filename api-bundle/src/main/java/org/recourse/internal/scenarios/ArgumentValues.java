package org.recourse.internal.scenarios;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.recourse.api.program.Core;
import org.recourse.api.program.Statistic;
import org.recourse.api.solver.Plan;

/**
 * A solver's answer to the statistics that have no column.
 *
 * @param byColumn for each one's argument, its value in every scenario
 */
public record ArgumentValues(Map<Integer, double[]> byColumn) implements Plan {
    /** Takes the values for each of a core's statistics that asks for them, by its number. */
    public static ArgumentValues of(Core core, IntFunction<double[]> values) {
        Map<Integer, double[]> byColumn = new HashMap<>();
        for (int k = 0; k < core.statistics().size(); k++) {
            if (core.statistics().get(k).column() == Statistic.NO_COLUMN) {
                byColumn.put(core.statistics().get(k).argument(), values.apply(k));
            }
        }
        return new ArgumentValues(byColumn);
    }
}
