package org.recourse.run;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.faults.TimeLeft;
import org.recourse.internal.scenarios.Stageable;

/**
 * A solve on representative scenarios. Their optimum is no bound on that of all, so only the decision is kept, and
 * evaluated on all. Scenarios in which it has no recourse join the few, with probability 0, until there are none.
 */
final class ReducedSolve {
    private final Tasks tasks;
    private final Program program;
    private final Settings settings;
    private final int size;
    private final Run run;

    /** The scenarios that are solved on, with their weights. */
    private final Map<Integer, Double> kept = new TreeMap<>();

    ReducedSolve(Tasks tasks, Program program, Settings settings) {
        this.tasks = tasks;
        this.program = program;
        this.settings = settings;
        size = settings.reduction()
                .orElseThrow(
                        () -> new InputException("--reduction says how to reduce. Give the size with --reduce N."));
        if (program.stageCount() > 2 || Stageable.hasCycle(program)) {
            throw new InputException("--reduce needs two stages, since a choice of paths would see the future. Leave"
                    + " it out, and draw fewer outcomes with --stage-samples N.");
        } else if (!program.core().statistics().isEmpty()) {
            throw new InputException("A few scenarios cannot vouch for a mean, cvar, variance or probability over"
                    + " all. Leave out --reduce, or use --samples N, which says what the decision reaches on others.");
        } else if (settings.checkpoint().isPresent()
                || settings.wantsStrategy()
                || settings.warmStrategy().isPresent()) {
            throw new InputException(
                    "A reduced solve has no checkpoint and no strategy. Leave out --reduce, or save the"
                            + " few scenarios with export --reduce N --format csv, and solve those.");
        }
        run = tasks.start(settings, program.sense());
    }

    Program reduced() {
        Outcome choice = size < program.scenarios().count() ? choose() : Outcome.none(Status.OPTIMAL);
        if (choice.status() != Status.OPTIMAL) {
            throw new SolveException(
                    "No scenarios were chosen. " + choice.message().orElse("It was stopped."));
        }
        return kept.isEmpty() ? program : few();
    }

    Account solve() {
        if (size >= program.scenarios().count()) {
            return tasks.solve(program, limited());
        }
        Outcome choice = choose();
        if (choice.status() != Status.OPTIMAL) {
            return run.account(program, choice);
        }
        int chosen = kept.size();
        while (true) {
            // The rounds' figures are those of the few, and would pass for a true cost and a valid bound.
            Account few = counted(tasks.solve(
                    few(),
                    limited()
                            .onWarning(run::warn)
                            .onProgress(round -> run.finishRound(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY))));
            Outcome found = few.outcome();
            if (found.status() == Status.UNBOUNDED) {
                run.warn("The reduced program is unbounded, so all scenarios are solved.");
                return tasks.solve(program, limited());
            } else if (!found.hasDecision()) {
                return run.account(program, found.withCosts(found.objective(), Double.NEGATIVE_INFINITY))
                        .after(few);
            }
            Account all = evaluate(found.decision());
            int before = kept.size();
            Variants.withoutRecourse(all.outcome(), before).forEach(scenario -> kept.putIfAbsent(scenario, 0.0));
            if (kept.size() == before || !found.status().isSolved()) {
                if (before > chosen) {
                    run.warn("The decision had no recourse in some scenarios, so " + (before - chosen)
                            + " more had to be added with probability 0.");
                }
                return run.account(program, concluded(found, all.outcome()))
                        .atRiskLevel(all.route().riskLevel())
                        .after(few);
            }
        }
    }

    private static Outcome concluded(Outcome found, Outcome evaluation) {
        if (evaluation.hasDecision()) {
            return evaluation
                    .withStatus(found.status().isSolved() ? Status.CONVERGED : found.status())
                    .withCosts(evaluation.objective(), Double.NEGATIVE_INFINITY)
                    .withMessage(found.message().orElse(""));
        } else if (evaluation.status() == Status.INFEASIBLE) {
            return Outcome.none(found.status().isSolved() ? Status.FAILED : found.status())
                    .withMessage("The decision has no recourse in some scenarios. Leave out --reduce.");
        }
        return Outcome.none(evaluation.status())
                .withMessage(evaluation.message().orElse(""));
    }

    /** A decision is worth nothing without its cost, so a solve that has been stopped still gets this pass. */
    private Account evaluate(double[] decision) {
        boolean interrupted = Thread.interrupted();
        try {
            return counted(tasks.evaluate(program, decision, tasks.privileges.forPart(settings)));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Outcome choose() {
        Outcome choice = run.pipeline.representatives(program.minimizing(), size);
        double[] weights = choice.decision();
        IntStream.range(0, weights.length).filter(k -> weights[k] > 0).forEach(k -> kept.put(k, weights[k]));
        return choice;
    }

    private Program few() {
        return program.restrictedTo(
                kept.keySet().stream().mapToInt(Integer::intValue).toArray(),
                kept.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    private Settings limited() {
        Settings plain = TimeLeft.after(run.clock.seconds(), settings, tasks.privileges.forPart(settings));
        return settings.maxIterations().isPresent()
                ? plain.withMaxIterations(settings.maxIterations().getAsInt())
                : plain;
    }

    private Account counted(Account part) {
        run.count(part.work().subproblemSolves(), part.work().pivots());
        return part;
    }
}
