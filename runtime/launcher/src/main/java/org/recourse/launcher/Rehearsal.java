package org.recourse.launcher;

import java.nio.file.Path;
import java.util.function.ToIntFunction;

/** Typical commands, run once so that the JVM can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Returns the worst exit code. */
    static int run(ToIntFunction<String[]> commandLine, Installation installation) {
        Path examples = installation.folder().resolve("examples");
        String farmer = examples.resolve("farmer.sp").toString();
        String scenarios = examples.resolve("farmer.csv").toString();
        String smps = examples.resolve("farmer/farmer.cor").toString();
        String newsvendor = examples.resolve("newsvendor.sp").toString();
        String distribution = examples.resolve("newsvendor.dist").toString();
        String[][] commands = {
            {"solve", farmer, "--scenarios", scenarios},
            {"analyze", farmer, "--scenarios", scenarios, "--json"},
            {"solve", smps, "--samples", "600", "--solver", "lshaped", "--json"},
            {"solve", newsvendor, "--distribution", distribution, "--samples", "50"}
        };
        int worst = 0;
        for (String[] command : commands) {
            worst = Math.max(worst, commandLine.applyAsInt(command));
        }
        return worst;
    }
}
