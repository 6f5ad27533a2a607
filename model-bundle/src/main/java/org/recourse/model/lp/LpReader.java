package org.recourse.model.lp;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.format.ProblemReader;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Problem;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/** Reads a CPLEX LP file as a problem with one stage. */
@Component(service = ProblemReader.class)
public final class LpReader extends AbstractPlugin implements ProblemReader {
    public LpReader() {
        super("lp", "CPLEX LP files, as problems with one stage.");
    }

    @Override
    public boolean claims(Path model) {
        return ForeignFiles.isMarked(model, ".lp");
    }

    @Override
    public Problem read(Source source, Options options, Consumer<String> warnings) {
        Path file = source.model();
        String name = Messages.printable(ForeignFiles.stem(file, ".lp").orElse("lp"));
        return ForeignFiles.read(
                source, "an LP file", () -> program(file, warnings).problem(name, file));
    }

    public static QuadraticProgram program(Path file, Consumer<String> warnings) {
        try (TextInput input = TextInput.open(file, warnings).withLongLines()) {
            return new LpParser(input, () -> Hyphens.joinNames(file)).parse();
        }
    }
}
