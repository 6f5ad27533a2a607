package org.recourse.itests;

import java.nio.file.Path;
import org.recourse.api.Recourse;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;

/** The checkout that the tests run in. */
final class Workspace {
    static final Path ROOT = Path.of(System.getProperty("recourse.workspace"));
    static final Path INSTALLATION = ROOT.resolve("runtime/launcher/target/recourse");
    static final Path FARMER = ROOT.resolve("examples/farmer/farmer.cor");
    static final Path NETWORK = ROOT.resolve("examples/network/network.cor");

    /** Public test problems, which are not part of the project. Tests that need them are skipped without them. */
    static final Path SHARED_DATA = ROOT.resolveSibling("shared/data");

    static final Recourse RECOURSE = Recourse.create();

    private Workspace() {}

    static Problem read(Path model) {
        return RECOURSE.read(Source.of(model), warning -> {});
    }
}
