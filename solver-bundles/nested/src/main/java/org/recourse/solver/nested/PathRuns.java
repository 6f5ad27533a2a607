package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Status;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.plugin.Selection;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.support.Fingerprint;
import org.recourse.support.Lattice;
import org.recourse.support.Stopped;

/**
 * Follows a plan along many paths, on all threads. Each path always goes to the same block, so threads change nothing.
 */
final class PathRuns implements Job<PathRuns.Batch, List<List<Played>>> {
    private static final int BLOCKS = 8;
    private static final int PATHS_IN_BLOCK = 16;
    private static final int MOST_REMEMBERED = 20_000;

    private final PlanFollower follower;
    private final IntFunction<List<Lattice.Node>> paths;
    private final SolveContext context;
    private final List<Solvers> solvers;

    /** Cold solves are slow, but their answers can be used again. */
    private final Map<Fingerprint, Optional<Played>> remembered = new ConcurrentHashMap<>();

    /** The paths of one round. */
    record Batch(int first, int end) {}

    PathRuns(PlanFollower follower, IntFunction<List<Lattice.Node>> paths, SolveContext context) {
        this.follower = follower;
        this.paths = paths;
        this.context = context;
        solvers = Stream.generate(() -> new Solvers(follower.layout, follower.engine, BLOCKS))
                .limit(BLOCKS)
                .toList();
    }

    Simulation run(
            int count, IntFunction<String> names, IntToDoubleFunction weights, Consumer<SimulatedPath> listener) {
        Tally tally = new Tally(follower, context.settings().confidence());
        Selection<Execution> execution = context.select(Execution.ROLE, "synchronous");
        try (Rounds<Batch, List<List<Played>>> rounds = execution.plugin().start(this, execution.options(), context)) {
            for (int next = 0; next < count; ) {
                rounds.submit(new Batch(next, Math.min(count, next + BLOCKS * PATHS_IN_BLOCK)));
                List<Reply<List<List<Played>>>> replies = new ArrayList<>();
                while (replies.size() < BLOCKS) {
                    replies.addAll(rounds.await());
                    Stopped.check(context::isStopRequested);
                }
                replies.sort(Comparator.comparingInt(reply -> reply.work().block()));
                for (List<Played> path : replies.stream()
                        .flatMap(reply -> reply.value().stream())
                        .toList()) {
                    listener.accept(tally.add(names.apply(next), weights.applyAsDouble(next), path));
                    next++;
                }
            }
            return tally.finish(Status.CONVERGED);
        } catch (Stopped stopped) {
            return tally.finish(context.limitReached().orElse(Status.INTERRUPTED));
        } finally {
            solvers.forEach(Solvers::close);
        }
    }

    @Override
    public int blockCount() {
        return BLOCKS;
    }

    @Override
    public Evaluator<Batch, List<List<Played>>> newEvaluator() {
        return new Evaluator<>() {
            @Override
            public Optional<List<List<Played>>> evaluate(Decision<Batch> batch, int block, BooleanSupplier stop) {
                int first = batch.value().first + block * PATHS_IN_BLOCK;
                List<List<Played>> played = IntStream.range(first, Math.min(batch.value().end, first + PATHS_IN_BLOCK))
                        .takeWhile(path -> !stop.getAsBoolean())
                        .mapToObj(path -> follow(path, solvers.get(block)))
                        .toList();
                return stop.getAsBoolean() ? Optional.empty() : Optional.of(played);
            }

            @Override
            public void close() {}
        };
    }

    private List<Played> follow(int path, Solvers own) {
        List<Played> stages = new ArrayList<>(List.of(follower.first()));
        for (Lattice.Node node : paths.apply(path)) {
            double[] state = stages.get(stages.size() - 1).next();
            Optional<Played> played = follower.setup.plan().isCertified()
                    ? cold(node, state, own)
                    : follower.play(own.warm(node), node, state);
            if (played.isEmpty()) {
                break;
            }
            stages.add(played.get());
        }
        return stages;
    }

    private Optional<Played> cold(Lattice.Node node, double[] state, Solvers own) {
        Fingerprint place = Fingerprint.exact(
                DoubleStream.concat(Arrays.stream(node.values()), Arrays.stream(state))
                        .toArray(),
                node.fork());
        Optional<Played> played =
                Objects.requireNonNullElseGet(remembered.get(place), () -> follower.play(own.cold(node), node, state));
        if (remembered.size() < MOST_REMEMBERED) {
            remembered.put(place, played);
        }
        return played;
    }
}
