package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The choice of {@code auto} beside the solver that it passed over. */
@Command(
        name = "choice",
        mixinStandardHelpOptions = true,
        description = "Times auto against the better of lshaped and extensive, over generated shapes.")
final class ChoiceBenchmark implements Callable<Integer> {
    @Option(names = "--widths", split = ",", description = "The first stage's columns (default: 10,100,1000).")
    List<Integer> widths = List.of(10, 100, 1000);

    @Option(names = "--customers", split = ",", description = "The second stage's size (default: 10,100,1000).")
    List<Integer> customers = List.of(10, 100, 1000);

    @Option(names = "--scenarios", split = ",", description = "The scenarios (default: 2,10,50,300,2000).")
    List<Integer> scenarios = List.of(2, 10, 50, 300, 2000);

    @Option(names = "--limit", paramLabel = "SECONDS", description = "The time for a run (default: ${DEFAULT-VALUE}).")
    double limit = 60;

    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("benchmark");
        Benchmarks.print(
                "%6s %9s %9s %-10s %7s %7s %6s",
                "width", "customers", "scenarios", "auto", "seconds", "other", "ratio");
        double worst = 1;
        try {
            for (int width : widths) {
                for (int size : customers) {
                    SupplyProblem.write(folder.resolve("supply"), width, size);
                    for (int count : scenarios) {
                        String shape = String.format(Locale.ROOT, "%6d %9d %9d", width, size, count);
                        worst = Math.max(
                                worst, compare(shape, List.of(folder.resolve("supply.cor"), "--samples", count)));
                    }
                }
            }
        } finally {
            Benchmarks.delete(folder);
        }
        Benchmarks.print("At worst, auto took %.2f times as long as the better solver.", worst);
        return 0;
    }

    /** The other solver gets only the time that auto took, since a slower run could not change the ratio. */
    private double compare(String shape, List<?> model) throws IOException {
        Measurement auto = Measurement.ofCheckout(Benchmarks.ROOT, limit, model);
        String chosen = auto.exitCode() == 0 ? auto.solver() : "none";
        double best = auto.seconds();
        for (String solver : List.of("lshaped", "extensive")) {
            if (!solver.equals(chosen)) {
                Measurement other = Measurement.ofCheckout(Benchmarks.ROOT, best, model, "--solver", solver);
                if (other.exitCode() == 0 && auto.exitCode() == 0 && !auto.agreesWith(other)) {
                    throw new IOException("The solvers do not agree on the shape " + shape + ".");
                }
                best = other.exitCode() == 0 ? Math.min(best, other.seconds()) : best;
            }
        }
        String other = best < auto.seconds() ? String.format(Locale.ROOT, "%.2f", best) : "slower";
        Benchmarks.print("%s %-10s %7.2f %7s %6.2f", shape, chosen, auto.seconds(), other, auto.seconds() / best);
        return auto.seconds() / best;
    }
}
