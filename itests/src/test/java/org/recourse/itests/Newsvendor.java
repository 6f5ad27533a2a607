package org.recourse.itests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;

/** The newsvendor example and its closed forms, for demand that is uniform on [50, 150]. */
final class Newsvendor {
    static final Path MODEL = Workspace.ROOT.resolve("examples/newsvendor.sp");
    static final Path DISTRIBUTION = Workspace.ROOT.resolve("examples/newsvendor.dist");
    static final double OPTIMUM = 240;
    static final double EVPI = 60;
    static final double VSS = 2.5;

    private Newsvendor() {}

    static Problem problem() {
        return read(MODEL, DISTRIBUTION);
    }

    /** Returns the example with a text in its model replaced, under another distribution. */
    static Problem changed(Path folder, UnaryOperator<String> change, String distribution) throws IOException {
        return read(
                Files.writeString(folder.resolve("changed.sp"), change.apply(Files.readString(MODEL))),
                Files.writeString(folder.resolve("changed.dist"), distribution));
    }

    static double profit(double order) {
        return 3 * order - (order - 50) * (order - 50) / 40;
    }

    static Problem read(Path model, Path distribution) {
        return Workspace.RECOURSE.read(Source.of(model).with(Source.Part.DISTRIBUTION, distribution), warning -> {});
    }
}
