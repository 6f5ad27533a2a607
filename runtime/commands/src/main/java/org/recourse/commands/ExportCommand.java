package org.recourse.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.recourse.api.Recourse;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.Choice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse export}. */
@Command(
        description = "Writes a program as SMPS, or its extensive form as MPS or LP.",
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        footer = {"", "Example: recourse export examples/farmer/farmer.cor --format mps --output farmer.mps"})
final class ExportCommand implements Callable<Answer> {
    @Mixin
    final ModelOptions model = new ModelOptions();

    @Option(names = "--format", required = true, paramLabel = "smps|mps|lp", description = "The format to write.")
    String format = "";

    @Option(
            names = "--output",
            required = true,
            paramLabel = "PATH",
            description = "The file to write, or for SMPS the stem of three files.")
    Path output = Path.of("");

    private final Recourse recourse;
    private final Console console;

    ExportCommand(Recourse recourse, Console console) {
        this.recourse = recourse;
        this.console = console;
    }

    @Override
    public Answer call() {
        recourse.registry().select(ProgramWriter.ROLE, Choice.parse(format));
        List<Path> files = recourse.write(model.load(recourse, console), format, output);
        files.forEach(file -> console.print("wrote " + file));
        return Answer.of(files);
    }
}
