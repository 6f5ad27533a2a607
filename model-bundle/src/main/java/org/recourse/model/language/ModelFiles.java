package org.recourse.model.language;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.model.Model;
import org.recourse.model.Uncertainty;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Reading;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.DataFault;
import org.recourse.model.text.Messages;
import org.recourse.model.text.Placed;

/** Joins a {@code .sp} model with the files that give its data. */
final class ModelFiles {
    private ModelFiles() {}

    static Problem read(Source source, SumRule rule, Consumer<String> warnings) {
        String origin = Messages.printable(source.model().toString());
        if (source.part(Source.Part.STOCH).isPresent()
                || source.part(Source.Part.TIME).isPresent()) {
            throw new InputException(origin + ": --stoch and --time are for SMPS sets. Give a .sp model its data with"
                    + " --scenarios or --distribution.");
        }
        try {
            return instantiate(source, rule, Messages.once(warnings), true);
        } catch (OutOfMemoryError exhausted) {
            // All that was built is unreachable by now, so there is room to go on.
            throw new InputException(
                    origin + ": The model does not fit in "
                            + (Runtime.getRuntime().maxMemory() >> 20) + " MiB. Give the JVM more memory with -Xmx.",
                    exhausted);
        }
    }

    /** A set's doubtful rows, such as a total, are members unless the model fails with them. */
    private static Problem instantiate(Source source, SumRule rule, Consumer<String> warnings, boolean isLiteral) {
        Path file = source.model();
        String name = Messages.printable(String.valueOf(file.getFileName())).replaceFirst("(?i)\\.sp(\\.gz)?$", "");
        Interpreter interpreter = new Interpreter(file, name, source.parameters());
        DataFiles data = interpreter.scope.data;
        data.isLiteral = isLiteral;
        try {
            return join(interpreter, source, new Reading(warnings, rule, interpreter.scope.origins, data.files));
        } catch (InputException fault) {
            if (!isLiteral || !data.isInDoubt) {
                throw fault;
            }
            data.warnings.clear();
            return instantiate(source, rule, warnings, false);
        } finally {
            data.warnings.forEach(warnings);
        }
    }

    private static Problem join(Interpreter interpreter, Source source, Reading reading) {
        Path file = source.model();
        Model model = interpreter.run();
        interpreter.scope.data.finish(interpreter.scope, reading);
        List<Path> scenarios = source.parts(Source.Part.SCENARIOS);
        Optional<Path> distribution = source.part(Source.Part.DISTRIBUTION);
        Uncertainty data = Uncertainty.independent(Stream.concat(
                        Stream.of(scenarios).filter(some -> !some.isEmpty()).map(Uncertainty::scenarioFiles),
                        distribution.map(path -> DistributionFile.read(path, interpreter.scope, reading)).stream())
                .toArray(Uncertainty[]::new));
        try {
            Problem problem = model.instantiate(data, reading);
            reading.tables().finish();
            reading.origins().glossary().layouts.addAll(reading.tables().layouts);
            return problem;
        } catch (InputException fault) {
            String message = String.valueOf(fault.getMessage());
            String files = Stream.concat(scenarios.stream(), distribution.stream())
                    .map(path -> Messages.printable(path.toString()))
                    .collect(Collectors.joining(" and "));
            Token declaration =
                    fault.getCause() instanceof DataFault about ? interpreter.uncertain.get(about.valueName()) : null;
            if (declaration != null) {
                throw declaration.fault(message
                        + (files.isEmpty()
                                ? " Use --scenarios FILE.csv or --distribution FILE.dist."
                                : " The data are in " + files + "."));
            }
            throw Placed.marks(fault)
                    ? fault
                    : new InputException(Messages.printable(file.toString()) + ": " + message, fault);
        }
    }
}
