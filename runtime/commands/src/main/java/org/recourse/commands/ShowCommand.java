package org.recourse.commands;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Choice;
import org.recourse.api.program.Core;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Program;
import org.recourse.api.structure.Listing;
import org.recourse.api.structure.Structure;
import org.recourse.internal.outline.Outline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse show}. */
@Command(
        description = "Prints a program in algebraic form, as one of the structures lays it out.",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        footer = {"", "Example: recourse show examples/farmer/farmer.cor --structure vertical"})
final class ShowCommand implements Callable<Answer> {
    private static final int MAX_SCENARIOS = 4;

    @Mixin
    final ModelOptions model = new ModelOptions();

    @Option(
            names = "--structure",
            paramLabel = "NAME",
            description = "deterministic (the default), vertical or horizontal.")
    String structure = "deterministic";

    @Option(names = "--full", description = "Leave nothing out, however large the program.")
    boolean full;

    @Option(names = "--tables", description = "Print how each table was read, in place of the program.")
    boolean tables;

    private final Recourse recourse;
    private final Console console;

    ShowCommand(Recourse recourse, Console console) {
        this.recourse = recourse;
        this.console = console;
    }

    @Override
    public Answer call() {
        if (tables) {
            Distribution data = model.problem(recourse, console).distribution();
            Optional<Outline> outline = data instanceof Outline.Bearer bearer ? bearer.outline() : Optional.empty();
            List<String> layouts = outline.map(Outline::tableLayouts).orElse(List.of());
            if (layouts.isEmpty()) {
                console.print("The model takes no set, parameter or scenario from a table.");
            }
            layouts.stream().flatMap(String::lines).forEach(console::print);
            return Answer.DONE;
        }
        Structure chosen = recourse.registry()
                .select(Structure.ROLE, Choice.parse(structure))
                .plugin();
        Program program = model.load(recourse, console);
        Core core = program.core();
        int count = program.scenarios().count();
        int shown = full || count <= MAX_SCENARIOS ? count : 2;
        List<Listing> listings = chosen.listings(
                new Program(new Core(core.name(), core.linear(), core.stages(), core.entries()), program.scenarios()),
                shown);
        console.print(heading(program));
        for (Listing listing : listings) {
            console.print("");
            AlgebraicText.of(listing, full).forEach(console::print);
        }
        if (!core.statistics().isEmpty()) {
            console.print("");
            console.print("across all scenarios");
            core.statistics().forEach(statistic -> console.print("  " + AlgebraicText.of(statistic, core.linear())));
        }
        if (shown < count) {
            console.print("");
            console.print("... " + Text.count(count - shown, "more scenario") + "; --full shows everything");
        }
        return Answer.DONE;
    }

    /** Describes a program's size in one line. */
    static String heading(Program program) {
        return heading(program.core()) + ", "
                + (program.scenarios().isListable()
                        ? Text.count(program.scenarios().count(), "scenario")
                        : "too many scenarios to list");
    }

    static String heading(Core core) {
        String stages = core.stages().stream()
                .map(stage -> Text.count(stage.columnCount(), "variable") + " and "
                        + Text.count(stage.rowCount(), "constraint"))
                .collect(Collectors.joining(", then "));
        return core.name() + ": " + Text.count(core.stages().size(), "stage") + " (" + stages + ")";
    }
}
