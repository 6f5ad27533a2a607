package org.recourse.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.Progress;
import org.recourse.api.Settings;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;

/**
 * What a task found, in the user's units, and how it went.
 *
 * @param outcome in the minimizing sense
 * @param registry the installed one, which a result can keep without keeping a removed plugin in memory
 */
public record Account(
        Program program,
        Outcome outcome,
        Work work,
        Map<String, String> configuration,
        Registry registry,
        Settings settings,
        Route route) {
    /** The effort that a task took, the versions of the engines that made it, and what it warned of. */
    public record Work(
            List<Progress> history,
            long subproblemSolves,
            long pivots,
            double seconds,
            Map<String, String> engineVersions,
            List<String> warnings) {}

    /**
     * What was solved in place of the program, if anything was.
     *
     * @param riskLevel that of the measure of risk which the objective is, or NaN for an expectation
     * @param wasStaged whether it was a form that numbers the scenarios in its own way
     * @param reduced the solve on fewer scenarios that the decision comes from
     */
    public record Route(
            double riskLevel,
            boolean wasStaged,
            Optional<StrategyUse> strategy,
            Optional<Settlement> settlement,
            Optional<Account> reduced) {
        static final Route DIRECT = new Route(Double.NaN, false, Optional.empty(), Optional.empty(), Optional.empty());
    }

    Account atRiskLevel(double level) {
        return by(new Route(level, route.wasStaged, route.strategy, route.settlement, route.reduced));
    }

    Account staged(Optional<StrategyUse> strategy) {
        return by(new Route(route.riskLevel, true, strategy, route.settlement, route.reduced));
    }

    Account settled(Settlement settlement) {
        return by(new Route(route.riskLevel, route.wasStaged, route.strategy, Optional.of(settlement), route.reduced));
    }

    Account with(Outcome other) {
        return new Account(program, other, work, configuration, registry, settings, route);
    }

    /** Returns this account of a reduced solve, with the last solve of the few scenarios and all that it chose. */
    Account after(Account few) {
        Map<String, String> chosen = new LinkedHashMap<>(few.configuration);
        configuration.forEach(chosen::putIfAbsent);
        Work all = new Work(
                work.history, work.subproblemSolves, work.pivots, work.seconds, few.work.engineVersions, work.warnings);
        Route reduced = new Route(route.riskLevel, route.wasStaged, route.strategy, route.settlement, Optional.of(few));
        return new Account(program, outcome, all, Collections.unmodifiableMap(chosen), registry, settings, reduced);
    }

    /** Adds this task's measure of risk, which its own settings no longer have, to others. */
    Settings withRisk(Settings others) {
        String risk = configuration.get(Risk.ROLE.name());
        return risk == null ? others : others.with(Risk.ROLE, risk);
    }

    private Account by(Route other) {
        return new Account(program, outcome, work, configuration, registry, settings, other);
    }
}
