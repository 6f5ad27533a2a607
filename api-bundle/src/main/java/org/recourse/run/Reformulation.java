package org.recourse.run;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.recourse.api.Status;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Statistic;
import org.recourse.internal.scenarios.CoreEditor;
import org.recourse.internal.scenarios.StageOrder;

/**
 * A program's statistics in the form that solvers take. Their columns, and the rows that have no others, move to the
 * first stage, and only means are left to tie the scenarios together. A statistic that is only a cost needs none.
 */
final class Reformulation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static final double ROUGH_GAP = 0.01;

    final Program program;

    /** Where the original's columns and rows have gone. Those of the first stage have kept their numbers. */
    final StageOrder columns;

    final StageOrder rows;

    private final LinearProgram linear;
    private final Ties ties;
    private final CoreEditor editor;

    /** Takes whether the solver is to give the arguments' values. */
    Reformulation(Program original, boolean wantsArguments, Run run) {
        this(original, wantsArguments, new ChanceConstraints(original, run, () -> feasibleCost(original, run)));
    }

    private Reformulation(Program original, boolean wantsArguments, ChanceConstraints chances) {
        Core core = original.core();
        linear = core.linear();
        ties = new Ties(core);
        editor = new CoreEditor(core);
        editor.statistics.clear();
        ties.statisticColumns.stream().forEach(column -> editor.moveColumn(column, 0));
        Arrays.stream(ties.acrossRows).forEach(row -> editor.moveRow(row, 0));
        for (Statistic statistic : core.statistics()) {
            switch (statistic.kind()) {
                case MEAN, MEAN_SQUARE ->
                    tie(statistic.column(), statistic.kind(), statistic.argument(), statistic.parameter());
                case VARIANCE -> addVariance(statistic);
                case CVAR -> addCvar(statistic);
                case PROBABILITY -> addProbability(statistic, chances);
            }
            for (int argument : wantsArguments ? statistic.arguments() : List.<Integer>of()) {
                editor.statistics.add(new Statistic(Statistic.Kind.MEAN, Statistic.NO_COLUMN, List.of(argument), 1));
            }
        }
        program = editor.build(original.scenarios());
        columns = editor.columnOrder();
        rows = editor.rowOrder();
    }

    /**
     * Returns the form with a guess for each big-M that the bounds do not give. One too small only rules decisions out.
     */
    static Program guessed(Program original, Run run) {
        return withBigM(original, ChanceConstraints.GUESS, run);
    }

    private static Program withBigM(Program original, double guess, Run run) {
        return new Reformulation(original, false, new ChanceConstraints(original, run, guess)).program;
    }

    /** If even a relaxation is infeasible, there is no optimum to keep, and any cost will do. */
    private static double feasibleCost(Program original, Run run) {
        double cost = run.auxiliary
                .solve(guessed(original, run).minimizing(), ROUGH_GAP)
                .objective();
        boolean isInfeasible = cost == INFINITY
                && run.auxiliary
                                .solve(withBigM(original, INFINITY, run).minimizing(), ROUGH_GAP)
                                .status()
                        == Status.INFEASIBLE;
        return isInfeasible ? 0 : cost;
    }

    /** The variance is the least mean square of the distance from any centre. */
    private void addVariance(Statistic variance) {
        int argument = variance.argument();
        int centre = editor.addFreeColumn(0, "variance");
        int distance = editor.addSum(editor.stageOf(argument), "variance", terms(argument, 1, centre, -1));
        tie(variance.column(), Statistic.Kind.MEAN_SQUARE, distance, 1);
    }

    /** It is the least of any threshold plus the mean excess over that in the tail (Rockafellar and Uryasev). */
    private void addCvar(Statistic cvar) {
        int argument = cvar.argument();
        if (cvar.parameter() == 0) {
            tie(cvar.column(), Statistic.Kind.MEAN, argument, 1);
            return;
        }
        int threshold = editor.addFreeColumn(0, "cvar");
        int excess = editor.addColumn(editor.stageOf(argument), "cvar", 0, INFINITY);
        editor.builder.addCoefficient(editor.addRow("cvar", 0, terms(excess, 1, argument, -1), INFINITY), threshold, 1);
        double factor = 1 / (1 - cvar.parameter());
        if (ties.isOnlyInObjective(cvar.column())) {
            editor.builder.cost(threshold, linear.cost(cvar.column()));
            tie(cvar.column(), Statistic.Kind.MEAN, excess, factor);
        } else {
            int tail = meanOf(excess, factor, "cvar", editor);
            editor.builder.addCoefficient(
                    editor.addRow("cvar", 0, terms(cvar.column(), 1, tail, -1), 0), threshold, -1);
        }
    }

    private void addProbability(Statistic probability, ChanceConstraints chances) {
        editor.builder.columnLimits(probability.column(), 0, 1);
        Map<Integer, Double> terms = new TreeMap<>(chances.add(probability, editor));
        terms.put(probability.column(), 1.0);
        editor.addRow("probability", -INFINITY, terms, 1);
    }

    /** Adds a column of the first stage that is a multiple of another's mean. */
    static int meanOf(int argument, double factor, String role, CoreEditor editor) {
        int mean = editor.addFreeColumn(0, role);
        editor.statistics.add(new Statistic(Statistic.Kind.MEAN, mean, List.of(argument), factor));
        return mean;
    }

    private void tie(int column, Statistic.Kind kind, int argument, double factor) {
        if (!ties.isOnlyInObjective(column)) {
            editor.statistics.add(new Statistic(kind, column, List.of(argument), factor));
            return;
        }
        double cost = factor * linear.cost(column);
        editor.builder.cost(column, 0).columnLimits(column, 0, 0);
        if (kind == Statistic.Kind.MEAN) {
            editor.builder.cost(argument, cost + (argument < linear.columnCount() ? linear.cost(argument) : 0));
        } else {
            editor.builder.curvature(argument, 2 * linear.sense().sign() * cost);
        }
    }

    private static Map<Integer, Double> terms(int first, double ofFirst, int second, double ofSecond) {
        return new TreeMap<>(Map.of(first, ofFirst, second, ofSecond));
    }
}
