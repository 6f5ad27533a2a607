package org.recourse.model.export;

import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.solver.Feature;
import org.recourse.model.smps.Negation;
import org.recourse.model.text.OutputFiles;

/** Writes the extensive form as free MPS. */
@Component(service = ProgramWriter.class)
public final class MpsWriter extends AbstractPlugin implements ProgramWriter {
    private static final Option<String> MAXIMIZE = Option.oneOf(
                    "maximize",
                    List.of("negate", "objsense"),
                    "How a maximum is written: negated, which every solver reads, or with OBJSENSE.")
            .withDefault("negate");

    public MpsWriter() {
        super("mps", "The extensive form as a free MPS file.", MAXIMIZE);
    }

    @Override
    public boolean takes(Feature feature) {
        return true;
    }

    @Override
    public List<Path> write(Program program, Path output, Options options, Registry registry) {
        LinearProgram linear = PortableForm.of(program, registry);
        boolean negated =
                linear.sense() == Sense.MAXIMIZE && options.get(MAXIMIZE).equals("negate");
        Program flat = Program.deterministic(program.core().name(), negated ? linear.minimizing() : linear);
        MpsText text = new MpsText(flat.core(), new MpsNaming(flat, Dialect.MPS));
        return new OutputFiles()
                .add(output, out -> {
                    out.write(negated ? Negation.NOTE + "\n" : "");
                    text.writeTo(out);
                })
                .write();
    }
}
