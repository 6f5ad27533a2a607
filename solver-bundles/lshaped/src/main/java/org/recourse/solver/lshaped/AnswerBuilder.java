package org.recourse.solver.lshaped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.structure.Subproblem;

/** Adds up the solves of a block into its answer. */
final class AnswerBuilder {
    /** Scenarios tend to fail in the same few ways, so a block sends only its deepest feasibility cuts. */
    private static final int MAX_FEASIBILITY_CUTS = 4;

    private final Trial trial;
    private final List<Cut> cuts = new ArrayList<>();
    private final List<FeasibilityCut> feasibilityCuts = new ArrayList<>();
    private double[] gradient;
    private double constant;
    private boolean groupHasCut = true;
    private double cost;
    private boolean unbounded;

    AnswerBuilder(Trial trial) {
        this.trial = trial;
        gradient = new double[trial.values().length];
    }

    void add(Subproblem solved, LpStatus status, double probability) {
        if (status == LpStatus.OPTIMAL) {
            cost += probability * solved.cost();
            constant += solved.addCut(probability, gradient);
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

    BlockAnswer build(int solves, long pivots) {
        return new BlockAnswer(cost, cuts, feasibilityCuts, unbounded, solves, pivots);
    }

    private void addFeasibilityCut(Subproblem solved) {
        double[] slopes = new double[gradient.length];
        double height = solved.addCut(1, slopes);
        double steepest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
        // Slopes that are mere rounding beside the constant mean that no decision can help.
        boolean hopeless = height > 0 && steepest <= 1e-14 * height;
        Arrays.setAll(slopes, column -> hopeless ? 0 : slopes[column] / steepest);
        Cut cut = new Cut(new int[0], slopes, hopeless ? 1 : height / steepest);
        for (FeasibilityCut other : feasibilityCuts) {
            if (Arrays.equals(other.cut().gradient(), slopes) && other.cut().constant() >= cut.constant()) {
                return;
            }
        }
        feasibilityCuts.removeIf(other -> Arrays.equals(other.cut().gradient(), slopes));
        feasibilityCuts.add(new FeasibilityCut(cut, solved.conflict()));
        if (feasibilityCuts.size() > MAX_FEASIBILITY_CUTS) {
            feasibilityCuts.remove(Collections.min(feasibilityCuts, Comparator.comparingDouble(this::depth)));
        }
    }

    private double depth(FeasibilityCut feasibilityCut) {
        Cut cut = feasibilityCut.cut();
        return cut.valueAt(trial.values()) - (trial.isRay() ? cut.constant() : 0);
    }
}
