package org.recourse.solver.analysis;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Rounds;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.support.Tolerance;

/** The master's side of one pass over all scenarios. */
final class Sweep {
    private static final int MAX_CONFLICTS = 20;

    private Sweep() {}

    static Outcome run(Program program, Selection<Engine> engine, Optional<double[]> decision, SolveContext context) {
        SweepJob job = new SweepShipping(program, engine, decision).job(context.registry());
        Selection<Execution> execution = context.select(Execution.ROLE, "synchronous");
        SortedMap<Integer, SweepJob.Answer> answers = new TreeMap<>();
        try (Rounds<Boolean, SweepJob.Answer> rounds = execution.plugin().start(job, execution.options(), context)) {
            rounds.submit(true);
            while (answers.size() < job.blockCount() && !context.isStopRequested()) {
                rounds.await().forEach(reply -> answers.put(reply.work().block(), reply.value()));
            }
        }
        answers.values().forEach(answer -> context.count(answer.costs().length, answer.pivots()));
        if (answers.size() < job.blockCount()) {
            return Outcome.none(context.limitReached().orElse(Status.INTERRUPTED));
        }
        List<Conflict> conflicts = answers.values().stream()
                .flatMap(answer -> answer.conflicts().stream())
                .limit(MAX_CONFLICTS)
                .toList();
        if (!conflicts.isEmpty()) {
            return Outcome.infeasible(conflicts);
        }
        double[] costs = new double[program.scenarios().count()];
        answers.forEach((block, answer) ->
                System.arraycopy(answer.costs(), 0, costs, job.blocks().start(block), answer.costs().length));
        answers.clear();
        return expectation(program.scenarios(), costs);
    }

    static Outcome expectation(Scenarios scenarios, double[] costs) {
        double mean = Tolerance.cleaned(
                terms(scenarios, costs).sum(),
                terms(scenarios, costs).map(Math::abs).sum());
        return Double.isFinite(mean)
                ? Outcome.of(Status.OPTIMAL, new double[0], mean, mean).withScenarioCosts(costs)
                : Outcome.none(Status.UNBOUNDED).withScenarioCosts(costs);
    }

    private static DoubleStream terms(Scenarios scenarios, double[] costs) {
        return IntStream.range(0, costs.length)
                .filter(scenario -> scenarios.probability(scenario) > 0)
                .mapToDouble(scenario -> scenarios.probability(scenario) * costs[scenario]);
    }
}
