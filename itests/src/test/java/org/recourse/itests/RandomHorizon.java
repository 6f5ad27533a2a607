package org.recourse.itests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Settings;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Scenarios;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Solver;
import org.recourse.model.Domain;
import org.recourse.model.Expression;
import org.recourse.model.Model;
import org.recourse.model.ModelBuilder;
import org.recourse.model.Scenario;
import org.recourse.model.StageBuilder;
import org.recourse.model.Uncertain;
import org.recourse.model.Uncertainty;

/**
 * A random program of several stages, with a stock that accumulates, an autoregressive inflow, lags, and random costs
 * and coefficients. It is stated twice: as a model in awkward units, and node by node as one linear program in plain
 * ones.
 */
final class RandomHorizon {
    private static final int WIDTH = 3;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final double sign;
    final double costUnit;
    final double level;
    final double weight;

    private final int stageCount;
    private final boolean isMarkov;
    private final boolean hasIntegers;
    private final double quantityUnit;
    private final double[] shocks;

    /** The shocks' probabilities: first without a past, and then after each shock. */
    private final double[][] chances;

    private final List<Numbers> stages = new ArrayList<>();

    /** One stage's data. Those that end in "shock" are multiplied by the stage's shock. */
    private static final class Numbers {
        final double[] cost;
        final double[] upper;
        final double[] use;
        final double costShock;
        final double lateCostShock;
        final double rememberedCost;
        final double holding;
        final double holdingShock;
        final double decay;
        final double persistence;
        final double previous;
        final double previousShock;
        final double lagged;
        final int lag;
        final double limit;
        final double limitShock;
        final boolean isEquation;
        final boolean isCappedByInflow;
        final double penalty;
        final double rowUnit;

        Numbers(Random random, int stage, boolean isUgly) {
            cost = random.ints(WIDTH, -2, 8)
                    .asDoubleStream()
                    .map(value -> isUgly ? value * (0.5 + random.nextDouble()) : value)
                    .toArray();
            upper = random.ints(WIDTH, 0, 40)
                    .mapToDouble(value -> value < 25 ? value + 5 : isUgly && value > 37 ? 1e9 : INFINITY)
                    .toArray();
            use = random.ints(WIDTH, -1, 4).asDoubleStream().toArray();
            costShock = sometimes(random, 0.5);
            lateCostShock = sometimes(random, 0.25);
            rememberedCost = stage > 1 ? sometimes(random, 0.2) : 0;
            holding = random.nextInt(3);
            holdingShock = sometimes(random, 0.1);
            decay = random.nextBoolean() ? 1 : 0.75;
            persistence = sometimes(random, 0.5);
            previous = random.nextInt(4) - 2;
            previousShock = sometimes(random, 0.25);
            lagged = random.nextInt(3) - 1;
            lag = Math.min(stage, 1 + random.nextInt(3));
            limit = 5 + random.nextInt(20);
            limitShock = random.nextInt(3) - 1;
            isEquation = random.nextInt(5) == 0;
            isCappedByInflow = random.nextInt(4) == 0;
            penalty = random.nextInt(3) == 0 ? 0 : isUgly ? Math.pow(10, 1 + random.nextInt(7)) : 20;
            rowUnit = isUgly ? Math.pow(10, random.nextInt(13) - 6) : 1;
        }

        private static double sometimes(Random random, double size) {
            return random.nextInt(3) == 0 ? size * (random.nextBoolean() ? 1 : -1) : 0;
        }
    }

    RandomHorizon(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean isUgly = random.nextBoolean();
        stageCount = 3 + random.nextInt(3);
        sign = random.nextBoolean() ? 1 : -1;
        isMarkov = random.nextBoolean();
        hasIntegers = random.nextInt(8) == 0;
        costUnit = isUgly ? Math.pow(10, random.nextInt(15) - 6) : 1;
        quantityUnit = isUgly && !hasIntegers ? Math.pow(10, random.nextInt(15) - 6) : 1;
        level = 0.5 + 0.1 * random.nextInt(5);
        weight = random.nextInt(3) == 0 ? 0.25 * (1 + random.nextInt(4)) : 0;
        shocks = random.ints(0, 9)
                .distinct()
                .limit(stageCount == 3 ? 2 + random.nextInt(7) : 2 + random.nextInt(2))
                .asDoubleStream()
                .toArray();
        chances = new double[shocks.length + 1][];
        Arrays.setAll(chances, row -> chances(random));
        IntStream.range(0, stageCount).forEach(stage -> stages.add(new Numbers(random, stage, isUgly)));
    }

