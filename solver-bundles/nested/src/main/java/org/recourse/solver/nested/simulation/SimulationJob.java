package org.recourse.solver.nested.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Status;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.solver.nested.stage.StageProblems;
import org.recourse.solver.workers.Workers;

/**
 * Follows a plan along many paths, on all threads. Each path always goes to the same block, so threads change nothing.
 */
final class SimulationJob implements Job<SimulationJob.Batch, List<List<StageDecision>>> {
    private static final int BLOCKS = 8;
    private static final int PATHS_IN_BLOCK = 16;
    private static final int MOST_REMEMBERED = 20_000;

    private final StrategyFollower follower;
    private final IntFunction<List<PolicyGraph.Edge>> paths;
    private final SolveContext context;
    private final List<StageProblems> problems;

    /** Cold solves are slow, but their answers can be used again. */
    private final Map<Fingerprint, Optional<StageDecision>> remembered = new ConcurrentHashMap<>();

    /** The paths of one round. */
    record Batch(int first, int end) {}

    SimulationJob(StrategyFollower follower, IntFunction<List<PolicyGraph.Edge>> paths, SolveContext context) {
        this.follower = follower;
        this.paths = paths;
        this.context = context;
        problems = Stream.generate(() -> new StageProblems(follower.stages, follower::open, BLOCKS))
                .limit(BLOCKS)
                .toList();
    }

    Simulation run(int count, Optional<Scenarios> given, Consumer<SimulatedPath> listener) {
        PathStatistics statistics =
                new PathStatistics(follower, given, context.settings().confidence());
        try (Workers<Batch, List<List<StageDecision>>> workers = new Workers<>(this, context)) {
            for (int next = 0; next < count; ) {
                Batch batch = new Batch(next, Math.min(count, next + BLOCKS * PATHS_IN_BLOCK));
                for (List<StageDecision> path :
                        workers.evaluate(batch).stream().flatMap(List::stream).toList()) {
                    listener.accept(statistics.add(next, path));
                    next++;
                }
            }
            return statistics.finish(Status.CONVERGED);
        } catch (Stopped stopped) {
            return statistics.finish(Stopped.status(context));
        } finally {
            problems.forEach(StageProblems::close);
        }
    }

    @Override
    public int blockCount() {
        return BLOCKS;
    }

    @Override
    public Evaluator<Batch, List<List<StageDecision>>> newEvaluator() {
        return new Evaluator<>() {
            @Override
            public Optional<List<List<StageDecision>>> evaluate(
                    Decision<Batch> batch, int block, BooleanSupplier stop) {
                int first = batch.value().first + block * PATHS_IN_BLOCK;
                List<List<StageDecision>> decided = IntStream.range(
                                first, Math.min(batch.value().end, first + PATHS_IN_BLOCK))
                        .takeWhile(path -> !stop.getAsBoolean())
                        .mapToObj(path -> follow(path, problems.get(block)))
                        .toList();
                return stop.getAsBoolean() ? Optional.empty() : Optional.of(decided);
            }

            @Override
            public void close() {}
        };
    }

    private List<StageDecision> follow(int path, StageProblems own) {
        List<StageDecision> decisions = new ArrayList<>(List.of(follower.first()));
        for (PolicyGraph.Edge edge : paths.apply(path)) {
            double[] state = decisions.get(decisions.size() - 1).nextState();
            Optional<StageDecision> decided = follower.setup.plan().isCertified()
                    ? cold(edge, state, own)
                    : follower.decideAt(own.warm(edge), edge, state);
            if (decided.isEmpty()) {
                break;
            }
            decisions.add(decided.get());
        }
        return decisions;
    }

    private Optional<StageDecision> cold(PolicyGraph.Edge edge, double[] state, StageProblems own) {
        Fingerprint place = Fingerprint.exact(
                DoubleStream.concat(
                                DoubleStream.concat(Arrays.stream(edge.values()), DoubleStream.of(edge.discount())),
                                Arrays.stream(state))
                        .toArray(),
                edge.target());
        Optional<StageDecision> decided = Objects.requireNonNullElseGet(
                remembered.get(place), () -> follower.decideAt(own.cold(edge), edge, state));
        if (remembered.size() < MOST_REMEMBERED) {
            remembered.put(place, decided);
        }
        return decided;
    }
}
