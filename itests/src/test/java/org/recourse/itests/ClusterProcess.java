package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** A running master or worker. Its output goes to files, so that it never blocks and a failed test can show it. */
final class ClusterProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String DONE = "-- done --";

    final Process process;

    private final Path out;
    private final Path err;
    private int outSeen;
    private int errSeen;

    ClusterProcess(Path folder, Object... arguments) throws IOException {
        this(List.of(), folder, arguments);
    }

    /** Starts it through a command that becomes the process, such as one that enters another host. */
    ClusterProcess(List<String> wrapper, Path folder, Object... arguments) throws IOException {
        Path home = Files.createTempDirectory(folder, "member");
        out = home.resolve("out");
        err = home.resolve("err");
        ProcessBuilder builder =
                Launch.command(arguments).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.command().addAll(0, wrapper);
        // A killed process leaves its temporary files, and the quick compiler alone spares the machine's few cores.
        builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + home);
        builder.environment().put("RECOURSE_HOME", home.toString());
        process = builder.start();
    }

    /** Waits for a condition, however slow the machine. */
    static void await(Supplier<String> what, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime()).as(what).isPositive();
            Thread.sleep(20);
        }
    }

    String name() {
        return process.pid() + "@127.0.0.1";
    }

    /** Hands a statement, which may fail, to a shell. */
    void begin(String statement) throws IOException {
        errSeen = read(err).length();
        String lines = "try { " + statement + " } catch { echo }\necho '" + DONE + "'\n";
        process.getOutputStream().write(lines.getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    /** Returns what the statement printed. */
    String finish() throws InterruptedException {
        await(this::toString, () -> read(out).indexOf(DONE, outSeen) >= 0 || !process.isAlive());
        assertThat(process.isAlive()).as(toString()).isTrue();
        String printed = read(out).substring(outSeen, read(out).indexOf(DONE, outSeen));
        outSeen += printed.length() + DONE.length();
        return printed;
    }

    JsonObject finishJson() throws InterruptedException {
        String printed = finish();
        assertThat(printed).as(told()).contains("{");
        return JsonParser.parseString(printed).getAsJsonObject();
    }

    String run(String statement) throws IOException, InterruptedException {
        begin(statement);
        return finish();
    }

    JsonObject json(String statement) throws IOException, InterruptedException {
        begin(statement + " --json");
        return finishJson();
    }

    /** Returns what went to standard error since the last statement began. */
    String told() {
        return read(err).substring(errSeen);
    }

    void awaitTold(String text) throws InterruptedException {
        await(() -> "'" + text + "' from " + this, () -> told().contains(text));
    }

    Launch awaitExit() throws InterruptedException {
        await(this::toString, () -> !process.isAlive());
        return new Launch(process.exitValue(), read(out), read(err));
    }

    void signal(String signal) throws IOException {
        Launch kill = Launch.finish(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start());
        assertThat(kill.exitCode()).as(kill.err()).isZero();
    }

    /** Kills the process, also a frozen one, and those that it started. */
    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public String toString() {
        return name() + ":\n" + read(out).substring(outSeen) + told();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
