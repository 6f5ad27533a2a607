package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Recourse beside itself: with more threads, with more scenarios, and with no work. */
@Command(name = "scaling", mixinStandardHelpOptions = true, description = "Measures threads, scenarios and start-up.")
final class ScalingBenchmark implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "MODEL",
            description = "A problem with a distribution (default: the network).")
    Path model = Benchmarks.NETWORK;

    @Option(names = "--samples", description = "The smaller sample (default: ${DEFAULT-VALUE}).")
    int samples = 1000;

    @Option(names = "--gap", description = "The relative gap (default: ${DEFAULT-VALUE}).")
    double gap = 1e-2;

    @Option(names = "--runs", description = "Runs, of which the median counts (default: ${DEFAULT-VALUE}).")
    int runs = 3;

    @Override
    public Integer call() throws IOException {
        List<Object> problem = List.of(model, "--gap", gap);
        Measurement two = Measurement.ofSolve(runs, "-Xmx2g", problem, "--samples", samples, "--threads", 2);
        Measurement one = Measurement.ofSolve(runs, "-Xmx2g", problem, "--samples", samples, "--threads", 1);
        ratio("one thread against two, solving time", one.number("seconds"), two.number("seconds"));
        Measurement more = Measurement.ofSolve(runs, "-Xmx2g", problem, "--samples", 10 * samples, "--threads", 2);
        ratio("ten times the scenarios, in a 2 GB heap", more.seconds(), two.seconds());

        Path farmer = Benchmarks.ROOT.resolve("examples/farmer.sp");
        List<Object> yields = List.of(farmer, "--distribution", farmer.resolveSibling("farmer.dist"));
        ratio(
                "the farmer with 100,000 scenarios against 10,000, in a 1 GB heap",
                Measurement.ofSolve(runs, "-Xmx1g", yields, "--samples", 100_000)
                        .seconds(),
                Measurement.ofSolve(runs, "-Xmx1g", yields, "--samples", 10_000).seconds());

        List<Path> smps = List.of(Benchmarks.ROOT.resolve("examples/farmer/farmer.cor"));
        ratio(
                "the farmer against starting the bundles with no work",
                Measurement.ofSolve(5 * runs, "", smps).seconds(),
                Measurement.ofRecourse(5 * runs, "-Drecourse.idle=true", List.of())
                        .seconds());
        return 0;
    }

    private static void ratio(String what, double seconds, double against) {
        Benchmarks.print("%5.2f = %6.2f s / %5.2f s  %s", seconds / against, seconds, against, what);
    }
}
