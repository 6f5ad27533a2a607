package org.recourse.solver.lshaped.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.structure.Subproblem;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.cuts.CutModel;

/** Makes a block's cuts: it adds up each group's probability-weighted optimality cuts, and keeps feasibility cuts. */
final class AnswerBuilder {
    /** Scenarios tend to fail in the same few ways, so a block sends only its deepest feasibility cuts. */
    private static final int MAX_FEASIBILITY_CUTS = 4;

    private final Trial trial;
    private final int[] argumentColumns;
    private final DoubleStream.Builder arguments = DoubleStream.builder();
    private final List<Cut> cuts = new ArrayList<>();
    private final List<Cut> feasibilityCuts = new ArrayList<>();
    private double[] gradient;
    private double constant;
    private boolean groupHasCut = true;
    private double cost;
    private boolean unbounded;

    /** Takes the second stage's columns whose values the master needs. */
    AnswerBuilder(Trial trial, int[] argumentColumns) {
        this.argumentColumns = argumentColumns;
        this.trial = trial;
        gradient = new double[trial.values().length];
    }

    void add(Subproblem solved, LpStatus status, double probability) {
        if (status == LpStatus.OPTIMAL) {
            cost = Tolerance.sum(cost, probability * solved.cost());
            constant = Tolerance.sum(constant, solved.addCut(probability, gradient));
            for (int column : argumentColumns) {
                arguments.add(solved.value(column));
            }
            return;
        }
        groupHasCut = false;
        if (status == LpStatus.UNBOUNDED) {
            unbounded = true;
        } else {
            addFeasibilityCut(solved);
        }
    }

    void endGroup(int group) {
        if (groupHasCut) {
            cuts.add(new Cut(new int[] {group}, gradient, constant));
        }
        gradient = new double[gradient.length];
        constant = 0;
        groupHasCut = true;
    }

    BlockAnswer build(UnaryOperator<List<Cut>> combine, int solves, long pivots) {
        return new BlockAnswer(
                cost,
                combine.apply(cuts),
                feasibilityCuts,
                unbounded,
                solves,
                pivots,
                arguments.build().toArray());
    }

    private void addFeasibilityCut(Subproblem solved) {
        double[] unscaled = new double[gradient.length];
        double height = solved.addCut(1, unscaled);
        Cut cut = CutModel.feasibilityCut(unscaled, height, solved.conflict());
        double[] slopes = cut.gradient();
        for (Cut other : feasibilityCuts) {
            if (Arrays.equals(other.gradient(), slopes) && other.constant() >= cut.constant()) {
                return;
            }
        }
        feasibilityCuts.removeIf(other -> Arrays.equals(other.gradient(), slopes));
        feasibilityCuts.add(cut);
        if (feasibilityCuts.size() > MAX_FEASIBILITY_CUTS) {
            feasibilityCuts.remove(Collections.min(feasibilityCuts, Comparator.comparingDouble(this::depth)));
        }
    }

    private double depth(Cut cut) {
        return cut.valueAt(trial.values()) - (trial.isRay() ? cut.constant() : 0);
    }
}
