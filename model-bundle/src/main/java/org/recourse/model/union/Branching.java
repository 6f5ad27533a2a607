package org.recourse.model.union;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.recourse.model.random.Probabilities;

/**
 * What the scenarios' programs leave unsaid.
 *
 * @param names those of the scenarios
 * @param columnStages the stage of each column of the {@link Union}, counted from 0
 * @param leaders for each stage, each scenario's {@linkplain org.recourse.api.program.Scenarios#leader leader}
 */
public record Branching(List<String> names, int[] columnStages, int[][] leaders, Probabilities probabilities) {
    /** Returns two stages, between which everything is revealed. */
    public static Branching fan(List<String> names, int columnCount, IntPredicate isFirst, Probabilities weights) {
        int[] stages = IntStream.range(0, columnCount)
                .map(column -> isFirst.test(column) ? 0 : 1)
                .toArray();
        int[][] leaders = {
            new int[names.size()], IntStream.range(0, names.size()).toArray()
        };
        return new Branching(names, stages, leaders, weights);
    }

    /** Returns whether scenarios may share their value of a column. */
    public boolean isShared(int column) {
        return columnStages[column] < leaders.length - 1;
    }
}
