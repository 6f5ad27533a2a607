package org.recourse.api;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Core;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.api.risk.Risk;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.run.Outcomes;

/** Chooses the scenarios on which a sample's decision is judged, so that this takes little beside its solve. */
final class FreshDraws {
    private static final int USUAL_DRAWS = 2000;

    /** The matrix entries, over all scenarios, that an exact figure is worth, and that an estimate is. */
    private static final double EXACT_WORK = 1e8;

    private static final double ESTIMATE_WORK = 5e6;

    /** A search for integers counts as so many linear solves. */
    private static final int SEARCH = 100;

    /** The draws' own error is far larger than what this leaves open. */
    private static final double GAP = 0.01;

    private FreshDraws() {}

    static Optional<OutOfSample> of(
            Recourse recourse, Problem problem, Result result, OptionalInt draws, Settings settings) {
        Program sample = result.program();
        Core core = sample.core();
        boolean hasStatistics = !core.statistics().isEmpty();
        double work = (1.0 + core.linear().matrix().entryCount()) * (core.hasIntegersFrom(1) ? SEARCH : 1);
        boolean isTree = sample.stageCount() > 2 || Stageable.hasCycle(sample);
        if (isTree
                && (result.configuration().containsKey(Risk.ROLE.name())
                        || sample.scenarios().policyGraph().isPresent()
                        || (draws.isEmpty() && !hasStatistics && work * result.scenarios() > ESTIMATE_WORK))) {
            return Optional.empty();
        }
        // A mean ties the scenarios together, and a tree its stages, so these are solves and no single pass.
        Optional<Program> whole = draws.isPresent()
                ? Optional.empty()
                : listed(problem, (isTree || hasStatistics ? ESTIMATE_WORK : EXACT_WORK) / work);
        int size = draws.orElseGet(() -> isTree ? branches(sample) : affordable(result, work));
        Program fresh = whole.orElseGet(() -> problem.sample(Sampling.random(size, ~settings.seed())));
        Settings quiet = settings.onProgress(progress -> {}).onWarning(warning -> {});
        Result evaluation = recourse.evaluate(
                fresh, result.decision(), whole.isPresent() ? quiet : quiet.withGap(Math.max(GAP, settings.gap())));
        Optional<Outcomes> costs = evaluation.outcomes();
        boolean isMean = whole.isEmpty()
                && !isTree
                && !hasStatistics
                && size > 1
                && evaluation.status().isSolved()
                && evaluation.risk().isEmpty();
        return Optional.of(new OutOfSample(
                evaluation,
                whole.isPresent(),
                costs.filter(any -> isMean)
                        .map(known ->
                                known.map(loss -> sample.sense().sign() * loss).interval(settings.confidence(), false))
                        // Draws that all cost the same say nothing of how far the others may lie.
                        .filter(interval -> interval.width() > Tolerance.ACCURACY * Math.abs(interval.middle()))
                        .orElse(Interval.UNKNOWN),
                costs.map(known -> known.map(loss -> loss == Double.POSITIVE_INFINITY ? 1 : 0)
                                .mean())
                        .orElse(Double.NaN)));
    }

    private static Optional<Program> listed(Problem problem, double most) {
        try {
            return Optional.of(problem.enumerate())
                    .filter(all -> all.scenarios().pathCount() <= most);
        } catch (InputException unlistable) {
            return Optional.empty();
        }
    }

    /** A level needs as many draws as it was fitted to. Otherwise a pass over the sample is always affordable. */
    private static int affordable(Result result, double work) {
        return result.program().core().statistics().isEmpty()
                ? (int) Math.min(USUAL_DRAWS, Math.max(result.scenarios(), ESTIMATE_WORK / work))
                : Math.max(USUAL_DRAWS, result.scenarios());
    }

    /** Returns the number of branches at a sampled tree's first fork. */
    private static int branches(Program tree) {
        Scenarios paths = tree.scenarios();
        return IntStream.range(1, tree.stageCount())
                .map(stage -> (int) IntStream.range(0, paths.count())
                        .filter(path -> paths.leader(path, stage) == path)
                        .count())
                .filter(nodes -> nodes > 1)
                .findFirst()
                .orElse(1);
    }
}
