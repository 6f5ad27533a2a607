package org.recourse.solver.nested;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.recourse.api.Settings;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.risk.Risk;
import org.recourse.fixtures.Workspace;

/**
 * Stocks under random demand, with their optimum by dynamic programming. The data are whole numbers and the
 * constraints those of a flow, so some optimal plan keeps every stock whole.
 */
final class RandomStock {
    final int period;
    final int stocks;
    final double unit;

    /** Of a round, or 0 if the stages do not repeat. */
    double discount;

    boolean isWhole;
    int setup;
    int start;

    /** The weight of the worst of the three outcomes in each stage. */
    double aversion;

    final int room;
    final int[][] demands;

    private final int capacity;
    private final int holding;

    /** What a unit of unmet demand costs, or 0 if all must be met. */
    int penalty;

    private final int[] prices;

    RandomStock(long seed, int period, int stocks) {
        SplittableRandom random = new SplittableRandom(seed);
        this.period = period;
        this.stocks = stocks;
        unit = (random.nextBoolean() ? 1 : -1) * new double[] {1, 1, 3.7e-4, 9.1e5}[random.nextInt(4)];
        room = random.nextInt(2, 8);
        start = random.nextInt(room + 1);
        capacity = random.nextInt(3, 8);
        holding = random.nextInt(3);
        penalty = random.nextInt(4) == 0 ? 0 : random.nextInt(8, 30);
        prices = random.ints(period, 1, 9).toArray();
        demands = IntStream.range(0, period)
                .mapToObj(stage -> random.ints(3, 0, 7).toArray())
                .toArray(int[][]::new);
    }

    static Problem read(String model, String distribution) {
        try {
            Path folder = Files.createTempDirectory("model");
            Path file = Files.writeString(folder.resolve("model.sp"), model);
            Path outcomes = Files.writeString(folder.resolve("model.dist"), distribution);
            Problem problem =
                    Workspace.RECOURSE.read(Source.of(file).with(Source.Part.DISTRIBUTION, outcomes), warning -> {});
            for (Path path : new Path[] {file, outcomes, folder}) {
                Files.delete(path);
            }
            return problem;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Problem problem() {
        String sense = unit > 0 ? "minimize" : "maximize";
        String model = String.format(
                Locale.ROOT,
                """
                set S = 1..%d
                param price[2..%d] = %s
                stage 1
                  var stock[1, S] >= %d, <= %<d
                  %s 0 * stock[1, 1]
                stage t in 2..%2$d
                  uncertain need[t, S]
                  var stock[t, S] >= 0, <= %d%s
                  var make[t, S] >= 0
                  var on[t, S] >= 0, <= 1%s
                  var short[t, S] >= 0, <= %d
                  flow[t, s in S]: stock[t, s] = stock[t - 1, s] + make[t, s] + short[t, s] - need[t, s]
                  runs[t, s in S]: make[t, s] <= %d * on[t, s]
                  %5$s %s * sum(s in S) (price[t] * make[t, s] + %d * on[t, s] + %d * stock[t, s] + %d * short[t, s])
                %s
                """,
                stocks,
                period + 1,
                Arrays.toString(prices),
                start,
                sense,
                room,
                isWhole ? ", integer" : "",
                setup > 0 ? ", integer" : "",
                penalty > 0 ? 100 : 0,
                capacity,
                unit,
                setup,
                holding,
                penalty,
                discount > 0 ? "repeat from 2 discount " + discount : "");
        StringBuilder distribution = new StringBuilder();
        for (int stage = 0; stage < period; stage++) {
            distribution.append(
                    "for s in S: need[" + (stage + 2) + ", s] ~ discrete(" + Arrays.toString(demands[stage]) + ")\n");
        }
        return read(model, distribution.toString());
    }

    Settings settings(double gap) {
        Settings settings = Settings.defaults().withGap(gap).withThreads(1).withMaxIterations(300);
        return aversion > 0 ? settings.with(Risk.ROLE, "cvar:level=0.7,weight=" + aversion) : settings;
    }

    /** Returns the least cost, in the model's unit. It is infinite if demand cannot be met. */
    double optimum() {
        return stocks * costsToGo(0)[start];
    }

    /** Returns one stock's least cost after so many stages of a round, by its level. */
    double[] costsToGo(int done) {
        double[] values = new double[room + 1];
        for (int round = discount > 0 ? 400 : 0; round >= 0; round--) {
            values = Arrays.stream(values).map(value -> discount * value).toArray();
            for (int stage = period - 1; stage >= (round == 0 ? done : 0); stage--) {
                values = before(stage, values);
            }
        }
        return values;
    }

    private double[] before(int stage, double[] later) {
        return IntStream.rangeClosed(0, room)
                .mapToDouble(level -> {
                    double[] costs = Arrays.stream(demands[stage])
                            .mapToDouble(need -> least(stage, level - need, later))
                            .sorted()
                            .toArray();
                    return Double.isInfinite(costs[2])
                            ? costs[2]
                            : aversion * costs[2] + (1 - aversion) * (costs[0] + costs[1] + costs[2]) / 3;
                })
                .toArray();
    }

    private double least(int stage, int left, double[] later) {
        double least = Double.POSITIVE_INFINITY;
        for (int next = Math.max(0, left); next <= room; next++) {
            for (int made = 0; made <= Math.min(capacity, next - left); made++) {
                int lacking = next - left - made;
                double cost = prices[stage] * made + (made > 0 ? setup : 0) + holding * next + penalty * lacking;
                least = lacking > 0 && penalty == 0 ? least : Math.min(least, cost + later[next]);
            }
        }
        return least;
    }
}
