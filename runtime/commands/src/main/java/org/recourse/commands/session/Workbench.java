package org.recourse.commands.session;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Role;

/** The tools for the policies that users write. They start only when one is needed. */
@ProviderType
public interface Workbench {
    /** A Java file. */
    record Source(String fileName, String text) {}

    /**
     * What a bundle is made against, and where it goes.
     *
     * @param headers for its manifest
     */
    record Order(List<Path> classPath, Map<String, String> headers, Path bundle) {}

    /** Returns a small policy that works, for a role whose plugins users choose by name. */
    Source template(Role<?> role, String name);

    /**
     * Makes a bundle of a source.
     *
     * @throws InputException with the compiler's errors, or if the source holds no plugin
     */
    void compile(Source source, Order order) throws IOException;

    /**
     * Makes a bundle of a plain jar.
     *
     * @throws InputException if it cannot be one
     */
    void wrap(Path jar, Order order) throws IOException;

    /** Runs the test kit on a choice, and returns the failures, if there are any. */
    Optional<String> check(Recourse recourse, Role<?> role, String choice);
}
