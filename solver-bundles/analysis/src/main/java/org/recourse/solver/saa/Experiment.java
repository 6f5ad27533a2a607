package org.recourse.solver.saa;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.Costs;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.program.Program;

/** Chooses a candidate decision, and then observes it on samples that had no part in the choice. */
final class Experiment {
    private final SamplingPlan plan;
    private final Solves solves;
    private final Draws draws;
    private final Map<String, Double> meanDecision;

    /** The mean of the last round's solutions. Costs are convex, so it tends to beat each of them. */
    private Map<String, Double> average = Map.of();

    private Map<String, Double> candidate = Map.of();
    private Map<String, String> configuration = Map.of();
    private boolean takesStart;

    /** What one round saw. */
    record Evidence(
            int size,
            Map<String, Double> decision,
            List<Observation> solved,
            List<Observation> batches,
            Optional<Costs> costs) {
        Figures figures(double error) {
            return batches.isEmpty() ? Figures.exact(solved.get(0)) : Figures.estimated(solved, batches, error);
        }

        List<Conflict> conflicts() {
            return Stream.concat(solved.stream(), batches.stream())
                    .map(Observation::conflicts)
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse(List.of());
        }
    }

    private record Replication(Observation observation, Map<String, Double> decision) {}

    Experiment(SamplingPlan plan, Solves solves, Draws draws, Map<String, Double> meanDecision) {
        this.plan = plan;
        this.solves = solves;
        this.draws = draws;
        this.meanDecision = meanDecision;
    }

    /** Returns the latest candidate, which may not have been observed yet. */
    Map<String, Double> candidate() {
        return candidate;
    }

    Map<String, String> configuration() {
        return configuration;
    }

    /** Runs a round, unless its first instance is unbounded and so gives no candidate. */
    Optional<Evidence> sample(int size) {
        if (lead(draws.next(size)).status() == Status.UNBOUNDED) {
            return Optional.empty();
        }
        if (!average.isEmpty()) {
            candidate = better(List.of(candidate, average), draws.next(size));
        }
        IntFunction<Program> instances = draws.next(plan.replications(), index -> size);
        List<Replication> replications = solves.each(plan.replications(), (index, share) -> {
            Program instance = instances.apply(index);
            Result solution = solves.solve(instance, started(share));
            return new Replication(
                    observe(solves.evaluate(instance, candidate, share), bound(solution), share), solution.decision());
        });
        average = average(replications);

        IntFunction<Program> samples =
                draws.next(plan.batches(), index -> plan.batchSize().orElse(size));
        AtomicReference<@Nullable Costs> costs = new AtomicReference<>();
        List<Observation> batches = solves.each(plan.batches(), (index, share) -> {
            Result evaluation = solves.evaluate(samples.apply(index), candidate, share);
            if (index == 0 && evaluation.status().isSolved()) {
                costs.set(evaluation.costs());
            }
            return observe(evaluation, Double.NaN, share);
        });
        List<Observation> solved =
                replications.stream().map(Replication::observation).toList();
        return Optional.of(new Evidence(size, candidate, solved, batches, Optional.ofNullable(costs.get())));
    }

    /** Solves the program over every outcome, in place of a round. */
    Evidence enumerate(Program whole) {
        Result solution = lead(whole);
        if (solution.status() == Status.UNBOUNDED) {
            throw new Halt(Status.UNBOUNDED, solution);
        }
        return solves.alone(all -> {
            Result evaluation = solves.evaluate(whole, candidate, all);
            Optional<Costs> costs = evaluation.status().isSolved() ? Optional.of(evaluation.costs()) : Optional.empty();
            return new Evidence(
                    solution.scenarios(),
                    candidate,
                    List.of(observe(evaluation, bound(solution), all)),
                    List.of(),
                    costs);
        });
    }

    /** Solves the instance that proposes a candidate. */
    private Result lead(Program instance) {
        try {
            Result solution = solves.alone(all -> solves.solve(instance, started(all)));
            if (solution.status().isSolved()) {
                candidate = solution.decision();
                configuration = solution.configuration();
                takesStart = solves.takesStart(solution);
            }
            return solution;
        } catch (Halt halt) {
            candidate = candidate.isEmpty() ? halt.decision() : candidate;
            throw halt;
        }
    }

    private Settings started(Settings settings) {
        return takesStart ? settings.withStart(candidate) : settings;
    }

    private Map<String, Double> better(List<Map<String, Double>> pair, Program sample) {
        List<Double> losses =
                solves.each(2, (index, share) -> Solves.loss(solves.evaluate(sample, pair.get(index), share)));
        return pair.get(losses.get(1) < losses.get(0) ? 1 : 0);
    }

    private Observation observe(Result evaluation, double bound, Settings share) {
        Program sample = evaluation.program();
        if (evaluation.status() == Status.UNBOUNDED) {
            // A feasible decision's recourse has no limit in a possible scenario.
            throw new Halt(Status.UNBOUNDED, null);
        }
        return new Observation(
                bound,
                Solves.loss(evaluation),
                plan.hasComparisons() ? Solves.loss(solves.waitAndSee(sample, share)) : Double.NaN,
                meanDecision.isEmpty() ? Double.NaN : Solves.loss(solves.evaluate(sample, meanDecision, share)),
                evaluation.conflicts());
    }

    private static double bound(Result solution) {
        return Double.isNaN(solution.bound())
                ? Double.NEGATIVE_INFINITY
                : solution.sense().sign() * solution.bound();
    }

    /** A running mean keeps a value exact that all solutions share. */
    private static Map<String, Double> average(List<Replication> replications) {
        Map<String, Double> mean = new LinkedHashMap<>();
        int count = 0;
        for (Replication replication : replications) {
            if (!replication.decision().isEmpty()) {
                int seen = ++count;
                replication
                        .decision()
                        .forEach((name, value) -> mean.merge(name, value, (old, next) -> old + (next - old) / seen));
            }
        }
        return Collections.unmodifiableMap(mean);
    }
}
