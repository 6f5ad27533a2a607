package org.recourse.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recourse.api.AcrossConstraint;
import org.recourse.api.InputException;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Statistic;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.ArgumentValues;
import org.recourse.internal.scenarios.CoreEditor;
import org.recourse.internal.scenarios.Realization;

/**
 * A decision's cost, and the values of its statistics. Those of the decision and the data alone are computed. For the
 * others the recourse is solved, so that it meets the constraints across scenarios, or misses them by the least.
 */
final class DecisionStatistics {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The recourse is solved this closely, for its cost to count as the true one. */
    private static final double GAP = 1e-8;

    /** An evaluation needs only this share of the gap that it was given. */
    private static final double SHARE_OF_GAP = 0.01;

    /** In the minimizing sense. */
    final Outcome outcome;

    private final Program program;
    private final Core core;
    private final Ties ties;
    private final boolean isInFull;
    private final Run run;

    /** The values of the decision's columns, and of the statistics as they become known. */
    private final Map<Integer, Double> known = new HashMap<>();

    private final Map<Integer, Outcomes> arguments = new HashMap<>();

    /** For each argument, the size of its terms. */
    private final Map<Integer, Outcomes> sizes = new HashMap<>();

    /** For each statistic, what it is the mean of. */
    private final Map<Integer, Outcomes> contributions = new HashMap<>();

    private final List<Statistic> open;
    private Program settled;

    /** Takes whether to go on beyond the limits, as for a solve that has been stopped. */
    DecisionStatistics(Program program, double[] decision, boolean isInFull, Run run) {
        this.isInFull = isInFull;
        this.program = program;
        this.run = run;
        core = program.core();
        ties = new Ties(core);
        settled = program;
        open = new ArrayList<>(core.statistics());
        double[] point = Feasibility.snapped(core.linear(), decision);
        IntStream.range(0, point.length).forEach(column -> known.put(column, point[column]));
        for (int before = -1; before != open.size(); ) {
            before = open.size();
            open.removeIf(this::compute);
        }
        Optional<Outcome> failure = open.isEmpty() ? Optional.empty() : solveRecourse();
        outcome = failure.orElseGet(() -> {
            CoreEditor editor = withKnownStatistics();
            open.forEach(statistic -> statistic.arguments().forEach(argument -> hold(argument, editor)));
            settled = editor.build(program.scenarios());
            return run.auxiliary.work(
                    settled, GAP, isInFull, pipeline -> pipeline.evaluate(settled.minimizing(), point));
        });
    }

    /**
     * Returns the constraints across scenarios, given their rows' duals in the minimizing sense, if there is a cost.
     */
    Optional<Settlement> settlement(IntToDoubleFunction duals) {
        int firstRow = core.stages().get(0).endRow();
        BitSet withoutDuals = new BitSet();
        withoutDuals.set(0, open.isEmpty() ? 0 : core.linear().rowCount());
        Arrays.stream(ties.acrossRows).forEach(row -> withoutDuals.set(row - firstRow));
        return Optional.of(outcome)
                .filter(Outcome::hasDecision)
                .map(any -> new Settlement(
                        settled,
                        Arrays.stream(ties.acrossRows)
                                .mapToObj(row -> constraint(row, duals.applyAsDouble(row)))
                                .toList(),
                        withoutDuals));
    }

    /** A constraint is turned so that its first statistic counts upward. */
    private AcrossConstraint constraint(int row, double dual) {
        Map<Integer, Double> terms = ties.terms(row);
        List<Statistic> used = core.statistics().stream()
                .filter(each -> terms.containsKey(each.column()))
                .toList();
        double sign = Math.signum(get(terms, used.get(0).column()));
        double[] sums = new double[program.scenarios().count()];
        terms.forEach((column, factor) -> {
            Outcomes each = contributions.get(column);
            Dense.add(
                    sums,
                    sign * factor,
                    each == null ? Dense.filled(sums.length, get(known, column)) : each.values(),
                    sums.length);
        });
        Outcomes total = new Outcomes(program.scenarios(), sums);
        double value = total.mean();
        double slack = terms.entrySet().stream()
                .mapToDouble(term -> Math.abs(term.getValue() * get(known, term.getKey())))
                .sum();
        for (Statistic each : used) {
            double slope = switch (each.kind()) {
                case MEAN, CVAR -> 1;
                case VARIANCE, MEAN_SQUARE -> 2 * Math.sqrt(get(known, each.column()));
                case PROBABILITY -> 0;
            };
            slack += Math.abs(get(terms, each.column()))
                    * slope
                    * get(sizes, each.argument()).mean();
        }
        slack *= Tolerance.LIBRARY;
        LinearProgram linear = core.linear();
        double lower = (sign > 0 ? linear.rowLower(row) : -linear.rowUpper(row)) + 0.0;
        double upper = (sign > 0 ? linear.rowUpper(row) : -linear.rowLower(row)) + 0.0;
        boolean hasChance = used.stream().anyMatch(each -> each.kind() == Statistic.Kind.PROBABILITY);
        return new AcrossConstraint(
                linear.rowName(row),
                value,
                new Interval(lower, upper),
                value >= lower - slack && value <= upper + slack,
                hasChance ? Double.NaN : sign * program.sense().sign() * dual + 0.0,
                total.interval(
                        run.given.confidence(),
                        hasChance
                                && terms.size() == 1
                                && Math.abs(get(terms, used.get(0).column())) == 1));
    }

