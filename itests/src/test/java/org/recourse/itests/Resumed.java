package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.recourse.api.Progress;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Program;

/** A solve that goes on from what another had saved after one of its first rounds. */
final class Resumed {
    private Resumed() {}

    static Result solve(Program program, Settings first, Settings second, long seed) {
        try {
            Path folder = Files.createTempDirectory("checkpoint");
            Path file = folder.resolve("first");
            Path copy = folder.resolve("second");
            try {
                List<Progress> saved = new ArrayList<>();
                Workspace.RECOURSE.solve(
                        program,
                        first.withCheckpoint(file)
                                .withCheckpointInterval(Duration.ZERO)
                                .withMaxIterations(1 + Math.floorMod(seed, 5))
                                .onProgress(round -> copy(file, copy, round, saved)));
                // The copy is what a kill would have left, and the file is what a stop leaves.
                Result result = Workspace.RECOURSE.solve(program, second.withCheckpoint(seed % 2 == 0 ? file : copy));
                saved.forEach(round -> assertNoWorse(result, round));
                return result;
            } finally {
                Files.deleteIfExists(file);
                Files.deleteIfExists(copy);
                Files.delete(folder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void copy(Path file, Path copy, Progress round, List<Progress> saved) {
        try {
            if (Files.exists(file)) {
                Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
                saved.add(round);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void assertNoWorse(Result result, Progress round) {
        if ((result.status() == Status.OPTIMAL || result.status().isCutShort())
                && result.interval().isEmpty()) {
            double sign = result.sense().sign();
            double rounding =
                    1e-8 * Math.abs(Double.isNaN(result.objective()) ? result.bound() : result.objective()) + 1e-9;
            if (Double.isFinite(round.objective())) {
                assertThat(sign * result.objective()).isLessThanOrEqualTo(sign * round.objective() + rounding);
            }
            if (Double.isFinite(round.bound())) {
                assertThat(sign * result.bound()).isGreaterThanOrEqualTo(sign * round.bound() - rounding);
            }
        }
    }
}
