package org.recourse.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import picocli.CommandLine.Option;

/** The options that let a long solve go on after it was stopped or killed. */
final class CheckpointOptions {
    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save the state here as it goes and on stopping, and resume from it if it exists.")
    @Nullable
    Path file;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "SECONDS",
            description = "The time between saves (default: 60; 0 is every round).")
    @Nullable
    Double seconds;

    Settings applyTo(Settings settings, Console console) {
        if (file == null && seconds != null) {
            throw new InputException("--checkpoint-every says how often to save. Name the file with --checkpoint.");
        }
        if (file == null) {
            return settings;
        }
        SaveOptions.requireWritable(file);
        Settings keeping = settings.withCheckpoint(file);
        if (Files.exists(file)) {
            console.tell("Reading the checkpoint " + file + ".");
        }
        return seconds == null
                ? keeping
                : keeping.withCheckpointInterval(SolverOptions.duration("--checkpoint-every", seconds));
    }
}
