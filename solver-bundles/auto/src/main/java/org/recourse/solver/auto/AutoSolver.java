package org.recourse.solver.auto;

import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.PathSampling;
import org.recourse.support.Attempts;
import org.recourse.support.Lattice;

/** The {@code auto} solver, which asks the others how well they suit the program, and tries them from the best down. */
@Component
public final class AutoSolver implements Solver {
    public AutoSolver() {}

    @Override
    public String name() {
        return "auto";
    }

    @Override
    public String summary() {
        return "Hands over to the solver that suits the program best, and to the next if rounding defeats it.";
    }

    @Override
    public boolean uses(Role<?> role) {
        return true;
    }

    @Override
    public Outcome solve(Program program, Options options, SolveContext context) {
        List<Solver> ranked = Attempts.ranked(program, context.settings(), context.registry());
        List<String> solvers = Stream.concat(
                        ranked.stream().limit(1),
                        ranked.stream().skip(1).filter(solver -> canTakeOver(solver, program, context.settings())))
                .map(Solver::name)
                .toList();
        if (solvers.isEmpty()) {
            throw new InputException("No installed solver suits this program. Start a solver's bundle, add its jar to"
                    + " the class path, or name one with --solver.");
        }
        Outcome outcome = context.delegate(solvers.get(0), program);
        for (int next = 1; next < solvers.size() && mayDoBetter(outcome, context); next++) {
            context.warn("The " + solvers.get(next - 1) + " solver failed, so " + solvers.get(next) + " takes over. "
                    + outcome.message().orElse(""));
            try {
                outcome = Attempts.merged(outcome, context.delegate(solvers.get(next), program));
            } catch (InputException beyondIt) {
                context.warn(String.valueOf(beyondIt.getMessage()));
            }
        }
        return outcome;
    }

    private static boolean canTakeOver(Solver solver, Program program, Settings settings) {
        return (solver.uses(Risk.ROLE) || !settings.choices().containsKey(Risk.ROLE))
                && (solver.uses(CutSelection.ROLE) || !settings.wantsStrategy())
                && (solver.uses(PathSampling.ROLE) || Lattice.canList(program.scenarios()));
    }

    private static boolean mayDoBetter(Outcome outcome, SolveContext context) {
        return outcome.isInaccurate() && context.limitReached().isEmpty();
    }
}
