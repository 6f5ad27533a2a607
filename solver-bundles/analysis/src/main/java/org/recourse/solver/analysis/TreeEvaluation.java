package org.recourse.solver.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Response;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.api.structure.Structure;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.scenarios.Realization;

/** The extensive form with its first stage fixed. Later decisions are shared within a node, so it cannot be split. */
final class TreeEvaluation {
    private final Program program;
    private final ExtensiveForm form;
    private final Realization numbers;
    private final Outcome failure;
    private final double[] values;
    private final double[] duals;
    private final double[][] nodeProbabilities;

    TreeEvaluation(Program program, double[] decision, Selection<Engine> engine, SolveContext context) {
        this.program = program;
        form = Structure.find(context.registry(), DeterministicStructure.class)
                .build(program, context::isStopRequested)
                .orElseThrow(Stopped::new);
        numbers = new Realization(program);
        LinearProgram fixed = fixed(decision);
        try (LpSolver solver = Engines.load(engine, fixed)) {
            LpStatus status = solver.solve(context::isStopRequested);
            context.count(0, solver.pivots());
            boolean solved = status == LpStatus.OPTIMAL;
            boolean continuous = fixed.integerCount() == 0;
            values = Dense.of(solved ? fixed.columnCount() : 0, solver::primal);
            duals = Dense.of(solved && continuous ? fixed.rowCount() : 0, solver::rowDual);
            failure = switch (status) {
                case OPTIMAL -> Outcome.none(Status.OPTIMAL);
                case INFEASIBLE -> Outcome.infeasible(continuous ? form.conflicts(solver) : List.of());
                case UNBOUNDED -> Outcome.none(Status.UNBOUNDED);
                case STOPPED -> Outcome.none(Stopped.status(context));
            };
        }
        Scenarios scenarios = program.scenarios();
        nodeProbabilities = new double[program.stageCount()][scenarios.count()];
        for (int stage = 0; stage < program.stageCount(); stage++) {
            for (int scenario = 0; scenario < scenarios.count(); scenario++) {
                nodeProbabilities[stage][scenarios.leader(scenario, stage)] += scenarios.probability(scenario);
            }
        }
    }

    Outcome outcome() {
        if (failure.status() != Status.OPTIMAL) {
            return failure;
        }
        Scenarios scenarios = program.scenarios();
        return Pass.expectation(scenarios, Dense.of(scenarios.count(), this::cost));
    }

    Response response(int scenario) {
        if (failure.status() != Status.OPTIMAL) {
            throw new SolveException(
                    "The later stages could not be solved: " + failure.status().label() + ".");
        }
        Core core = program.core();
        Stage first = core.stages().get(0);
        double[] later = IntStream.range(first.endColumn(), core.linear().columnCount())
                .mapToDouble(column -> values[form.column(scenario, column)])
                .toArray();
        double[] laterDuals = IntStream.range(
                        first.endRow(), duals.length == 0 ? 0 : core.linear().rowCount())
                .mapToDouble(row -> conditionalDual(scenario, row))
                .toArray();
        return new Response(cost(scenario), later, laterDuals);
    }

    /** The extensive form's duals are weighted by their node's probability. */
    private double conditionalDual(int scenario, int row) {
        int stage = program.core().stageOfRow(row);
        double probability = nodeProbabilities[stage][program.scenarios().leader(scenario, stage)];
        return probability == 0 ? 0 : duals[form.row(scenario, row)] / probability;
    }

    private synchronized double cost(int scenario) {
        double[] path = Dense.of(numbers.cost.length, column -> values[form.column(scenario, column)]);
        numbers.select(scenario);
        return numbers.objectiveAt(path);
    }

    /** The first stage's rows were checked with allowance for rounding, which the engine would not make. */
    private LinearProgram fixed(double[] decision) {
        LinearProgram.Builder builder = form.linear().toBuilder();
        for (int column = 0; column < decision.length; column++) {
            builder.columnLimits(column, decision[column], decision[column]).integer(column, false);
        }
        for (int row = 0; row < program.core().stages().get(0).endRow(); row++) {
            builder.rowLimits(row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        return builder.build();
    }
}
