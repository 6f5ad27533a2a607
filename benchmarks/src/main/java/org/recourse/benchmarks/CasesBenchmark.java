package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Recourse beside its release, on every case at once, so that a gain on one cannot hide a loss on another. */
@Command(
        name = "cases",
        mixinStandardHelpOptions = true,
        description = "Runs the cases of benchmarks/cases.txt with this build and with another, in turns.")
final class CasesBenchmark implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "RELEASE", description = "A checkout of the release, commit 386f77f.")
    Path release = Path.of("");

    @Parameters(index = "1", paramLabel = "DATA", description = "The folder of the public problems.")
    Path data = Path.of("");

    @Option(names = "--only", paramLabel = "PATTERN", description = "Only the cases in whose names this is found.")
    Pattern only = Pattern.compile("");

    @Option(names = "--runs", description = "Runs of each, of which the median counts (default: ${DEFAULT-VALUE}).")
    int runs = 3;

    @Option(names = "--limit", paramLabel = "SECONDS", description = "The time for a run (default: ${DEFAULT-VALUE}).")
    double limit = 60;

    @Override
    public Integer call() throws IOException {
        // This builds the release, if it has not been built.
        Measurement.ofCommand(1, "", Measurement.command(release, List.of("--version")));
        Benchmarks.print("| Case | Seconds | Release, s | Share | MB | Release, MB |%n|---|--:|--:|--:|--:|--:|");
        boolean areRight = true;
        int count = 0;
        for (String line : Files.readAllLines(Benchmarks.ROOT.resolve("benchmarks/cases.txt"))) {
            String[] parts = line.split(" *: +", 2);
            if (!line.startsWith("#")
                    && parts.length == 2
                    && only.matcher(parts[0]).find()) {
                count++;
                areRight &= compare(
                        parts[0],
                        Stream.of(parts[1].split(" +", -1))
                                .map(word -> word.replace("DATA", data.toString())
                                        .replace("ROOT", Benchmarks.ROOT.toString()))
                                .toList());
            }
        }
        if (count == 0) {
            throw new IOException("No case in benchmarks/cases.txt matches --only " + only + ".");
        }
        return areRight ? 0 : 1;
    }

    private boolean compare(String name, List<String> model) throws IOException {
        List<Measurement> ours = new ArrayList<>();
        List<Measurement> theirs = new ArrayList<>();
        for (int run = 0; run < Math.max(1, runs); run++) {
            ours.add(Measurement.ofCheckout(Benchmarks.ROOT, limit, model));
            if (run == 0 || theirs.get(0).exitCode() == 0) {
                theirs.add(Measurement.ofCheckout(release, limit, model));
            }
        }
        Measurement own = Measurement.median(ours);
        Measurement peer = Measurement.median(theirs);
        if (!ours.stream().allMatch(run -> run.exitCode() == 0 && (peer.exitCode() != 0 || run.agreesWith(peer)))) {
            Benchmarks.print("| %s | NO ANSWER, OR NOT THE RELEASE'S | | | | |", name);
            return false;
        }
        String share = peer.exitCode() == 0
                ? String.format(Locale.ROOT, "%.2f | %.2f", peer.seconds(), own.seconds() / peer.seconds())
                : "no answer |";
        Benchmarks.print(
                "| %s | %.2f | %s | %.0f | %.0f |", name, own.seconds(), share, own.megabytes(), peer.megabytes());
        return true;
    }
}
