package org.recourse.solver.saa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.estimation.CostEstimate;
import org.recourse.api.estimation.Interval;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.solver.cuts.Means;

/** Evaluates a decision batch by batch, and keeps one number of each. */
final class StreamedEvaluation {
    private static final int LARGEST_BATCH = 1 << 16;

    private final Problem problem;
    private final Map<String, Double> decision;
    private final SamplingPlan plan;
    private final Solves solves;
    private final Map<Integer, Batch> finished = new ConcurrentHashMap<>();

    private record Batch(int size, double mean, Map<String, String> configuration) {}

    private record Estimated(
            Status status,
            Sense sense,
            double mean,
            Interval interval,
            double confidence,
            int draws,
            List<Conflict> conflicts,
            Optional<String> message,
            Map<String, String> configuration,
            double seconds)
            implements CostEstimate {}

    StreamedEvaluation(Problem problem, Map<String, Double> decision, SamplingPlan plan, Solves solves) {
        this.problem = problem;
        this.decision = decision;
        this.plan = plan;
        this.solves = solves;
    }

    CostEstimate run(int draws, long seed) {
        Optional<Program> whole = new Outcomes(problem).atMost(draws);
        int count = whole.isPresent() ? 1 : Math.min(draws, Math.max(plan.batches(), (draws - 1) / LARGEST_BATCH + 1));
        IntFunction<Program> samples = whole.isPresent()
                ? index -> whole.get()
                : new Draws(problem, plan.method(), seed, "evaluation")
                        .next(count, index -> draws / count + (index < draws % count ? 1 : 0));
        Halt end = new Halt(Status.OPTIMAL, null);
        List<Batch> batches;
        try {
            batches = solves.each(count, (index, share) -> evaluate(index, samples.apply(index), share));
        } catch (Halt halt) {
            end = halt;
            // Only an unbroken run from the first batch counts, since quick batches may differ from slow ones.
            batches = IntStream.range(0, halt.status().isCutShort() ? count : 0)
                    .takeWhile(finished::containsKey)
                    .mapToObj(finished::get)
                    .toList();
        }
        Means means = Means.of(batches, Batch::mean);
        Interval interval =
                whole.isPresent() ? new Interval(means.mean(), means.mean()) : means.interval(1 - plan.confidence());
        return new Estimated(
                end.status(),
                problem.core().linear().sense(),
                means.mean(),
                interval,
                plan.confidence(),
                batches.stream().mapToInt(Batch::size).sum(),
                end.conflicts(),
                end.failure(),
                batches.isEmpty() ? Map.of() : batches.get(0).configuration(),
                solves.seconds());
    }

    private Batch evaluate(int index, Program sample, Settings share) {
        Result result = solves.evaluate(sample, decision, share);
        if (!result.status().isSolved()) {
            throw new Halt(result.status(), result);
        }
        Batch batch = new Batch(result.scenarios(), result.objective(), result.configuration());
        finished.put(index, batch);
        return batch;
    }
}
