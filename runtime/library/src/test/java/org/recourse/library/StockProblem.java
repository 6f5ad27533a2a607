package org.recourse.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A random stock problem with statistics, squares or a measure of risk, in random units. With one decision and a known
 * recourse, its optimum follows from the definitions by a search along a line.
 */
final class StockProblem {
    private static final double MOST = 16;

    final StringBuilder text = new StringBuilder();
    final StringBuilder table = new StringBuilder("probability,demand,yield\n");
    final List<String> solvers = new ArrayList<>(List.of("lshaped"));
    String risk = "expectation";

    /** What the model's objective is, for one unit of the cost here. */
    final double costUnit;

    final double stockUnit;

    /** Each constraint across scenarios, as a function of the stock. */
    final List<DoubleUnaryOperator> values = new ArrayList<>();

    private final Random random;
    private final double[] probabilities;
    private final double[] demands;
    private final double[] yields;
    private final boolean isInteger;
    private final List<DoubleUnaryOperator> costs = new ArrayList<>();
    private final List<DoubleUnaryOperator> violations = new ArrayList<>();
    private double least;

    StockProblem(long seed) {
        random = new Random(seed);
        int count = 2 + random.nextInt(12);
        double[] weights = random.doubles(count, 0.2, 1).toArray();
        probabilities = Arrays.stream(weights)
                .map(weight -> weight / Arrays.stream(weights).sum())
                .toArray();
        demands = random.doubles(count, 2, 10).toArray();
        yields = random.nextBoolean()
                ? random.doubles(count, 0.7, 1.3).toArray()
                : DoubleStream.generate(() -> 1).limit(count).toArray();
        isInteger = random.nextInt(4) == 0;
        double quantity = Math.pow(10, 4 * random.nextInt(3) - 4);
        stockUnit = isInteger ? 1 : quantity;
        costUnit = (random.nextBoolean() ? 1 : -1) * Math.pow(10, 4 * random.nextInt(3) - 3);
        IntStream.range(0, count)
                .forEach(k -> table.append(probabilities[k] + "," + demands[k] * quantity + "," + yields[k] + "\n"));
        double wear = random.nextInt(2) * random.nextDouble();
        String sense = (costUnit > 0 ? "minimize " : "maximize ") + costUnit;
        text.append("""
                stage 1
                  var stock >= 0, <= %s%s
                  let x = stock / %s
                  %s * (2 * x + %s * x * x)
                stage 2
                  uncertain demand, yield
                  var rush >= 0
                  let short = rush / %s
                  let gap = demand / %s - %s * x
                  short >= gap
                """.formatted(
                        MOST * stockUnit,
                        isInteger ? ", integer" : "",
                        stockUnit,
                        sense,
                        wear / 8,
                        quantity,
                        quantity,
                        yields[0] == 1 ? "1" : "yield"));
        costs.add(x -> 2 * x + wear / 8 * x * x);
        DoubleFunction<double[]> losses = x -> Arrays.stream(shortages(x))
                .map(each -> 3 * each + wear * each * each)
                .toArray();
        String more = random.nextInt(4) == 0 ? addRisk(losses) : addStatistics(losses);
        text.append("  %s * (3 * short + %s * short ^ 2%s)%n".formatted(sense, wear, more));
    }

    /** Returns the least cost, or infinity if no stock is feasible. */
    double optimum() {
        DoubleUnaryOperator penalized = x -> costAt(x) + 1e6 * violation(x);
        double best = isInteger
                ? IntStream.rangeClosed((int) Math.ceil(least), (int) MOST)
                        .asDoubleStream()
                        .reduce((one, other) ->
                                penalized.applyAsDouble(one) <= penalized.applyAsDouble(other) ? one : other)
                        .orElseThrow()
                : lowest(penalized, least, MOST);
        return violation(best) > 1e-9 ? Double.POSITIVE_INFINITY : costAt(best);
    }

    double costAt(double x) {
        return costs.stream().mapToDouble(cost -> cost.applyAsDouble(x)).sum();
    }

    private String addRisk(DoubleFunction<double[]> losses) {
        solvers.add("nested");
        double size = 0.05 + random.nextDouble() / 2;
        boolean isRobust = random.nextBoolean();
        risk = isRobust ? "robust:radius=" + size : "entropic:gamma=" + size / Math.abs(costUnit);
        costs.add(x -> isRobust
                ? worstMean(losses.apply(x), size)
                : Math.log(mean(Arrays.stream(losses.apply(x))
                                .map(loss -> Math.exp(size * loss))
                                .toArray()))
                        / size);
        return "";
    }

