package org.recourse.run;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutPlan;
import org.recourse.internal.scenarios.Identity;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.simulation.Simulator;
import org.recourse.internal.simulation.StrategyText;

/** A strategy's plan with its program, and the way from there to the service that follows it. */
public final class StrategyUse {
    private static final String OTHER_MODEL =
            "This strategy was made for another model, or for other data. Give those of its solve,"
                    + " with the same --param, and with any --samples and their --seed.";

    private final Tasks tasks;
    private final Program staged;
    private final Contents contents;
    private Simulator.@Nullable Follower follower;

    /** What a strategy's file holds, beside what identifies its program. The plan is in the user's units. */
    public record Contents(CutPlan plan, Optional<String> risk, boolean isRelaxed) {}

    StrategyUse(Tasks tasks, Program staged, Contents contents) {
        this.tasks = tasks;
        this.staged = staged;
        this.contents = contents;
    }

    /** Reads a strategy of the program that is staged as the text says. */
    static StrategyUse read(String text, Function<Optional<Sampling>, Program> staging, Tasks tasks) {
        StrategyText.Contents saved = StrategyText.read(text);
        Program given;
        try {
            given = staging.apply(saved.sampling());
        } catch (InputException unlike) {
            throw new InputException(OTHER_MODEL, unlike);
        }
        Program staged = saved.isRelaxed() ? new Program(given.core().relaxed(), given.scenarios()) : given;
        CutPlan plan = saved.plan();
        if (!saved.model().equals(Identity.of(staged))) {
            throw new InputException(OTHER_MODEL);
        }
        if (plan.decision().length != staged.core().stages().get(0).columnCount()
                || plan.nodes().size()
                        != staged.scenarios()
                                .policyGraph()
                                .orElseThrow()
                                .nodes()
                                .size()
                || plan.nodes().stream()
                        .flatMapToInt(node -> Arrays.stream(node.states()))
                        .anyMatch(column ->
                                column < 0 || column >= staged.core().linear().columnCount())) {
            throw new InputException("The strategy is malformed." + StrategyText.REMEDY);
        }
        return new StrategyUse(tasks, staged, new Contents(plan, saved.risk(), saved.isRelaxed()));
    }

    public Program program() {
        return staged;
    }

    public Contents contents() {
        return contents;
    }

    public Observations observations() {
        return Observations.of(staged);
    }

    public String text() {
        return StrategyText.write(new StrategyText.Contents(
                observations().sample().map(Observations.Sample::sampling),
                contents.isRelaxed,
                Identity.of(staged),
                contents.risk,
                contents.plan));
    }

    public SolveContext context(Settings settings) {
        return tasks.start(settings, staged.sense());
    }

    public synchronized Simulator.Follower follower() {
        if (follower == null) {
            Program minimizing = staged.minimizing();
            Units units = Units.of(minimizing);
            SolveContext context = context(Settings.defaults());
            Optional<String> risk = contents.risk
                    .map(choice -> context.select(Risk.ROLE, choice))
                    .map(chosen -> chosen.plugin()
                            .inUnits(chosen.toChoice(), units.objective())
                            .toString());
            follower = context.select(Simulator.ROLE, "paths")
                    .plugin()
                    .open(units.setup(staged, contents.plan, risk), context);
        }
        return follower;
    }
}
