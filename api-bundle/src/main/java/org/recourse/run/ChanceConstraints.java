package org.recourse.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Statistic;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.scenarios.CoreEditor;
import org.recourse.internal.scenarios.Realization;

/**
 * Writes a probability with binary columns that let a scenario miss the event, by steps or a big-M that follows from
 * the data. A required level first bounds the decision by quantiles, which makes each M small, and most of them 0
 * (Luedtke, Ahmed and Nemhauser). A single event of the decision and a right-hand side is only its quantile.
 */
final class ChanceConstraints {
    /** Probabilities add up to a level only within this. */
    private static final double ROUNDING = 1e-10;

    private static final String ROLE = "probability";
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Each linking column's quantiles take two solves for each scenario, and all of them no more than so many. */
    private static final long MOST_QUANTILE_SOLVES = 200_000;

    /** A guess at M is so many of the units that the program is scaled to. */
    static final double GUESS = 1e4;

    private final Program program;
    private final Run run;
    private final double guess;
    private final Optional<DoubleSupplier> feasibleCost;
    private final Ties ties;
    private final LinearProgram linear;
    private final int count;

    /** By argument, the row that holds it to its quantile. */
    private final Map<Integer, Integer> quantileRows = new HashMap<>();

    /** Takes what finds the cost of some decision, for when only that bounds a formula. */
    ChanceConstraints(Program program, Run run, DoubleSupplier feasibleCost) {
        this(program, run, INFINITY, Optional.of(feasibleCost));
    }

    /** Takes the M of a formula that has no bound. An infinite one drops the event there. */
    ChanceConstraints(Program program, Run run, double guess) {
        this(program, run, guess, Optional.empty());
    }

    private ChanceConstraints(Program program, Run run, double guess, Optional<DoubleSupplier> feasibleCost) {
        this.guess = guess;
        this.program = program;
        this.run = run;
        this.feasibleCost = feasibleCost;
        ties = new Ties(program.core());
        linear = program.core().linear();
        count = program.scenarios().count();
    }

    /** Adds a probability's rows, and returns terms of the first stage that add up to the probability of a miss. */
    Map<Integer, Double> add(Statistic probability, CoreEditor editor) {
        double level = requiredLevel(probability.column());
        Map<Integer, double[]> bigMs = new TreeMap<>();
        for (int argument : level > ROUNDING ? probability.arguments() : List.<Integer>of()) {
            ties.equationOf(argument, ties::isShared)
                    .filter(row -> ties.terms(row).keySet().stream()
                            .noneMatch(k -> ties.isRandom(RandomEntry.coefficient(row, k))))
                    .ifPresent(row -> bigMs.put(argument, beyondQuantile(argument, row, level, editor)));
        }
        if (bigMs.size() == probability.arguments().size()) {
            return bigMs.size() == 1 && isOnlyRequired(probability.column()) ? Map.of() : inSteps(bigMs, editor);
        }
        try (ScenarioExtremes extremes = new ScenarioExtremes(program, run)) {
            boundLinks(probability, level, extremes, editor);
            probability
                    .arguments()
                    .forEach(argument -> bigMs.computeIfAbsent(argument, none -> bigM(argument, extremes)));
        }
        int stage =
                probability.arguments().stream().mapToInt(editor::stageOf).max().orElseThrow();
        bigMs.replaceAll((argument, bigM) -> leastAtEachNode(bigM, stage));
        int miss = editor.addColumn(stage, ROLE, 0, 1);
        editor.builder.integer(miss, true);
        editor.addEntry(
                RandomEntry.columnUpper(miss),
                Dense.of(count, k -> bigMs.values().stream().anyMatch(each -> each[k] > 0) ? 1 : 0));
        bigMs.forEach((argument, bigM) -> {
            int row = editor.addRow(ROLE, 0, new TreeMap<>(Map.of(argument, 1.0, miss, 0.0)), INFINITY);
            editor.addEntry(RandomEntry.coefficient(row, miss), Dense.of(count, k -> bigM[k] < INFINITY ? bigM[k] : 0));
            editor.addEntry(RandomEntry.rowLower(row), Dense.of(count, k -> bigM[k] < INFINITY ? 0 : -INFINITY));
        });
        return Map.of(Reformulation.meanOf(miss, 1, ROLE, editor), 1.0);
    }

