package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;

/** A finished run of the real launcher. */
record Launch(int exitCode, String out, String err) {
    static {
        // A test that fails halfway must not leave its process running.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    }

    static ProcessBuilder command(Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(Workspace.ROOT.resolve("recourse").toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).directory(Workspace.ROOT.toFile());
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    static Launch of(Object... arguments) throws IOException {
        return finish(command(arguments).start());
    }

    /** Runs a command without a process of its own. */
    static Launch in(Embedded felix, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PrintStream usualOut = System.out;
        PrintStream usualErr = System.err;
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(err, true, StandardCharsets.UTF_8));
        try {
            int code = felix.run(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
            return new Launch(code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
        } finally {
            System.setOut(usualOut);
            System.setErr(usualErr);
        }
    }

    static Launch finish(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            CompletableFuture<String> err = CompletableFuture.supplyAsync(() -> text(process.getErrorStream()));
            String out = text(process.getInputStream());
            return new Launch(process.onExit().join().exitValue(), out, err.join());
        } finally {
            process.destroyForcibly();
        }
    }

    /** Finds a text as whole words, so 90 is not found in 900. In 90.1..., the dots stand for more decimals. */
    static Pattern wholeWords(String text) {
        String exact = text.replaceFirst("(?<=\\.\\d{1,15})\\.\\.\\.$", "");
        return Pattern.compile("(?<!\\S)" + Pattern.quote(exact) + (exact.equals(text) ? "" : "\\d*") + ",?(?!\\S)");
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    double number(String key) {
        return json().get(key).getAsDouble();
    }

    String status() {
        return json().get("status").getAsString();
    }

    void assertRefused(String... parts) {
        assertThat(exitCode).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
    }

    private static String text(InputStream stream) {
        try {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
