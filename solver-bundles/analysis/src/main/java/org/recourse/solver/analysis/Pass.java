package org.recourse.solver.analysis;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.workers.Workers;

/** The master's side of one pass over all scenarios. */
final class Pass {
    private static final int MAX_CONFLICTS = 20;

    private Pass() {}

    static Outcome run(Program program, Selection<Engine> engine, Optional<double[]> decision, SolveContext context) {
        List<PassJob.Answer> answers;
        try (Workers<Boolean, PassJob.Answer> workers =
                new Workers<>(PassJob.of(program, engine, decision, context.registry()), context)) {
            answers = workers.evaluate(true);
        } catch (Stopped stopped) {
            return Outcome.none(Stopped.status(context));
        }
        answers.forEach(answer -> context.count(answer.costs().length, answer.pivots()));
        List<Conflict> conflicts = answers.stream()
                .flatMap(answer -> answer.conflicts().stream())
                .limit(MAX_CONFLICTS)
                .toList();

        double[] costs = new double[program.scenarios().count()];
        DoubleBuffer buffer = DoubleBuffer.wrap(costs);
        answers.forEach(answer -> buffer.put(answer.costs()));
        return conflicts.isEmpty()
                ? expectation(program.scenarios(), costs)
                : Outcome.infeasible(conflicts).withScenarioCosts(costs);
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
