package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.support.Dense;
import org.recourse.support.Fingerprint;
import org.recourse.support.Lattice;
import org.recourse.support.PolicyFault;
import org.recourse.support.Stopped;
import org.recourse.support.Tolerance;

/** Where one block, or the master, works: its engines, and the cuts that it has made since it last handed them in. */
final class Bench implements AutoCloseable {
    private static final int MOST_SETTLED = 100_000;

    final Layout layout;
    final Solvers solvers;
    BooleanSupplier stop = () -> false;

    boolean isSampling;

    /** The cuts made so far. */
    long news;

    private final Kit kit;
    private final Optional<RiskMeasure> measure;
    private final Knowledge knowledge;
    private final Map<Integer, Planes> extended = new HashMap<>();
    private final List<Lesson> lessons = new ArrayList<>();

    /** The true costs of forks at states where the cuts have reached them, so that nothing is left to learn there. */
    private final Map<Fingerprint, Double> settled = new HashMap<>();

    private long solves;
    private long pivots;

    Bench(Kit kit, Knowledge knowledge, int blockCount) {
        this.kit = kit;
        this.knowledge = knowledge;
        layout = kit.layout();
        measure = kit.measure();
        solvers = new Solvers(layout, kit.engine(), blockCount);
    }

    Planes planes(int fork) {
        return fork == Lattice.END ? Planes.NONE : extended.getOrDefault(fork, knowledge.of(fork));
    }

    Solved solve(Lattice.Node node, double[] state, boolean isRay, boolean isCold) {
        Stopped.check(stop);
        StageSolver solver = isCold ? solvers.cold(node) : solvers.warm(node);
        solver.isRough = isSampling && !isRay;
        long before = solver.pivots();
        Solved solved = solver.solve(node, state, isRay, planes(node.fork()), stop);
        solves++;
        pivots += solver.pivots() - before;
        return solved;
    }

    /** Keeps a cut if it is news. */
    void offer(Lesson lesson) {
        if (planes(lesson.fork()).isNews(lesson.plane(), lesson.state(), lesson.isRay())) {
            extended.computeIfAbsent(lesson.fork(), fork -> new Planes(knowledge.of(fork)))
                    .add(lesson.plane());
            lessons.add(lesson);
            news++;
        }
    }

    /** Returns the weights under which the mean of some costs is what they count for. */
    double[] weights(double[] probabilities, double[] costs) {
        if (measure.isEmpty()) {
            return probabilities;
        }
        double[] weights = measure.get().weights(probabilities.clone(), costs.clone());
        if (weights.length != costs.length
                || !Arrays.stream(weights).allMatch(weight -> weight >= 0)
                || Math.abs(Arrays.stream(weights).sum() - 1) > Tolerance.ACCURACY) {
            throw PolicyFault.of(Risk.ROLE, kit.risk().orElseThrow(), "weights that are no probabilities");
        }
        return weights;
    }

    double measure(double[] probabilities, double[] costs) {
        return Dense.dot(weights(probabilities, costs), costs);
    }

    @Nullable
    Double settled(Fingerprint place) {
        return settled.get(place);
    }

    void settle(Fingerprint place, double cost) {
        if (settled.size() == MOST_SETTLED) {
            settled.clear();
        }
        settled.put(place, cost);
    }

    /** Hands in the cuts and the counts since the last report. */
    Report report(Report.Ending ending, double[] values) {
        Report report = new Report(ending, values, List.copyOf(lessons), solves, pivots);
        lessons.clear();
        extended.clear();
        solves = 0;
        pivots = 0;
        return report;
    }

    @Override
    public void close() {
        solvers.close();
    }
}
