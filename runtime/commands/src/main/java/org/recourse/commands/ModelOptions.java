package org.recourse.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Recourse;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say which program a command works on. */
final class ModelOptions {
    @Parameters(
            paramLabel = "MODEL",
            description =
                    "Any file of an SMPS set, their common stem, a .smps list, or an MPS file. Files may be gzipped.")
    Path model = Path.of("");

    @Option(names = "--stoch", paramLabel = "FILE", description = "A stoch file in place of the SMPS set's own.")
    @Nullable
    Path stoch;

    @Option(names = "--time", paramLabel = "FILE", description = "A time file in place of the SMPS set's own.")
    @Nullable
    Path time;

    @Option(
            names = "--smps-inherit",
            paramLabel = "parent|core",
            description = "Where a scenario gets the entries that it omits (default: parent).")
    @Nullable
    String inherit;

    @Option(names = "--samples", paramLabel = "N", description = "Draw N scenarios instead of listing all outcomes.")
    @Nullable
    Integer samples;

    @Option(names = "--seed", paramLabel = "S", description = "The seed of all random draws (default: 1).")
    long seed = 1;

    Program load(Recourse recourse, Console console) {
        Sampling sampling = samples == null ? null : Sampling.random(samples, seed);
        Source source = Source.of(model);
        source = stoch == null ? source : source.with(Source.Part.STOCH, stoch);
        source = time == null ? source : source.with(Source.Part.TIME, time);
        source = inherit == null ? source : source.withOption("inherit", inherit);
        Problem problem = recourse.read(source, console::warn);
        return sampling == null ? problem.enumerate() : problem.sample(sampling);
    }
}
