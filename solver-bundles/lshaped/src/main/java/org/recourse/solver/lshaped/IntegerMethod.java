package org.recourse.solver.lshaped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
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
import org.recourse.solver.cuts.Incumbent;
import org.recourse.solver.cuts.MasterProblem;
import org.recourse.solver.cuts.Stopped;

/**
 * Goes on from the relaxation's cuts with an integer master. Each of its points is first tried with linear subproblems.
 * Only a point that survives those cuts has its integer recourse solved.
 */
final class IntegerMethod implements AutoCloseable {
    private static final int MAX_CAUSES = 20;

    /** A point that returns this often has all its cuts, so only rounding keeps the gap open. */
    private static final int MAX_VISITS = 4;

    private final Integers integers;
    private final CutModel model;
    private final Partition partition;
    private final Rounds<Trial, BlockAnswer> rounds;
    private final SolveContext context;
    private final MasterProblem master;
    private final Incumbent incumbent;
    private final Map<List<Double>, Integer> visits = new HashMap<>();
    private final Map<Optional<String>, Conflict> causes = new LinkedHashMap<>();
    private final double relaxedBound;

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
        relaxedBound = relaxation.bound();
        model = relaxation.model.over(integers.program.core().linear(0).build());
        master = new MasterProblem(model, integers.masterEngine, context);
        incumbent = new Incumbent(context.settings());
    }

    Outcome run(Optional<double[]> start) {
        try {
            start.filter(integers::isIntegral).ifPresent(point -> evaluate(point, Double.POSITIVE_INFINITY));
            return iterate();
        } catch (Stopped stopped) {
            return outcome(context.limitReached().orElse(Status.INTERRUPTED));
        } catch (SolveException failure) {
            return outcome(Status.FAILED).withMessage(String.valueOf(failure.getMessage()));
        }
    }

    @Override
    public void close() {
        master.close();
    }

    private Outcome iterate() {
        while (context.limitReached().isEmpty()) {
            MasterProblem.Solution solution = master.solve();
            if (solution.status() == LpStatus.INFEASIBLE && !incumbent.exists()) {
                return Outcome.infeasible(List.copyOf(causes.values()))
                        .withMessage("The constraints can be met, but not with whole values in the integer columns.");
            }
            if (!incumbent.isProvedBy(bound())) {
                evaluate(solution.estimate().orElseThrow(IntegerMethod::stuck).point(), solution.cost());
            }
            context.finishRound(incumbent.get().cost(), incumbent.reported(bound()));
            if (incumbent.isProvedBy(bound())) {
                return outcome(Status.OPTIMAL);
            }
        }
        throw new Stopped();
    }

    private void evaluate(double[] point, double modelCost) {
        int visit = visits.merge(
                Arrays.stream(point).map(value -> value + 0.0).boxed().toList(), 1, Integer::sum);
        if (visit > MAX_VISITS) {
            throw stuck();
        }
        List<Cut> cuts = new ArrayList<>();
        double cost = model.base().objectiveAt(point) + relaxedRecourse(point, cuts);
        if (!integers.inRecourse) {
            offer(point, cost);
        } else if (cost < incumbent.get().cost() && (visit > 1 || cost <= modelCost + 1e-7 * Math.abs(cost))) {
            solveRecourse(point, cuts);
        }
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
            if (context.isStopRequested()) {
                throw new Stopped();
            }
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
        double[] costs = exact.scenarioCosts().orElseThrow(() -> context.isStopRequested() ? new Stopped() : stuck());
        offer(point, exact.objective());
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
            if (lift > 1e-12 * Math.abs(exact.objective())) {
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

    private void offer(double[] point, double cost) {
        if (model.base().admits(point)) {
            incumbent.offer(point, cost);
        }
    }

    private double bound() {
        return Math.max(relaxedBound, master.bound());
    }

    private Outcome outcome(Status status) {
        return Outcome.of(status, incumbent.get().point(), incumbent.get().cost(), incumbent.reported(bound()));
    }

    private static SolveException stuck() {
        return new SolveException("Rounding keeps the integer master from closing the gap. Ask for a larger gap,"
                + " change the model's units, or use --solver extensive.");
    }
}
