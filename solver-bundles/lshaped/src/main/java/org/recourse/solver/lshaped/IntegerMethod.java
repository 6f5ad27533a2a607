package org.recourse.solver.lshaped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Round;
import org.recourse.api.lshaped.Step;
import org.recourse.api.plugin.Choice;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.cuts.MasterProblem;
import org.recourse.support.Stopped;
import org.recourse.support.Tolerance;

/**
 * Goes on from the relaxation's cuts with an integer master. Each of its points is first tried with linear subproblems.
 * Only a point that survives those cuts has its integer recourse solved.
 */
final class IntegerMethod implements AutoCloseable {
    private static final int MAX_CAUSES = 20;

    private final Integers integers;
    private final CutModel model;
    private final Partition partition;
    private final Rounds<Trial, BlockAnswer> rounds;
    private final SolveContext context;
    private final MasterProblem master;
    private final Ledger ledger;
    private final Map<List<Double>, Integer> visits = new HashMap<>();
    private final Map<Optional<String>, Conflict> causes = new LinkedHashMap<>();

    IntegerMethod(
            Integers integers,
            Search relaxation,
            Partition partition,
            Rounds<Trial, BlockAnswer> rounds,
            SolveContext context) {
        this.integers = integers;
        this.partition = partition;
        this.rounds = rounds;
        this.context = context;

        model = relaxation.model.over(integers.program.core().linear(0).build());
        ledger = new Ledger(model.base(), integers.program.core().stages().get(0), false, context);
        ledger.prove(relaxation.bound(), () -> new double[0]);
        master = new MasterProblem(model, integers.masterEngine, ledger, context);
    }

    Outcome run(Optional<double[]> start) {
        return ledger.run(() -> {
            start.filter(integers::isIntegral).ifPresent(point -> evaluate(point, Double.POSITIVE_INFINITY));
            return iterate();
        });
    }

    @Override
    public void close() {
        master.close();
    }

    private Outcome iterate() {
        Optional<Outcome> end = context.limitReached().map(ledger::outcome);
        while (end.isEmpty()) {
            MasterProblem.Solution solution = master.solve();
            if (solution.status() == LpStatus.INFEASIBLE && !ledger.hasIncumbent()) {
                return Outcome.infeasible(List.copyOf(causes.values()))
                        .withMessage("The constraints can be met, but not with whole values in the integer columns.");
            }
            if (!ledger.isClosed()) {
                evaluate(solution.estimate().orElseThrow(Ledger::stalled).point(), solution.cost());
            }
            end = ledger.finishRound();
        }
        return end.get();
    }

    private void evaluate(double[] point, double modelCost) {
        int visit = visits.merge(
                Arrays.stream(point).map(value -> value + 0.0).boxed().toList(), 1, Integer::sum);
        List<Cut> cuts = new ArrayList<>();
        double cost = Tolerance.sum(model.base().objectiveAt(point), relaxedRecourse(point, cuts));
        boolean survives = visit > 1 || cost <= modelCost + Tolerance.LIBRARY * Math.abs(cost);
        if (!integers.inRecourse) {
            ledger.offer(point, cost);
        } else if (cost < ledger.incumbent().cost() && survives) {
            solveRecourse(point, cuts);
        }
        // After two visits a point has all its cuts, linear and integer.
        ledger.noteTrial(visit <= 2);
    }

    /** Adds the linear subproblems' cuts to the model and to a list, and returns their expected cost. */
    private double relaxedRecourse(double[] point, List<Cut> cuts) {
        Trial trial = new Trial(point, false, new Round(Integer.MAX_VALUE, 0));
        Evaluation evaluation = new Evaluation(trial, Step.to(new Estimate(point, Double.NaN)), partition);
        int timestamp = rounds.submit(trial);
        while (!evaluation.isComplete()) {
            for (Reply<BlockAnswer> reply : rounds.await()) {
                BlockAnswer answer = reply.value();
                context.count(answer.solves(), answer.pivots());
                answer.feasibilityCuts().forEach(cut -> exclude(cut.cut(), cut.cause()));
                if (reply.work().timestamp() == timestamp) {
                    cuts.addAll(evaluation.add(reply.work().block(), answer));
                }
            }
            Stopped.check(context::isStopRequested);
        }
        cuts.forEach(cut -> model.add(cut, null, null));
        return evaluation.expectedCost();
    }

    /** Lifts each linear cut to the integer recourse's cost, or excludes the point if that recourse is infeasible. */
    private void solveRecourse(double[] point, List<Cut> cuts) {
        Analyzer analyzer = context.registry()
                .select(Analyzer.ROLE, Choice.parse("scenarios"))
                .plugin();
        Outcome exact = analyzer.evaluate(integers.program, point, context);
        if (exact.status() == Status.INFEASIBLE) {
            Cut noGood = integers.lifted(new Cut(new int[0], new double[point.length], 0), point, 1);
            exact.conflicts().forEach(cause -> exclude(noGood, cause));
            return;
        }
        double[] costs =
                exact.scenarioCosts().orElseThrow(() -> context.isStopRequested() ? new Stopped() : Ledger.stalled());
        ledger.offer(point, exact.objective());
        Scenarios scenarios = integers.program.scenarios();
        double firstCost = model.base().objectiveAt(point);
        double[] groupCosts = new double[partition.groupCount()];
        for (int scenario = 0; scenario < costs.length; scenario++) {
            double probability = scenarios.probability(scenario);
            groupCosts[partition.groupOf(scenario)] +=
                    probability == 0 ? 0 : probability * (costs[scenario] - firstCost);
        }
        for (Cut cut : cuts) {
            double lift = Arrays.stream(cut.groups())
                            .mapToDouble(group -> groupCosts[group])
                            .sum()
                    - cut.valueAt(point);
            if (lift > Tolerance.NOISE * Math.abs(exact.objective())) {
                model.add(integers.lifted(cut, point, lift), null, null);
            }
        }
    }

    private void exclude(Cut cut, Conflict cause) {
        model.add(cut, null, cause);
        if (causes.size() < MAX_CAUSES) {
            causes.putIfAbsent(cause.scenario(), cause);
        }
    }
}
