package org.recourse.commands.session;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** Reads commands from a user or a script. */
@ProviderType
public interface Shell {
    /**
     * Runs until the input ends, and returns the exit code.
     *
     * @param script the file to run, or null to read standard input
     */
    int run(CommandSet commands, @Nullable Path script, List<String> arguments);
}