    /** Computes a statistic, if its arguments follow from known columns. */
    private boolean compute(Statistic statistic) {
        if (statistic.arguments().stream()
                .anyMatch(each -> ties.equationOf(each, known::containsKey).isEmpty())) {
            return false;
        }
        Realization numbers = new Realization(program);
        double[] point = Dense.of(core.linear().columnCount(), column -> known.getOrDefault(column, 0.0));
        for (int argument : statistic.arguments()) {
            int row = ties.equationOf(argument).orElseThrow();
            double[] magnitudes = new double[program.scenarios().count()];
            double[] values = Dense.of(magnitudes.length, scenario -> {
                numbers.select(scenario);
                Sum sum = new Sum().add(numbers.rowLower[row]);
                for (int entry = numbers.rows.start(row); entry < numbers.rows.end(row); entry++) {
                    sum.add(-numbers.coefficients[entry] * point[numbers.rows.row(entry)]);
                }
                magnitudes[scenario] = sum.magnitude();
                return sum.value();
            });
            note(argument, values, magnitudes);
        }
        finish(statistic);
        return true;
    }

    /** Finds the open statistics' arguments, or returns why there are none. */
    private Optional<Outcome> solveRecourse() {
        CoreEditor editor = withKnownStatistics();
        editor.statistics.addAll(open);
        IntStream.range(0, core.stages().get(0).endColumn())
                .forEach(k -> editor.builder
                        .columnLimits(k, get(known, k), get(known, k))
                        .integer(k, false));
        // The last evaluation checks the decision itself, with allowance for rounding.
        IntStream.range(0, core.stages().get(0).endRow())
                .forEach(row -> editor.builder.rowLimits(row, -INFINITY, INFINITY));
        Program fixed = editor.build(program.scenarios()).minimizing();
        try {
            return solveRecourse(fixed)
                    .flatMap(failure -> failure.status() == Status.INFEASIBLE
                            ? solveRecourse(loosened(fixed))
                            : Optional.of(failure));
        } catch (InputException noBigM) {
            // With the decision fixed, only a recourse that misses some limit leaves M without a bound.
            return solveRecourse(loosened(fixed));
        }
    }

    private Optional<Outcome> solveRecourse(Program fixed) {
        Reformulation form = new Reformulation(fixed, true, run);
        Outcome solved = solve(form.program);
        if (!(solved.plan().orElse(null) instanceof ArgumentValues values)
                || !(solved.objective() - solved.bound() <= Tolerance.LIBRARY * Math.abs(solved.objective())
                        || solved.status().isSolved())) {
            return Optional.of(
                    solved.hasDecision()
                            ? Outcome.none(solved.status())
                                    .withMessage(solved.message().orElse(""))
                            : solved);
        }
        Units units = Units.of(form.program);
        for (Statistic statistic : open) {
            for (int argument : statistic.arguments()) {
                int column = form.columns.position(argument);
                double[] each = get(values.byColumn(), column);
                note(argument, each, Dense.of(each.length, k -> Math.abs(each[k]) + units.ofColumn(column)));
            }
            finish(statistic);
        }
        return Optional.empty();
    }

    private Outcome solve(Program recourse) {
        double gap = isInFull ? GAP : Math.max(GAP, SHARE_OF_GAP * run.given.gap());
        return run.auxiliary.work(recourse, gap, isInFull, pipeline -> pipeline.solve(recourse, recourse));
    }

    /** Moves the limits across scenarios as little as lets the recourse meet them, each relative to its size. */
    private Program loosened(Program fixed) {
        Elastic elastic = Elastic.ofRows(fixed.core().linear(), ties.acrossRows);
        double[] least = solve(Reformulation.guessed(elastic.of(Variants.costless(fixed)), run))
                .decision();
        Map<RandomEntry, Double> misses = least.length == 0 ? new HashMap<>() : elastic.amounts(core, least);
        misses.replaceAll((limit, miss) -> miss * (1 + GAP) + GAP * Math.abs(limit.valueIn(core.linear())));
        return Elastic.loosened(fixed, misses);
    }

    /** Starts the core without statistics in which the known ones are fixed, and no row is about those alone. */
    private CoreEditor withKnownStatistics() {
        CoreEditor editor = new CoreEditor(core);
        editor.statistics.clear();
        contributions
                .keySet()
                .forEach(column -> editor.builder.columnLimits(column, get(known, column), get(known, column)));
        Arrays.stream(ties.acrossRows)
                .filter(row -> known.keySet().containsAll(ties.terms(row).keySet()))
                .forEach(row -> editor.builder.rowLimits(row, -INFINITY, INFINITY));
        return editor;
    }

    /** Keeps an argument at its value in each scenario, within what the solve may have erred by. */
    private void hold(int argument, CoreEditor editor) {
        double[] values = get(arguments, argument).values();
        double[] margins =
                get(sizes, argument).map(size -> Tolerance.ACCURACY / 10 * size).values();
        editor.addEntry(RandomEntry.columnLower(argument), Dense.of(values.length, k -> values[k] - margins[k]));
        editor.addEntry(RandomEntry.columnUpper(argument), Dense.of(values.length, k -> values[k] + margins[k]));
    }

    private void note(int argument, double[] values, double[] magnitudes) {
        arguments.put(argument, new Outcomes(program.scenarios(), values));
        sizes.put(argument, new Outcomes(program.scenarios(), magnitudes));
    }

    private void finish(Statistic statistic) {
        Outcomes each = Outcomes.contributions(
                statistic,
                statistic.arguments().stream()
                        .map(argument -> get(arguments, argument))
                        .toList(),
                statistic.arguments().stream()
                        .map(argument -> get(sizes, argument))
                        .toList());
        contributions.put(statistic.column(), each);
        known.put(statistic.column(), each.mean());
    }

    private static <V> V get(Map<Integer, V> values, int column) {
        return Objects.requireNonNull(values.get(column));
    }
}
