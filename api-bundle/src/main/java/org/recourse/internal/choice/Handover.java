package org.recourse.internal.choice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.PathSampling;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.run.Elastic;

/** When one solver hands a program over to another, and what their attempts know together. */
public final class Handover {
    static final String EXTENSIVE = "extensive";

    private Handover() {}

    /** Returns the solvers that suit a program, from the best down. */
    public static List<Solver> ranked(Program program, Settings settings, Registry registry) {
        Map<String, Map.Entry<Solver, Integer>> byName = new TreeMap<>();
        List<Feature> features = Feature.of(program);
        for (Solver solver : registry.all(Solver.class)) {
            try {
                boolean isAble = features.stream().allMatch(solver::takes);
                byName.putIfAbsent(
                        solver.name(), Map.entry(solver, isAble ? solver.suitability(program, settings) : 0));
            } catch (InputException refusal) {
                // A solver that counts the paths does not suit a program that has too many.
                if (program.scenarios().isListable()) {
                    throw refusal;
                }
            }
        }
        return byName.values().stream()
                .filter(entry -> entry.getValue() > 0)
                .sorted(Comparator.comparingInt(entry -> -entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Tries the solver that suits a program best, and the next ones for as long as rounding defeats them. */
    public static Outcome inTurn(Program program, SolveContext context) {
        List<Solver> ranked = ranked(program, context.settings(), context.registry());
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
        for (int next = 1;
                next < solvers.size()
                        && outcome.isInaccurate()
                        && context.limitReached().isEmpty();
                next++) {
            context.warn("The " + solvers.get(next - 1) + " solver failed, so " + solvers.get(next) + " takes over. "
                    + outcome.message().orElse(""));
            outcome = to(solvers.get(next), outcome, program, context);
        }
        return outcome;
    }

    /**
     * Leaves an integer program to the extensive form if its decomposition has given up, or has only found the
     * relaxation unbounded, which says nothing unless an integer point is feasible.
     */
    public static Outcome afterIntegerMethod(Outcome sofar, Program program, SolveContext context) {
        if (sofar.status() != Status.UNBOUNDED && !sofar.isInaccurate()) {
            return sofar;
        }
        if (sofar.isInaccurate()
                && !sofar.hasDecision()
                && !program.core().statistics().isEmpty()
                && Elastic.mustMissMeans(program, context::solveAuxiliary)) {
            return Outcome.infeasible(Elastic.means(program.core()));
        }
        return sofar.hasDecision()
                ? to(EXTENSIVE, sofar, program, context)
                : merged(sofar, context.delegate(EXTENSIVE, program));
    }

    /** Returns a later outcome, with the decision and the bound of a failed one where those are better. */
    public static Outcome merged(Outcome failed, Outcome later) {
        if (later.status() == Status.INFEASIBLE && failed.hasDecision()) {
            return failed;
        }
        if (!later.status().isCutShort()) {
            return later;
        }
        Outcome best = later;
        if (failed.objective() < later.objective()) {
            Optional<String> cause = failed.message().filter(message -> later.status() == Status.FAILED);
            best = failed.withStatus(later.status())
                    .withMessage(later.message().or(() -> cause).orElse(""));
        }
        double bound = Math.max(failed.bound(), later.bound());
        return Tolerance.contradicts(bound, best.objective()) ? best : best.withCosts(best.objective(), bound);
    }

    static Outcome to(String solver, Outcome sofar, Program program, SolveContext context) {
        try {
            return merged(sofar, context.delegate(solver, program));
        } catch (InputException beyondIt) {
            context.warn(String.valueOf(beyondIt.getMessage()));
            return sofar;
        }
    }

    private static boolean canTakeOver(Solver solver, Program program, Settings settings) {
        return (solver.uses(Risk.ROLE) || !settings.choices().containsKey(Risk.ROLE))
                && (solver.makesStrategy() || !settings.wantsStrategy())
                && (solver.uses(PathSampling.ROLE) || program.scenarios().isListable());
    }
}
