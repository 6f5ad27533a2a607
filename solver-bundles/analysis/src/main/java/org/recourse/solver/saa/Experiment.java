package org.recourse.solver.saa;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.Costs;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.program.Program;
import org.recourse.solver.saa.Answers.Sample;

/** Chooses a candidate decision, and then observes it on samples that had no part in the choice. */
final class Experiment {
    private final SamplingPlan plan;
    private final Solves solves;
    private final Answers answers;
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
            Supplier<Optional<Costs>> costs) {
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

    private record Batch(Observation observation, Supplier<Optional<Costs>> costs) {}

    private record Replication(Observation observation, Map<String, Double> decision) {}

    Experiment(SamplingPlan plan, Solves solves, Answers answers, Draws draws, Map<String, Double> meanDecision) {
        this.plan = plan;
        this.solves = solves;
        this.answers = answers;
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
        if (lead(answers.on(draws.next(size))).isUnbounded()) {
            return Optional.empty();
        }
        if (!average.isEmpty()) {
            candidate = better(List.of(candidate, average), answers.on(draws.next(size)));
        }
        IntFunction<Program> instances = draws.next(plan.replications(), index -> size);
        List<Replication> replications = solves.each(plan.replications(), (index, share) -> {
            Sample instance = answers.on(instances.apply(index));
            Answer solution = instance.solve(started(share));
            return new Replication(
                    observe(instance, instance.evaluate(candidate, false, share), solution.bound(), share),
                    solution.decision());
        });
        average = average(replications);

        IntFunction<Program> samples =
                draws.next(plan.batches(), index -> plan.batchSize().orElse(size));
        List<Batch> batches = solves.each(
                plan.batches(),
                (index, share) -> batch(answers.on(samples.apply(index)), index == 0, Double.NaN, share));
        List<Observation> solved =
                replications.stream().map(Replication::observation).toList();
        return Optional.of(new Evidence(
                size,
                candidate,
                solved,
                batches.stream().map(Batch::observation).toList(),
                batches.get(0).costs()));
    }

    /** Solves the program over every outcome, in place of a round. */
    Evidence enumerate(Program whole) {
        Sample sample = answers.on(whole);
        Answer solution = lead(sample);
        if (solution.isUnbounded()) {
            throw new Halt(Status.UNBOUNDED, null);
        }
        Batch all = solves.alone(settings -> batch(sample, true, solution.bound(), settings));
        return new Evidence(whole.scenarios().count(), candidate, List.of(all.observation), List.of(), all.costs);
    }

    private Batch batch(Sample sample, boolean withCosts, double bound, Settings share) {
        Map<String, Double> decision = candidate;
        Answer evaluation = sample.evaluate(decision, withCosts, share);
        return new Batch(
                observe(sample, evaluation, bound, share),
                withCosts ? () -> sample.costs(evaluation, decision) : Optional::empty);
    }

    /** Solves the instance that proposes a candidate. */
    private Answer lead(Sample instance) {
        try {
            Answer solution = solves.alone(all -> instance.solve(started(all)));
            if (!solution.isUnbounded()) {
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

    private Map<String, Double> better(List<Map<String, Double>> pair, Sample sample) {
        List<Double> losses = solves.each(
                2,
                (index, share) -> sample.evaluate(pair.get(index), false, share).loss());
        return pair.get(losses.get(1) < losses.get(0) ? 1 : 0);
    }

    private Observation observe(Sample sample, Answer evaluation, double bound, Settings share) {
        if (evaluation.isUnbounded()) {
            // A feasible decision's recourse has no limit in a possible scenario.
            throw new Halt(Status.UNBOUNDED, null);
        }
        return new Observation(
                bound,
                evaluation.loss(),
                plan.hasComparisons() ? sample.waitAndSee(share).loss() : Double.NaN,
                meanDecision.isEmpty()
                        ? Double.NaN
                        : sample.evaluate(meanDecision, false, share).loss(),
                evaluation.conflicts());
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
