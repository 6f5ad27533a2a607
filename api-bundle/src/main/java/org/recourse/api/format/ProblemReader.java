package org.recourse.api.format;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Problem;

/** Reads problems from one family of files. */
@ConsumerType
public interface ProblemReader extends Plugin {
    Role<ProblemReader> ROLE = new Role<>("reader", ProblemReader.class);

    /** Returns whether the path's name marks it as this reader's. Paths that no reader claims go to {@code smps}. */
    boolean claims(Path model);

    /**
     * Reads a problem.
     *
     * @param warnings told of whatever was doubtful or repaired, with its file and line
     * @throws InputException if a file is missing or faulty, naming the file, the line, the cause and a remedy
     */
    Problem read(Source source, Options options, Consumer<String> warnings);
}
