package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A running shell that a test talks to through pipes. */
final class ShellSession implements AutoCloseable {
    private static final String DONE = "-- done --";

    private final Process process;
    private final BufferedReader output;
    private final PrintStream input;

    ShellSession(Path deployFolder) throws IOException {
        this(Launch.command("shell", "--deploy", deployFolder));
    }

    ShellSession(ProcessBuilder command) throws IOException {
        process = command.redirectErrorStream(true).start();
        output = process.inputReader(StandardCharsets.UTF_8);
        input = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
    }

    /** Runs a statement, which may fail, and returns all that the shell has said since the last one. */
    String run(String statement) throws IOException {
        begin(statement);
        return finish();
    }

    void begin(String statement) {
        input.println("try { " + statement + " } catch { echo failed }");
        input.println("echo '" + DONE + "'");
    }

    String finish() throws IOException {
        return await(DONE);
    }

    /** Returns the output up to a line that contains the text. */
    String await(String text) throws IOException {
        StringBuilder seen = new StringBuilder();
        String line;
        do {
            line = output.readLine();
            assertThat(line)
                    .as("a line with '%s' after:%n%s", text, seen)
                    .isNotNull()
                    .doesNotStartWith("\tat ");
            seen.append(line).append('\n');
        } while (!line.contains(text));
        return seen.toString();
    }

    /** Runs the JDK's diagnostic tool on the shell's process. */
    String diagnose(String command) throws IOException {
        Path tool = Path.of(System.getProperty("java.home"), "bin", "jcmd");
        Launch report =
                Launch.finish(new ProcessBuilder(tool.toString(), String.valueOf(process.pid()), command).start());
        assertThat(report.exitCode()).as(report.out() + report.err()).isZero();
        return report.out();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
