package org.recourse.solver.lshaped.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Statistic;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Tolerance;

/**
 * Dantzig and Wolfe's master over the passes so far. A mix of their decisions, with the same mix of their recourse, is
 * feasible in every scenario. So the cheapest mix that meets the means is a decision with a cost that can be had, and
 * its duals are the multipliers to try next.
 */
final class RestrictedMaster {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Beyond the passes in use, it keeps so many of the latest. */
    private static final int SPARE_PASSES = 100;

    private final List<Pass> passes = new ArrayList<>();
    private final List<Statistic> means;
    private final int[] links;
    private final Selection<Engine> engine;
    private final SolveContext context;

    /**
     * The second stage's optimum at a decision, under some multipliers.
     *
     * @param cost its expected cost without them
     * @param uses for each mean, the value that its column would have
     * @param arguments for each mean that has no column, its argument in every scenario
     */
    record Pass(double[] point, double[] multipliers, double cost, double[] uses, double[][] arguments) {
        static Pass read(Decoder in) {
            return new Pass(in.numbers(), in.numbers(), in.number(), in.numbers(), new double[0][]);
        }

        void write(Encoder out) {
            out.numbers(point).numbers(multipliers).number(cost).numbers(uses);
        }
    }

    /**
     * The best mix, with the share of each pass that has one.
     *
     * @param penalty the size of what it pays for missing the means, as part of its cost
     */
    record Mix(double[] point, double cost, double penalty, double[] multipliers, Map<Pass, Double> shares) {
        double[] arguments(int mean) {
            double[] mixed = new double[shares.keySet().iterator().next().arguments[mean].length];
            shares.forEach((pass, share) -> Dense.add(mixed, share, pass.arguments[mean], mixed.length));
            return mixed;
        }
    }

    RestrictedMaster(Core core, Selection<Engine> engine, SolveContext context) {
        this.engine = engine;
        this.context = context;
        means = core.statistics();
        IntStream randomCosts = core.entries().stream()
                .filter(entry -> entry.target() == RandomEntry.Target.COST)
                .mapToInt(RandomEntry::column)
                .filter(column -> core.stageOfColumn(column) == 0);
        links = IntStream.concat(Arrays.stream(core.linkingColumns()), randomCosts)
                .distinct()
                .toArray();
        passes.addAll(context.checkpoint().keep("lshaped passes", () -> passes, Pass::write, Pass::read));
    }

    void add(Pass pass) {
        passes.add(pass);
    }

    Optional<Pass> latest() {
        return passes.isEmpty() ? Optional.empty() : Optional.of(passes.get(passes.size() - 1));
    }

    /** Drops the old passes that have no share in some mixes. */
    void keepOnly(List<Mix> mixes) {
        passes.subList(0, Math.max(0, passes.size() - SPARE_PASSES - links.length))
                .removeIf(pass -> mixes.stream().noneMatch(mix -> mix.shares.containsKey(pass)));
    }

    /** Returns the best mix within a first stage that meets the means, or misses them by a share of their size. */
    Optional<Mix> feasible(LinearProgram first, double tolerance) {
        return solve(first, tolerance, Dense.filled(means.size(), -INFINITY), Dense.filled(means.size(), INFINITY));
    }

    /** Returns the best mix where missing a mean has a price, so that the multipliers stay within a box. */
    Optional<Mix> within(LinearProgram first, double[] lower, double[] upper) {
        return solve(first, 0, lower, upper);
    }

    /** The passes enter by their differences from the latest, which keeps the basis sound as they draw together. */
    private Optional<Mix> solve(LinearProgram first, double tolerance, double[] lower, double[] upper) {
        Pass origin = latest().orElseThrow();
        LinearProgram.Builder builder = first.toBuilder().constant(first.constant() + origin.cost);
        int total = builder.addRow(1, 1);
        for (int link : links) {
            builder.addCoefficient(builder.addRow(origin.point[link], origin.point[link]), link, 1);
        }
        int firstMean = total + 1 + links.length;
        for (int k = 0; k < means.size(); k++) {
            addMean(builder, means.get(k), origin.uses[k], tolerance, lower[k], upper[k]);
        }
        Map<Pass, Integer> columns = new LinkedHashMap<>();
        for (Pass pass : passes) {
            int column = builder.addColumn(Tolerance.sum(pass.cost, -origin.cost), 0, INFINITY);
            columns.put(pass, column);
            builder.addCoefficient(total, column, 1);
            for (int k = 0; k < links.length + means.size(); k++) {
                double own = k < links.length ? pass.point[links[k]] : pass.uses[k - links.length];
                double usual = k < links.length ? origin.point[links[k]] : origin.uses[k - links.length];
                if (Math.abs(usual - own) > Tolerance.NOISE * (1 + Math.abs(usual))) {
                    builder.addCoefficient(total + 1 + k, column, usual - own);
                }
            }
        }
        LinearProgram master = builder.names(k -> "x" + k, k -> "r" + k).build();
        try (LpSolver solver = engine.plugin().load(master, engine.options())) {
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            Stopped.check(() -> status == LpStatus.STOPPED);
            if (status != LpStatus.OPTIMAL) {
                return Optional.empty();
            }
            Map<Pass, Double> shares = new LinkedHashMap<>();
            columns.forEach((pass, column) -> shares.put(pass, solver.primal(column)));
            shares.values().removeIf(share -> share <= 0);
            // The engine's error in their sum would count on the arguments' whole size.
            double sum =
                    shares.values().stream().mapToDouble(Double::doubleValue).sum();
            shares.replaceAll((pass, share) -> share / sum);
            return Optional.of(new Mix(
                    Feasibility.snapped(first, Dense.of(first.columnCount(), solver::primal)),
                    solver.objective(),
                    IntStream.range(first.columnCount(), master.columnCount() - passes.size())
                            .mapToDouble(miss -> Math.abs(master.cost(miss) * solver.primal(miss)))
                            .sum(),
                    Dense.of(means.size(), k -> solver.rowDual(firstMean + k)),
                    shares));
        }
    }

    private static void addMean(
            LinearProgram.Builder builder, Statistic mean, double use, double tolerance, double lower, double upper) {
        if (mean.column() == Statistic.NO_COLUMN) {
            builder.addRow(-INFINITY, INFINITY);
            return;
        }
        double margin = tolerance * (1 + Math.abs(use));
        int row = builder.addRow(use - margin, mean.kind() == Statistic.Kind.MEAN ? use + margin : INFINITY);
        builder.addCoefficient(row, mean.column(), 1);
        if (upper < INFINITY) {
            builder.addCoefficient(row, builder.addColumn(upper, 0, INFINITY), 1);
            builder.addCoefficient(row, builder.addColumn(-lower, 0, INFINITY), -1);
        }
    }
}
