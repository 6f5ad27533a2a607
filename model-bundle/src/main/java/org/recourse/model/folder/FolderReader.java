package org.recourse.model.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.format.ProblemReader;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Problem;
import org.recourse.model.lp.LpReader;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.smps.SmpsReader;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;
import org.recourse.model.union.Branching;
import org.recourse.model.union.Union;

/** Reads a folder in which each scenario is an LP or MPS file with its whole problem. */
@Component(service = ProblemReader.class)
public final class FolderReader extends AbstractPlugin implements ProblemReader {
    private static final int MOST_WARNINGS = 10;
    private static final Option<String> FIRST_STAGE = Option.anyText(
            "first-stage", "The first stage's columns, with * for any text. If unset, _nonants.json files give them.");

    public FolderReader() {
        super(
                "folder",
                "Folders with an LP or MPS file for each scenario, as mpi-sppy writes them.",
                FIRST_STAGE,
                SmpsReader.SETS,
                SmpsReader.INTEGERS,
                SumRule.OPTION);
    }

    @Override
    public boolean claims(Path model) {
        return Files.isDirectory(model) && !SmpsReader.isStem(model);
    }

    @Override
    public Problem read(Source source, Options options, Consumer<String> warnings) {
        Path path = source.model();
        Path folder = path.endsWith(".") && path.getParent() != null ? path.getParent() : path;
        return ForeignFiles.read(source, "a folder of scenarios", () -> read(folder, options, warnings));
    }

    private static Problem read(Path folder, Options options, Consumer<String> warnings) {
        Listing listing = new Listing(folder);
        Optional<String> patterns = options.find(FIRST_STAGE);
        if (patterns.isPresent() == listing.hasNonants()) {
            throw ForeignFiles.fault(
                    folder,
                    patterns.isPresent()
                            ? "The _nonants.json files give the stages already. Leave out --first-stage."
                            : "Nothing says which columns are decided first. Name them with --first-stage PATTERN, in"
                                    + " which * is any text, or add mpi-sppy's _nonants.json files.");
        }
        Consumer<String> few = limited(folder, warnings);
        List<Path> files = listing.models();
        Union union = new Union();
        for (Path file : files) {
            if (Thread.currentThread().isInterrupted()) {
                throw Interruption.stopped();
            }
            QuadraticProgram scenario = program(file, options, few);
            if (!file.equals(files.get(0))) {
                Likeness.require(file, scenario.linear(), union);
            }
            union.add(scenario, message -> ForeignFiles.fault(file, message));
        }
        SumRule rule = SumRule.of(options);
        Branching branching = patterns.isPresent()
                ? Fan.of(listing, union.linear(), patterns.get(), rule, warnings)
                : new Nonants(listing, union.linear(), few).read(rule, warnings);
        Likeness.requireShared(files, union, branching, few);
        String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
        return union.problem(Messages.printable(name), Messages.printable(folder.toString()), branching, warnings);
    }

    private static QuadraticProgram program(Path file, Options options, Consumer<String> warnings) {
        return ForeignFiles.isMarked(file, ".lp")
                ? LpReader.program(file, warnings)
                : SmpsReader.program(file, options, warnings);
    }

    /** The files are alike, so what is doubtful in one is mostly so in all. */
    private static Consumer<String> limited(Path folder, Consumer<String> warnings) {
        int[] count = {0};
        return warning -> {
            if (++count[0] <= MOST_WARNINGS) {
                warnings.accept(warning);
            } else if (count[0] == MOST_WARNINGS + 1) {
                warnings.accept(ForeignFiles.located(folder, "More warnings about these files are not shown."));
            }
        };
    }
}
