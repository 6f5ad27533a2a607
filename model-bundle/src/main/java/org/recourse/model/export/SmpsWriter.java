package org.recourse.model.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.Feature;
import org.recourse.model.smps.FileName;
import org.recourse.model.text.Messages;
import org.recourse.model.text.OutputFiles;

/** Writes a program as a core, a time and a stoch file. */
@Component(service = ProgramWriter.class)
public final class SmpsWriter extends AbstractPlugin implements ProgramWriter {
    public SmpsWriter() {
        super("smps", "A core, a time and a stoch file, with every scenario listed.");
    }

    @Override
    public boolean takes(Feature feature) {
        return feature == Feature.QUADRATIC_COSTS;
    }

    @Override
    public List<Path> write(Program program, Path output, Options options, Registry registry) {
        FileName name = FileName.of(output);
        if (name.stem().isEmpty() || (name.kind() == FileName.Kind.OTHER && Files.isDirectory(output))) {
            throw new InputException(Messages.printable(output.toString())
                    + ": This gives the files no name. Name a stem, such as model for model.cor, .tim and .sto.");
        }
        Path core = name.kind() == FileName.Kind.MPS ? output : part(output, FileName.Kind.CORE, ".cor");
        Path time = part(output, FileName.Kind.TIME, ".tim");
        Path stoch = part(output, FileName.Kind.STOCH, ".sto");
        List<Stage> stages = program.core().stages();
        MpsNaming naming = new MpsNaming(program, Dialect.SMPS);
        SafeNames periods = new SafeNames(
                Dialect.SMPS, stages.size(), stage -> stages.get(stage).name());
        OutputFiles files = new OutputFiles()
                .add(core, new MpsText(program.core(), naming))
                .add(time, new TimeText(stages, naming, periods))
                .add(stoch, new StochText(program, naming, periods));
        if (name.kind() == FileName.Kind.LIST) {
            String list = core.getFileName() + "\n" + time.getFileName() + "\n" + stoch.getFileName() + "\n";
            files.add(output, out -> out.write(list));
        }
        return files.write();
    }

    private static Path part(Path output, FileName.Kind kind, String suffix) {
        FileName name = FileName.of(output);
        return name.kind() == kind
                ? output
                : output.resolveSibling(name.stem() + suffix + (name.gzipped() ? ".gz" : ""));
    }
}