    Settings settings(String solver) {
        Settings settings =
                Settings.defaults().with(Solver.ROLE, solver).withThreads(1).withMaxIterations(2000);
        return weight == 0 ? settings : settings.with(Risk.ROLE, "cvar:level=" + level + ",weight=" + weight);
    }

    Problem problem() {
        ModelBuilder model = Model.builder("horizon");
        List<List<Expression>> amounts = new ArrayList<>();
        List<Uncertain> drawn = new ArrayList<>();
        Expression stock = Expression.of(0);
        Expression inflow = Expression.of(2);
        for (int t = 0; t < stageCount; t++) {
            Numbers own = stages.get(t);
            StageBuilder stage = model.stage();
            Expression before = t < 2 ? Expression.of(0) : drawn.get(t - 2);
            Expression shock = t == 0 ? Expression.of(0) : stage.uncertain("shock" + t);
            inflow = inflow.times(own.persistence).plus(shock);
            List<Expression> x = new ArrayList<>();
            for (int k = 0; k < WIDTH; k++) {
                Domain domain = Domain.NONNEGATIVE.atMost(
                        k == 2 && own.isCappedByInflow
                                ? inflow.plus(10).times(quantityUnit)
                                : Expression.of(own.upper[k] * quantityUnit));
                x.add(stage.variable("x" + t + "_" + k, t == 0 && k == 0 && hasIntegers ? domain.integer() : domain)
                        .dividedBy(quantityUnit));
            }
            amounts.add(x);
            Expression slack = own.penalty == 0
                    ? Expression.of(0)
                    : stage.variable("short" + t, Domain.NONNEGATIVE).dividedBy(quantityUnit);
            Expression cost = shock.times(own.holdingShock).times(stock);
            stock = stock.times(own.decay)
                    .plus(x.get(0))
                    .minus(x.get(1))
                    .plus(slack)
                    .minus(inflow);
            stage.require("stock" + t, stock.times(quantityUnit).atLeast(0));
            Expression use = Expression.sum(List.of(0, 1, 2), k -> x.get(k).times(own.use[k]))
                    .minus(slack);
            cost = cost.plus(Expression.sum(List.of(0, 1, 2), k -> x.get(k).times(own.cost[k])))
                    .plus(stock.times(own.holding))
                    .plus(slack.times(own.penalty));
            if (shock instanceof Uncertain value) {
                drawn.add(value);
                use = use.plus(shock.times(own.previousShock)
                                .plus(own.previous)
                                .times(amounts.get(t - 1).get(2)))
                        .plus(amounts.get(t - own.lag).get(1).times(own.lagged));
                cost = cost.plus(shock.times(x.get(0)
                                .times(own.costShock)
                                .plus(amounts.get(t - 1).get(0).times(own.lateCostShock))
                                .plus(1)))
                        .plus(before.times(own.rememberedCost).times(x.get(1)));
            }
            Expression excess =
                    use.minus(shock.times(own.limitShock).plus(own.limit)).times(own.rowUnit);
            stage.require("use" + t, own.isEquation ? excess.equalTo(0) : excess.atMost(0));
            if (sign > 0) {
                stage.minimize(cost.times(costUnit));
            } else {
                stage.maximize(cost.times(-costUnit));
            }
        }
        return model.build().instantiate(uncertainty(drawn), warning -> {});
    }

    /** Returns the extensive form, whose objective is the nested measure of the costs. */
    LinearProgram whole() {
        LinearProgram.Builder builder = LinearProgram.builder();
        int one = builder.addColumn(0, 1, 1);
        new Node(builder, one, List.of(), Map.of(), 2, 0, -1).cost().forEach(builder::cost);
        return builder.build();
    }

    /** Returns every path of shocks that can happen. */
    Scenarios paths() {
        List<double[]> paths = List.of(new double[] {1, -1});
        for (int t = 1; t < stageCount; t++) {
            List<double[]> longer = new ArrayList<>();
            for (double[] path : paths) {
                double[] next = chances[isMarkov ? (int) path[path.length - 1] + 1 : 0];
                IntStream.range(0, next.length).filter(k -> next[k] > 0).forEach(k -> {
                    double[] more = Arrays.copyOf(path, path.length + 1);
                    more[0] *= next[k];
                    more[path.length] = k;
                    longer.add(more);
                });
            }
            paths = longer;
        }
        List<double[]> all = paths;
        return new Scenarios() {
            @Override
            public int count() {
                return all.size();
            }

            @Override
            public double probability(int scenario) {
                return all.get(scenario)[0];
            }

            @Override
            public void values(int scenario, double[] into) {
                Arrays.setAll(into, t -> shocks[(int) all.get(scenario)[t + 2]]);
            }
        };
    }