    /**
     * Where only right-hand sides are random, the decision's side of each relation rises from its quantile in binary
     * steps, one for each scenario beyond that. A scenario is missed unless all its steps are taken. That needs no M,
     * has a far tighter relaxation, and leaves the later stages as they are.
     */
    private Map<Integer, Double> inSteps(Map<Integer, double[]> excesses, CoreEditor editor) {
        Map<Integer, Integer> misses = new TreeMap<>();
        excesses.forEach((argument, excess) -> {
            Map<Double, Integer> steps = new HashMap<>();
            double below = 0;
            for (double height : Arrays.stream(excess)
                    .filter(each -> each > 0)
                    .distinct()
                    .sorted()
                    .toArray()) {
                int step = editor.addColumn(0, ROLE, 0, 1);
                editor.builder
                        .integer(step, true)
                        .addCoefficient(Objects.requireNonNull(quantileRows.get(argument)), step, height - below);
                Optional.ofNullable(steps.get(below))
                        .ifPresent(lower ->
                                editor.addRow(ROLE, 0, new TreeMap<>(Map.of(lower, 1.0, step, -1.0)), INFINITY));
                steps.put(height, step);
                below = height;
            }
            IntStream.range(0, count).filter(scenario -> excess[scenario] > 0).forEach(scenario -> {
                int miss = misses.computeIfAbsent(scenario, none -> editor.addColumn(0, ROLE, 0, 1));
                editor.addRow(
                        ROLE,
                        1,
                        new TreeMap<>(Map.of(miss, 1.0, Objects.requireNonNull(steps.get(excess[scenario])), 1.0)),
                        INFINITY);
            });
        });
        Map<Integer, Double> terms = new TreeMap<>();
        misses.forEach((scenario, miss) -> terms.put(miss, program.scenarios().probability(scenario)));
        return terms;
    }

    /** Returns the highest level that a constraint on the probability alone asks for. */
    private double requiredLevel(int column) {
        return Arrays.stream(ties.acrossRows)
                .filter(row -> ties.terms(row).keySet().equals(Set.of(column)))
                .mapToDouble(row -> {
                    double coefficient = linear.matrix().get(row, column);
                    return (coefficient > 0 ? linear.rowLower(row) : linear.rowUpper(row)) / coefficient;
                })
                .reduce(0, Math::max);
    }

    private boolean isOnlyRequired(int column) {
        return linear.cost(column) == 0
                && !ties.isRandom(RandomEntry.cost(column))
                && ties.rowsOf(column)
                        .allMatch(row -> ties.terms(row).size() == 1 && Arrays.binarySearch(ties.acrossRows, row) >= 0);
    }

    /** Holds the decision's side of an event to the other side's quantile, and returns how far that is above it. */
    private double[] beyondQuantile(int argument, int row, double level, CoreEditor editor) {
        Realization numbers = new Realization(program);
        double[] needs = Dense.of(count, scenario -> {
            numbers.select(scenario);
            return -numbers.rowLower[row];
        });
        double quantile = new Outcomes(program.scenarios(), needs).quantile(level - ROUNDING);
        Map<Integer, Double> terms = ties.terms(row);
        terms.remove(argument);
        quantileRows.put(argument, editor.addRow(ROLE, -INFINITY, terms, -quantile));
        return Dense.of(count, scenario -> Math.max(0, needs[scenario] - quantile));
    }

    /** A column of the first stage lies within the quantiles of what the scenarios allow it for the event. */
    private void boundLinks(Statistic probability, double level, ScenarioExtremes extremes, CoreEditor editor) {
        int[] links = program.core().linkingColumns();
        for (int link : level > ROUNDING && 2L * links.length * count <= MOST_QUANTILE_SOLVES ? links : new int[0]) {
            for (int sign : new int[] {1, -1}) {
                double[] needs = extremes.least(link, sign, probability.arguments());
                double quantile = new Outcomes(program.scenarios(), needs).quantile(level - ROUNDING);
                if (sign * quantile > linear.columnLower(link) && sign * quantile < linear.columnUpper(link)) {
                    editor.addRow(ROLE, quantile, Map.of(link, (double) sign), INFINITY);
                    extremes.tighten(link, sign, quantile);
                }
            }
        }
    }

    /** It is infinite only in a scenario of probability 0. */
    private double[] bigM(int argument, ScenarioExtremes extremes) {
        double[] least = extremes.least(argument, 1, List.of());
        if (isUnbounded(least)) {
            extremes.boundHelpers();
            least = extremes.least(argument, 1, List.of());
        }
        if (feasibleCost.isEmpty()) {
            return Arrays.stream(least)
                    .map(lowest -> lowest == -INFINITY ? guess * extremes.unitOf(argument) : Math.max(0, -lowest))
                    .toArray();
        } else if (isUnbounded(least)) {
            extremes.limitCost(feasibleCost.get());
            least = extremes.least(argument, 1, List.of());
        }
        if (isUnbounded(least)) {
            throw new InputException(
                    "Nothing was found to limit how far a scenario may miss the event of a probability, perhaps"
                            + " as no decision is feasible. Give " + extremes.unlimited() + " a bound on each side.");
        }
        return Arrays.stream(least).map(lowest -> Math.max(0, -lowest)).toArray();
    }

    /** The scenarios that pass through a node share its formula, so the M of each holds for all. */
    private double[] leastAtEachNode(double[] bigM, int stage) {
        double[] least = bigM.clone();
        Scenarios scenarios = program.scenarios();
        IntStream.range(0, count)
                .forEach(k -> least[scenarios.leader(k, stage)] = Math.min(least[scenarios.leader(k, stage)], bigM[k]));
        return Dense.of(count, k -> least[scenarios.leader(k, stage)]);
    }

    private boolean isUnbounded(double[] least) {
        return IntStream.range(0, count)
                .anyMatch(k -> least[k] == -INFINITY && program.scenarios().probability(k) > 0);
    }
}
