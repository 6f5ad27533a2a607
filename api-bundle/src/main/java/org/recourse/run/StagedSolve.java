package org.recourse.run;

import java.nio.file.Files;
import java.util.Optional;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutPlan;
import org.recourse.internal.choice.Handover;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.internal.scenarios.Trees;

/** A solve of a program in its staged form, under any measure of risk nested over the stages. */
final class StagedSolve {
    private StagedSolve() {}

    /** Returns whether a strategy is needed, or the solver that will be tried first makes one. */
    static boolean suits(Program program, Settings settings, Registry registry) {
        if (Stageable.hasCycle(program)
                || (program.stageCount() > 1
                        && (settings.wantsStrategy() || settings.warmStrategy().isPresent()))) {
            return true;
        }
        if (program.stageCount() <= 2) {
            return false;
        }
        if (settings.choices().containsKey(Risk.ROLE)) {
            return true;
        }
        return Optional.ofNullable(settings.choices().get(Solver.ROLE))
                .map(choice -> registry.select(Solver.ROLE, choice).plugin())
                .or(() -> Handover.ranked(program, settings, registry).stream().findFirst())
                .filter(Solver::makesStrategy)
                .isPresent();
    }

    /** Takes a run that has kept the user's measure of risk, unless that is the expectation. */
    static Account solve(Program given, Run run, Tasks tasks) {
        try {
            return stageAndSolve(given, run, tasks);
        } catch (Stopped stopped) {
            return run.account(given, Outcome.none(Stopped.status(run)));
        }
    }

    private static Account stageAndSolve(Program given, Run run, Tasks tasks) {
        Settings settings = run.settings();
        // A solve that resumes must end with what was saved, however little time it has.
        boolean resumes = settings.checkpoint().filter(Files::exists).isPresent();
        Program staged = Tasks.posed(
                Stageable.staged(given, resumes ? Thread.currentThread()::isInterrupted : run::isStopRequested),
                settings);
        Optional<String> risk = Optional.ofNullable(settings.choices().get(Risk.ROLE))
                .map(choice ->
                        run.select(Risk.ROLE, choice.toString()).toChoice().toString());
        Outcome outcome = run.pipeline.solve(staged.minimizing(), Tasks.posed(given, settings));
        if (outcome.isInaccurate()
                && !settings.wantsStrategy()
                && staged.core().linear().rowCount() > given.core().linear().rowCount()) {
            run.warn("The solve failed with formulas carried as states, so the listed tree is tried as it is.");
            staged = Tasks.posed(new Program(given.core(), Trees.graph(given, run::isStopRequested)), settings);
            outcome = run.pipeline.solve(staged.minimizing(), Tasks.posed(given, settings));
        }
        if (risk.isPresent() && outcome.hasDecision() && outcome.plan().isEmpty()) {
            outcome = Outcome.none(Status.FAILED)
                    .withMessage("The solver has not nested the measure of risk. Use --solver nested or sddp.");
        }
        Optional<StrategyUse> strategy = outcome.plan().orElse(null) instanceof CutPlan plan
                ? Optional.of(new StrategyUse(tasks, staged, new StrategyUse.Contents(plan, risk, settings.relaxes())))
                : Optional.empty();
        return run.account(Tasks.posed(given, settings), outcome).staged(strategy);
    }
}
