package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A solve with a checkpoint beside the same solve without, and what is left to do after two thirds of it. */
@Command(name = "checkpoint", mixinStandardHelpOptions = true, description = "Measures what checkpoints cost and save.")
final class CheckpointBenchmark implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "ARGUMENT", description = "Those of solve, after --.")
    List<String> model = List.of();

    @Option(names = "--runs", description = "Runs in turn, of which the median counts (default: ${DEFAULT-VALUE}).")
    int runs = 3;

    @Option(names = "--resume", description = "Count the subproblem solves after a stop, instead of the time.")
    boolean resumes;

    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("benchmark");
        try {
            if (resumes) {
                countRest(folder.resolve("state"));
            } else {
                time(folder);
            }
            return 0;
        } finally {
            Benchmarks.delete(folder);
        }
    }

    private void time(Path folder) throws IOException {
        List<Measurement> plain = new ArrayList<>();
        List<Measurement> kept = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            plain.add(Measurement.ofSolve(1, "", model));
            kept.add(Measurement.ofSolve(1, "", model, "--checkpoint", folder.resolve("state" + run)));
            Benchmarks.print(
                    "%.2f s without, %.2f s with",
                    plain.get(run).seconds(), kept.get(run).seconds());
        }
        Benchmarks.print(
                "%.3f times as long with a checkpoint, of %.1f MB",
                Measurement.median(kept).seconds() / Measurement.median(plain).seconds(),
                Files.size(folder.resolve("state0")) / 1e6);
    }

    private void countRest(Path file) throws IOException {
        Measurement fresh = Measurement.ofSolve(1, "", model);
        int rounds = (int) (2 * fresh.number("iterations") / 3);
        Measurement.ofCheckout(
                Benchmarks.ROOT, Double.POSITIVE_INFINITY, model, "--checkpoint", file, "--max-iterations", rounds);
        double rest = Measurement.ofSolve(1, "", model, "--checkpoint", file).number("subproblemSolves");
        double all = fresh.number("subproblemSolves");
        Benchmarks.print(
                "%.2f = %.0f / %.0f subproblem solves, resuming after round %d", rest / all, rest, all, rounds);
    }
}