    private Uncertainty uncertainty(List<Uncertain> drawn) {
        if (isMarkov) {
            return Uncertainty.markovChain(drawn, shocks, chances[0], Arrays.copyOfRange(chances, 1, chances.length));
        }
        return Uncertainty.independent(drawn.stream()
                .map(value -> Uncertainty.scenarios(IntStream.range(0, shocks.length)
                        .mapToObj(k -> Scenario.of(value, shocks[k]).withProbability(chances[0][k]))
                        .toList()))
                .toArray(Uncertainty[]::new));
    }

    private double[] chances(Random random) {
        double[] weights =
                random.ints(shocks.length, isMarkov ? 0 : 1, 4).asDoubleStream().toArray();
        weights[random.nextInt(weights.length)]++;
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(share -> share / total).toArray();
    }

    /** One node of the tree. A linear formula is a map from columns to coefficients, with a column fixed at 1. */
    private final class Node {
        private final LinearProgram.Builder builder;
        private final int one;
        private final List<int[]> amounts;
        private final Map<Integer, Double> stock = new HashMap<>();
        private final Map<Integer, Double> cost = new HashMap<>();
        private final double inflow;
        private final double shock;
        private final int outcome;

        Node(
                LinearProgram.Builder builder,
                int one,
                List<int[]> earlier,
                Map<Integer, Double> oldStock,
                double oldInflow,
                double before,
                int outcome) {
            this.builder = builder;
            this.one = one;
            this.outcome = outcome;
            int t = earlier.size();
            Numbers own = stages.get(t);
            shock = t == 0 ? 0 : shocks[outcome];
            inflow = own.persistence * oldInflow + shock;
            int[] x = IntStream.range(0, WIDTH)
                    .map(k -> builder.addColumn(0, 0, k == 2 && own.isCappedByInflow ? inflow + 10 : own.upper[k]))
                    .toArray();
            builder.integer(x[0], t == 0 && hasIntegers);
            amounts = Stream.concat(earlier.stream(), Stream.of(x)).toList();
            int slack = builder.addColumn(0, 0, own.penalty == 0 ? 0 : INFINITY);
            add(stock, own.decay, oldStock);
            add(stock, 1, Map.of(x[0], 1.0, x[1], -1.0, slack, 1.0, one, -inflow));
            require(stock, 0, INFINITY);
            Map<Integer, Double> use =
                    new HashMap<>(Map.of(x[0], own.use[0], x[1], own.use[1], x[2], own.use[2], slack, -1.0));
            add(
                    cost,
                    1,
                    Map.of(
                            x[0],
                            own.cost[0] + shock * own.costShock,
                            x[1],
                            own.cost[1] + before * own.rememberedCost,
                            x[2],
                            own.cost[2],
                            slack,
                            own.penalty,
                            one,
                            shock));
            add(cost, own.holding, stock);
            add(cost, own.holdingShock * shock, oldStock);
            if (t > 0) {
                add(
                        use,
                        1,
                        Map.of(
                                earlier.get(t - 1)[2],
                                own.previous + shock * own.previousShock,
                                earlier.get(t - own.lag)[1],
                                own.lagged));
                add(cost, shock, Map.of(earlier.get(t - 1)[0], own.lateCostShock));
            }
            double limit = own.limit + shock * own.limitShock;
            require(use, own.isEquation ? limit : -INFINITY, limit);
        }

        /** Returns the cost from here on: the stage's own, and Rockafellar and Uryasev's form of what follows. */
        Map<Integer, Double> cost() {
            if (amounts.size() == stageCount) {
                return cost;
            }
            int threshold = builder.addColumn(0, -INFINITY, INFINITY);
            add(cost, weight, Map.of(threshold, 1.0));
            double[] next = chances[isMarkov ? outcome + 1 : 0];
            for (int k = 0; k < next.length; k++) {
                if (next[k] > 0) {
                    Map<Integer, Double> later = new Node(builder, one, amounts, stock, inflow, shock, k).cost();
                    add(cost, (1 - weight) * next[k], later);
                    if (weight > 0) {
                        int excess = builder.addColumn(0, 0, INFINITY);
                        add(cost, weight * next[k] / (1 - level), Map.of(excess, 1.0));
                        add(later, -1, Map.of(threshold, 1.0, excess, 1.0));
                        require(later, -INFINITY, 0);
                    }
                }
            }
            return cost;
        }

        private void require(Map<Integer, Double> formula, double lower, double upper) {
            int row = builder.addRow(lower, upper);
            formula.forEach((column, value) -> builder.addCoefficient(row, column, value));
        }

        private void add(Map<Integer, Double> sum, double factor, Map<Integer, Double> terms) {
            terms.forEach((column, value) -> sum.merge(column, factor * value, Double::sum));
        }
    }
}
