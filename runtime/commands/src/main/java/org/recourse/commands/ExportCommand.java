package org.recourse.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.Choice;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.risk.Risk;
import org.recourse.api.risk.RiskMeasure;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Reduction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code recourse export}. */
@Command(
        description = "Writes a program as SMPS or StochOptFormat, its extensive form as MPS or LP, or its scenarios.",
        abbreviateSynopsis = true,
        footer = {"", "Example: recourse export examples/farmer/farmer.cor --format mps --output farmer.mps"})
final class ExportCommand extends Subcommand {
    @Mixin
    final ModelOptions model = new ModelOptions();

    @Option(
            names = "--format",
            required = true,
            paramLabel = "smps|sof|mps|lp|csv",
            description = "The format to write.")
    String format = "";

    @Option(
            names = "--output",
            required = true,
            paramLabel = "PATH",
            description = "The file to write, or for SMPS the stem of three files.")
    Path output = Path.of("");

    @Option(
            names = "--risk",
            paramLabel = "CHOICE",
            description = "Writes the program whose mean is this measure of risk. It needs two stages.")
    @Nullable
    String risk;

    @Option(names = "--reduce", paramLabel = "N", description = "Keep the N scenarios that solve --reduce would.")
    @Nullable
    Integer size;

    @Option(names = "--reduction", paramLabel = "CHOICE", description = "How to choose them (default: cost).")
    @Nullable
    String reduction;

    @Spec
    @Nullable
    CommandSpec command;

    ExportCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        ProgramWriter writer = recourse.registry()
                .select(ProgramWriter.ROLE, Choice.parse(format))
                .plugin();
        OutputGuard.checkSet(Objects.requireNonNull(command).commandLine().getParseResult(), host, this::rehearse);
        Program program = model.load(recourse, console, writer.listsPaths() ? Problem::enumerate : Problem::staged);
        List<Path> files = recourse.write(underRisk(reduced(program)), format, output);
        files.forEach(file -> console.print("wrote " + file));
        return Answer.of(files);
    }

    private Program reduced(Program program) {
        Settings settings = Settings.defaults().withSeed(model.seed).onWarning(console::warn);
        settings = reduction == null ? settings : settings.with(Reduction.ROLE, reduction);
        return size == null && reduction == null
                ? program
                : recourse.reduce(program, size == null ? settings : settings.withReduction(size));
    }

    private Program underRisk(Program program) {
        Optional<RiskMeasure> measure = Optional.ofNullable(risk)
                .map(choice -> recourse.registry().select(Risk.ROLE, Choice.parse(choice)))
                .flatMap(chosen -> chosen.plugin().create(chosen.options()));
        if (measure.isEmpty()) {
            return program;
        }
        if (program.stageCount() != 2) {
            throw new InputException("Exporting with --risk needs two stages, and this program has "
                    + program.stageCount() + ". Leave out --risk.");
        }
        if (!Feature.of(program).isEmpty()) {
            throw new InputException("Exporting with --risk needs a linear program, with no quadratic cost and no"
                    + " statistic. Leave out --risk.");
        }
        if (program.sense() == Sense.MAXIMIZE) {
            console.warn("With --risk, the maximum is written as the minimum of the negated objective.");
        }
        return measure.get().reformulate(program.minimizing());
    }

    /** Returns the files that the format makes of the output's name, by writing an empty program elsewhere. */
    private List<Path> rehearse() {
        Program empty = Program.deterministic("empty", LinearProgram.builder().build());
        try {
            Path folder = Files.createTempDirectory("recourse-export-");
            List<Path> files = List.of();
            try {
                files = recourse.write(empty, format, folder.resolve(output.getFileName()));
                return files;
            } finally {
                for (Path file : files) {
                    Files.delete(file);
                }
                Files.delete(folder);
            }
        } catch (IOException failure) {
            throw new InputException("--output " + output + " may overwrite an input. Choose another name.", failure);
        }
    }
}
