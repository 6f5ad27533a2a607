package org.recourse.api.solver;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.staged.CutSelection;

/** A method of solving stochastic programs. */
@ConsumerType
public interface Solver extends Plugin {
    Role<Solver> ROLE = new Role<>("solver", Solver.class);

    /** Returns whether a choice for this role has any effect on the solver. */
    boolean uses(Role<?> role);

    /**
     * Returns whether its outcomes have a {@link org.recourse.api.staged.CutPlan}. It is then given programs with a
     * policy graph.
     */
    default boolean makesStrategy() {
        return uses(CutSelection.ROLE);
    }

    /** Returns whether it honours a feature. It gets no program that has another. */
    default boolean takes(Feature feature) {
        return false;
    }

    /**
     * Returns how well this solver suits a program under the user's other choices. {@code auto} takes the highest, and
     * the next if rounding defeats that one, but never one at 0. Recourse's solvers give 10 where they merely work, 20
     * where they are good, 30 where they are the best known, and 40 where the user's choices ask for them.
     */
    default int suitability(Program program, Settings settings) {
        return 0;
    }

    /**
     * Solves a program, which minimizes and has been scaled. Its outcome is verified before the user sees it.
     *
     * @throws InputException before any work, if the program or a choice is beyond this solver
     */
    Outcome solve(Program program, Options options, SolveContext context);

    /**
     * Returns whether {@link #solveReweighted} is the better way to minimize a measure of risk in this two-stage
     * program. Otherwise the solver gets the measure's reformulation.
     */
    default boolean reweights(Program program, Settings settings) {
        return false;
    }

    /**
     * Minimizes a measure of risk through its {@linkplain org.recourse.api.risk.RiskMeasure#weights weights}. The
     * reformulation is solved next if the outcome is unbounded, or has failed for rounding.
     */
    default Outcome solveReweighted(Program program, Selection<Risk> risk, Options options, SolveContext context) {
        throw new UnsupportedOperationException("The " + name() + " solver does not reweight cuts.");
    }
}
