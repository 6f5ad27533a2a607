package org.recourse.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Starts {@link ResolveBenchmark} under JMH. */
@Command(name = "resolve", mixinStandardHelpOptions = true, description = "Times the engines' warm re-solve, with JMH.")
final class ResolveCommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "MODEL",
            description = "A problem with a distribution (default: the network).")
    Path model = Benchmarks.NETWORK;

    @Override
    public Integer call() throws RunnerException {
        new Runner(new OptionsBuilder()
                        .include("ResolveBenchmark")
                        .param("model", model.toString())
                        .build())
                .run();
        return 0;
    }
}
