package org.recourse.cluster.master;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.recourse.api.SolveException;
import org.recourse.cluster.net.Endpoint;
import org.recourse.cluster.net.Keys;

/** Worker processes on this host. Each ends when its standard input does, so none outlives even a killed master. */
final class LocalWorkers implements AutoCloseable {
    private static final int GRACE_SECONDS = 3;

    private final List<Process> processes = new ArrayList<>();
    private final Endpoint endpoint;
    private final InetSocketAddress master;

    LocalWorkers(Endpoint endpoint, InetSocketAddress master) {
        this.endpoint = endpoint;
        this.master = master;
    }

    synchronized void launch(int count, int threads, Path deployFolder) {
        processes.removeIf(process -> !process.isAlive());
        ProcessBuilder builder = new ProcessBuilder(command(threads, deployFolder))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        // The command has these variables' options already.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        try {
            while (processes.size() < count) {
                processes.add(builder.start());
            }
        } catch (IOException failure) {
            throw new SolveException("A local worker cannot be started: " + failure.getMessage(), failure);
        }
    }

    /** Fails if a process has ended, which nobody should go on waiting for. */
    synchronized void requireRunning() {
        for (Process process : processes) {
            if (!process.isAlive()) {
                throw new SolveException("A local worker ended with code " + process.exitValue()
                        + " before all had joined. Check the free memory, or ask for fewer --workers.");
            }
        }
    }

    @Override
    public synchronized void close() {
        processes.forEach(Process::destroy);
        CompletableFuture<?>[] exits = processes.stream().map(Process::onExit).toArray(CompletableFuture<?>[]::new);
        CompletableFuture.allOf(exits)
                .completeOnTimeout(null, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        processes.forEach(process -> process.destroyForcibly().onExit().join());
        processes.clear();
    }

    /** Repeats this JVM's own command, less any agent, whose port or file two processes could not share. */
    private List<String> command(int threads, Path deployFolder) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-agentlib") && !option.startsWith("-Dcom.sun.management"))
                .forEach(command::add);
        command.addAll(List.of("-jar", System.getProperty("java.class.path").split(File.pathSeparator, 2)[0]));
        command.addAll(List.of(
                "worker", "--supervised", "--join", Endpoint.text(master), "--threads", String.valueOf(threads)));
        command.addAll(List.of("--bind", Endpoint.text(new InetSocketAddress(master.getAddress(), 0))));
        // Only the usual folder can be missing, and a worker finds that by itself.
        if (Files.isDirectory(deployFolder)) {
            command.addAll(List.of("--deploy", deployFolder.toString()));
        }
        Keys keys = endpoint.keys();
        if (keys != null) {
            command.addAll(List.of("--keys", keys.file().toString()));
        }
        endpoint.allowed().entries().forEach(entry -> command.addAll(List.of("--allow", entry)));
        return command;
    }
}
