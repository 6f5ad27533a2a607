package org.recourse.model.export;

import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;
import org.recourse.model.text.OutputFiles;

/** Writes the extensive form in CPLEX's LP format. */
@Component(service = ProgramWriter.class)
public final class LpWriter extends AbstractPlugin implements ProgramWriter {
    public LpWriter() {
        super("lp", "The extensive form as a CPLEX LP file.");
    }

    @Override
    public boolean takes(Feature feature) {
        return true;
    }

    @Override
    public List<Path> write(Program program, Path output, Options options, Registry registry) {
        LpText text = new LpText(program.core().name(), PortableForm.of(program, registry));
        return new OutputFiles().add(output, text).write();
    }
}
