package org.recourse.solver.lshaped.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Step;
import org.recourse.internal.numerics.Tolerance;

/** A trial that is with the workers, and the answers that have come back. */
public final class Evaluation {
    final Trial trial;
    final Step step;

    private final Partition partition;
    private final @Nullable Reweighting reweighting;
    private final SortedMap<Integer, BlockAnswer> answers = new TreeMap<>();

    public Evaluation(Trial trial, Step step, Partition partition, @Nullable Reweighting reweighting) {
        this.reweighting = reweighting;
        this.trial = trial;
        this.step = step;
        this.partition = partition;
    }

    /** Takes a block's answer, and returns the cuts that are complete by now. */
    public List<Cut> add(int block, BlockAnswer answer) {
        answers.put(block, answer);
        if (reweighting != null) {
            List<Cut> cuts = isComplete() ? blockCuts() : List.of();
            return cuts.size() == partition.groupCount()
                    ? List.of(reweighting.cut(cuts, trial.values(), trial.isRay()))
                    : List.of();
        }
        if (!partition.splitsGroups()) {
            return answer.cuts();
        }
        int group = groupOf(block);
        int first = block;
        while (first > 0 && groupOf(first - 1) == group) {
            first--;
        }
        List<Cut> pieces = new ArrayList<>();
        for (int other = first; other < partition.blockCount() && groupOf(other) == group; other++) {
            BlockAnswer piece = answers.get(other);
            if (piece == null || piece.cuts().isEmpty()) {
                return List.of();
            }
            pieces.addAll(piece.cuts());
        }
        return List.of(Cut.sum(pieces));
    }

    /** Returns the cuts as the blocks have sent them, in their order. */
    public List<Cut> blockCuts() {
        return answers.values().stream()
                .flatMap(answer -> answer.cuts().stream())
                .toList();
    }

    public boolean isComplete() {
        return answers.size() == partition.blockCount();
    }

    /** Returns the expected cost of the second stage, or its measure: infinity if some scenario has no recourse. */
    public double expectedCost() {
        double sum = 0;
        for (BlockAnswer answer : answers.values()) {
            if (!answer.feasibilityCuts().isEmpty()) {
                return Double.POSITIVE_INFINITY;
            }
            sum = Tolerance.sum(sum, answer.unbounded() ? Double.NEGATIVE_INFINITY : answer.cost());
        }
        return reweighting == null || !Double.isFinite(sum)
                ? sum
                : reweighting.of(
                        blockCuts().stream()
                                .mapToDouble(cut -> cut.valueAt(trial.values(), trial.isRay()))
                                .toArray(),
                        trial.isRay());
    }

    /** Returns the size of the terms in the expected cost, against which rounding is judged. */
    double magnitude() {
        return answers.values().stream()
                .mapToDouble(answer -> Math.abs(answer.cost()))
                .sum();
    }

    private int groupOf(int block) {
        return partition.groupOf(partition.startOfBlock(block));
    }
}
