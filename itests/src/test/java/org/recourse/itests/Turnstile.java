package org.recourse.itests;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** An aggregation, in a bundle of its own, that holds workers in the middle of a solve for as long as a test needs. */
final class Turnstile {
    private static final String SOURCE = """
            package com.example.inout;

            import java.nio.file.*;
            import org.recourse.api.lshaped.*;
            import org.recourse.api.plugin.Options;
            import org.recourse.api.solver.SolveContext;

            public final class InOut implements Aggregation, Aggregator {
                private final Path folder = Path.of("FOLDER");

                public String name() { return "turnstile"; }
                public String summary() { return "Waits in the third round."; }
                public Aggregator create(Shape shape, Options options, SolveContext context) { return this; }
                public int groupSize() { return 1; }

                public Combiner newCombiner(int batch) {
                    return (cuts, round) -> {
                        if (batch == 7 && Files.exists(folder.resolve("broken"))) {
                            throw new IllegalStateException("out of order");
                        }
                        while (round.number() >= 3 && Files.exists(folder.resolve("closed"))) {
                            folder.resolve("waiting-" + ProcessHandle.current().pid()).toFile().mkdir();
                            java.util.concurrent.locks.LockSupport.parkNanos(20_000_000);
                        }
                        return cuts;
                    };
                }
            }
            """;

    /** A deploy folder that holds the bundle. */
    final Path deployFolder;

    final Path jar;

    private final Path folder;

    Turnstile(Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("turnstile"));
        deployFolder = Files.createDirectory(folder.resolve("deploy"));
        jar = deployFolder.resolve("turnstile.jar");
        new ExampleJar(parent)
                .withSource(SOURCE.replace("FOLDER", folder.toString()))
                .withText("OSGI-INF/com.example.inout.InOut.xml", "Regularization", "Aggregation")
                .moveTo(jar);
    }

    void shut() throws IOException {
        Files.createFile(folder.resolve("closed"));
    }

    /** Makes the eighth block throw. */
    void damage() throws IOException {
        Files.createFile(folder.resolve("broken"));
    }

    void awaitArrival(ClusterProcess worker) throws InterruptedException {
        ClusterProcess.await(worker::toString, () -> Files.exists(folder.resolve("waiting-" + worker.process.pid())));
    }

    /** Lets everyone through. */
    void open() throws IOException {
        Files.deleteIfExists(folder.resolve("closed"));
        Files.deleteIfExists(folder.resolve("broken"));
    }

    void forgetArrivals() throws IOException {
        try (DirectoryStream<Path> marks = Files.newDirectoryStream(folder, "waiting-*")) {
            for (Path mark : marks) {
                Files.delete(mark);
            }
        }
    }
}
