package org.recourse.solver.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Response;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.internal.numerics.Feasibility;

/** The analyzer. Two stages are evaluated scenario by scenario; more need the tree as a whole. */
@Component
public final class ScenarioAnalyzer extends AbstractPlugin implements Analyzer {
    public ScenarioAnalyzer() {
        super("scenarios", "Evaluates decisions and wait-and-see problems, in parallel over the scenarios.");
    }

    @Override
    public Outcome evaluate(Program program, double[] decision, SolveContext context) {
        List<String> broken = Feasibility.firstStageViolations(program.core(), decision);
        if (!broken.isEmpty()) {
            return Outcome.infeasible(List.of(new Conflict(Optional.empty(), broken)))
                    .withDecision(decision);
        }
        Selection<Engine> engine =
                engine(program, program.core().stages().get(0).endColumn(), context);
        Outcome outcome = program.stageCount() == 2
                ? Pass.run(program, engine, Optional.of(decision), context)
                : new TreeEvaluation(program, decision, engine, context).outcome();
        return outcome.withDecision(decision);
    }

    @Override
    public Outcome waitAndSee(Program program, SolveContext context) {
        return Pass.run(program, engine(program, 0, context), Optional.empty(), context);
    }

    @Override
    public IntFunction<Response> responses(Program program, double[] decision, SolveContext context) {
        Selection<Engine> engine =
                engine(program, program.core().stages().get(0).endColumn(), context);
        if (program.stageCount() != 2) {
            return new TreeEvaluation(program, decision, engine, context)::response;
        }

        // Loading an engine costs more than a solve, so this one stays for all the scenarios that are asked for.
        VerticalForm form =
                Structure.find(context.registry(), VerticalStructure.class).build(program);
        return new RecourseSolver(program, form, engine, decision)::response;
    }

    /** Selects an engine for the columns from one on. */
    private static Selection<Engine> engine(Program program, int firstColumn, SolveContext context) {
        LinearProgram linear = program.core().linear();
        boolean integers = IntStream.range(firstColumn, linear.columnCount()).anyMatch(linear::isInteger);
        return context.selectEngine(Engine.ROLE, Set.of(integers ? Capability.INTEGERS : Capability.LINEAR));
    }
}
