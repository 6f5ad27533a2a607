package org.recourse.api.format;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;

/** Writes programs in one format. */
@ConsumerType
public interface ProgramWriter extends Plugin {
    Role<ProgramWriter> ROLE = new Role<>("format", ProgramWriter.class);

    /**
     * Writes a program, and returns the files written. A failure leaves any existing file as it was.
     *
     * @param registry where to find a structure, for a format that holds one
     * @throws InputException if the format cannot hold the program, or the output cannot be written
     */
    List<Path> write(Program program, Path output, Options options, Registry registry);

    /**
     * Returns whether the format lists every path. One that does not also takes {@linkplain
     * org.recourse.api.program.Problem#staged programs with too many}.
     */
    default boolean listsPaths() {
        return true;
    }

    /** Returns whether the format holds quadratic costs, or constraints across scenarios. It is given no others. */
    default boolean takes(Feature feature) {
        return false;
    }
}