    /** Returns the objective's further terms. */
    private String addStatistics(DoubleFunction<double[]> losses) {
        solvers.add("extensive");
        costs.add(x -> mean(losses.apply(x)));
        double level = 0.5 + 0.45 * random.nextDouble();
        for (int count = random.nextInt(3); count > 0; count--) {
            switch (random.nextInt(5)) {
                case 0 -> limit("mean(short)", x -> mean(shortages(x)), 1);
                case 1 -> limit("mean(max(gap, 0))", x -> mean(shortages(x)), 1);
                case 2 -> limit("cvar(gap, " + level + ")", x -> cvar(gaps(x), level), 2);
                case 3 -> limit("variance(gap)", x -> variance(gaps(x)), 12);
                default -> requireService(random.nextBoolean() ? "gap <= 0" : "short <= 0", level);
            }
        }
        if (values.isEmpty()) {
            solvers.addAll(isInteger ? List.of("nested") : List.of("nested", "sddp", "ph"));
        }
        double weight = random.nextInt(2) * random.nextDouble();
        costs.add(x -> weight * (cvar(shortages(x), level) + variance(gaps(x))));
        return weight == 0 ? "" : " + %s * (cvar(short, %s) + variance(gap))".formatted(weight, level);
    }

    private void limit(String formula, DoubleUnaryOperator value, double most) {
        double limit = most * (0.05 + random.nextDouble());
        text.append("  " + formula + " <= " + limit + "\n");
        values.add(value);
        violations.add(x -> Math.max(0, value.applyAsDouble(x) - limit));
    }

    private void requireService(String event, double level) {
        text.append("  probability(" + event + ") >= " + level + "\n");
        DoubleUnaryOperator served =
                x -> mean(Arrays.stream(gaps(x)).map(gap -> gap <= 1e-7 ? 1 : 0).toArray());
        values.add(served);
        least = IntStream.range(0, demands.length)
                .mapToDouble(k -> demands[k] / yields[k])
                .filter(x -> served.applyAsDouble(x) >= level)
                .min()
                .orElseThrow();
        if (event.startsWith("short") || yields[0] != 1) {
            solvers.remove("lshaped");
        }
    }

    private double violation(double x) {
        return violations.stream().mapToDouble(each -> each.applyAsDouble(x)).sum();
    }

    private double[] gaps(double x) {
        return IntStream.range(0, demands.length)
                .mapToDouble(k -> demands[k] - yields[k] * x)
                .toArray();
    }

    private double[] shortages(double x) {
        return Arrays.stream(gaps(x)).map(gap -> Math.max(0, gap)).toArray();
    }

    private double mean(double[] each) {
        return IntStream.range(0, each.length)
                .mapToDouble(k -> probabilities[k] * each[k])
                .sum();
    }

    private double variance(double[] each) {
        return mean(Arrays.stream(each).map(value -> value * value).toArray()) - Math.pow(mean(each), 2);
    }

    private double cvar(double[] each, double level) {
        return Arrays.stream(each)
                .map(threshold -> threshold
                        + mean(Arrays.stream(each)
                                        .map(value -> Math.max(0, value - threshold))
                                        .toArray())
                                / (1 - level))
                .min()
                .orElseThrow();
    }

    /** The worst probabilities are the nearest ones to a step along the losses, of a length found by bisection. */
    private double worstMean(double[] losses, double radius) {
        DoubleFunction<double[]> weights = step -> {
            DoubleFunction<double[]> shifted = shift -> IntStream.range(0, losses.length)
                    .mapToDouble(k -> Math.max(0, probabilities[k] + step * losses[k] - shift))
                    .toArray();
            return shifted.apply(
                    root(shift -> 1 - Arrays.stream(shifted.apply(shift)).sum(), 0, 1 + 200 * step));
        };
        double[] worst = weights.apply(Math.exp(root(
                logarithm -> {
                    double[] moved = weights.apply(Math.exp(logarithm));
                    return IntStream.range(0, moved.length)
                                    .mapToDouble(k -> Math.pow(moved[k] - probabilities[k], 2))
                                    .sum()
                            - radius * radius;
                },
                -12,
                9)));
        return IntStream.range(0, losses.length)
                        .mapToDouble(k -> worst[k] * losses[k])
                        .sum()
                / Arrays.stream(worst).sum();
    }

    private static double root(DoubleUnaryOperator rising, double from, double to) {
        double[] ends = {from, to};
        for (int step = 0; step < 48; step++) {
            double middle = (ends[0] + ends[1]) / 2;
            ends[rising.applyAsDouble(middle) < 0 ? 0 : 1] = middle;
        }
        return ends[1];
    }

    private static double lowest(DoubleUnaryOperator convex, double from, double to) {
        double[] ends = {from, to};
        for (int step = 0; step < 50; step++) {
            double left = 0.51 * ends[0] + 0.49 * ends[1];
            double right = 0.49 * ends[0] + 0.51 * ends[1];
            boolean isLeft = convex.applyAsDouble(left) < convex.applyAsDouble(right);
            ends[isLeft ? 1 : 0] = isLeft ? right : left;
        }
        return ends[0];
    }
}
