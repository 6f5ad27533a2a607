package org.recourse.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Breakdown;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Program;
import org.recourse.internal.results.Sensitivities;
import picocli.CommandLine.Option;

/** The options that ask more of a result than its decision. */
final class DetailOptions {
    @Option(names = "--duals", description = "Add the first stage's duals (shadow prices) and reduced costs.")
    boolean duals;

    @Option(
            names = "--breakdown",
            description = "Add the expected cost of each stage, and the expected value of each let.")
    boolean breakdown;

    @Option(
            names = "--save-tables",
            paramLabel = "FOLDER|FILE.xlsx",
            description =
                    "Save values, duals and costs as tables with a column for each index: CSV files or a workbook.")
    @Nullable
    Path tables;

    /** Refuses a place that cannot be written now, not after a long solve. */
    void check() {
        if (tables != null) {
            new TableOutput(tables).checkPlace();
        }
    }

    void check(Program program, Settings settings) {
        if (duals && !Sensitivities.exist(program) && !settings.relaxes()) {
            throw new InputException(
                    "The paths are too many to fix the integers in each, so there are no duals. Leave out"
                            + " --duals, or add --relax for those of the relaxation.");
        } else if (duals
                && settings.reduction().orElse(Integer.MAX_VALUE)
                        < program.scenarios().pathCount()) {
            throw new InputException("A reduced solve has no bound, and so no duals. Leave out --duals or --reduce.");
        }
        if (tables != null) {
            new TableOutput(tables).check(program);
        }
    }

    Details of(Result result, Console console) {
        List<String> withoutDuals = duals || tables != null ? Sensitivities.withoutDuals(result.program()) : List.of();
        if (!withoutDuals.isEmpty()) {
            console.warn("Constraints with max, min or abs, such as " + withoutDuals.get(0)
                    + ", have no dual and no table." + " For those, write the function with a variable of your own.");
        }
        if (duals && hasDecision(result)) {
            if (Sensitivities.reducedCosts(result).isEmpty()
                    && !result.decision().isEmpty()) {
                console.warn(
                        Sensitivities.areKnown(result)
                                ? "This solve gives no reduced costs. Use --solver extensive, lshaped or nested,"
                                        + " and let it close the gap."
                                : Double.isNaN(result.bound())
                                        ? "There are no duals, since the solve has proved no bound. Let it"
                                                + " run for longer."
                                        : "Integers cannot be fixed under a nested measure of risk. For"
                                                + " duals, add --relax.");
            } else {
                Sensitivities.ofIntegersAlone(result.program())
                        .ifPresent(name -> console.warn("A constraint on integers alone, such as " + name
                                + ", has the dual 0 once they are fixed. For what its limit"
                                + " is worth, use --relax or sweep."));
            }
            if (!Sensitivities.reducedCosts(result).isEmpty() && result.status() != Status.OPTIMAL) {
                console.warn("The duals and reduced costs are those of "
                        + (result.program().core().hasIntegersFrom(0) ? "a decision" : "the bound")
                        + ", which is not proved to be the optimum.");
            }
        }
        Optional<Breakdown> figures = Optional.empty();
        if (breakdown) {
            figures = Optional.of(
                    hasDecision(result) ? result.breakdown(console::warn) : new Breakdown(List.of(), Map.of()));
        }
        return new Details(duals ? Optional.of(result) : Optional.empty(), figures, Optional.empty());
    }

    void write(Result result, Console console) {
        if (tables != null && hasDecision(result)) {
            new TableOutput(tables).write(result, console::warn);
        } else if (tables != null) {
            console.warn("No tables were saved, since there is no feasible decision.");
        }
    }

    private static boolean hasDecision(Result result) {
        return !Double.isNaN(result.objective());
    }
}
