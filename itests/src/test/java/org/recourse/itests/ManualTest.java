package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.fixtures.Workspace;

/**
 * Runs the fenced blocks of the manual. A block marked {@code text FILE} is saved under that name, and must equal the
 * file if the project has it. In a {@code console} block, the lines below a command must appear in its output, as
 * whole words. A page's {@code java} blocks form one program, which must print what its {@code // prints} comments say.
 */
class ManualTest {
    private static final Pattern BLOCK =
            Pattern.compile("^```(\\w*) ?(\\S*)\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");
    private static final Pattern NO_OPTIMUM = Pattern.compile("(?m)^status +(infeasible|unbounded)");
    private static final String PROMPT = "$ ./recourse ";
    private static final String PRINTS = "// prints ";

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "quick-start.md",
                "reservoir.md",
                "retailer.md",
                "fund.md",
                "what-if.md",
                "language.md",
                "data.md",
                "tables.md",
                "java.md",
                "integers.md",
                "multistage.md",
                "risk.md",
                "statistics.md",
                "results.md",
                "installation.md",
                "../README.md"
            })
    void examplesDoWhatThePageSays(String page) throws IOException, ReflectiveOperationException {
        Files.createSymbolicLink(directory.resolve("examples"), Workspace.ROOT.resolve("examples"));
        List<String> java = new ArrayList<>();
        Matcher block =
                BLOCK.matcher(Files.readString(Workspace.ROOT.resolve("docs").resolve(page)));
        int count = 0;
        for (; block.find(); count++) {
            switch (block.group(1)) {
                case "text" -> save(directory.resolve(block.group(2)), block.group(3));
                case "console" -> runCommands(block.group(3));
                case "java" -> java.addAll(block.group(3).lines().toList());
                // The release check builds a project with this dependency.
                case "xml" -> assertThat(block.group(3)).contains("<artifactId>recourse</artifactId>");
                // The tests of pyrecourse run this page's Python.
                case "python" -> assertThat(page).endsWith("README.md");
                default -> throw new AssertionError("Nothing tests this block: " + block.group());
            }
        }
        if (!java.isEmpty()) {
            runJava(java);
        }
        assertThat(count).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"order 900", "order 90.5", "order 90e3", "order 90,000", "reorder 90", "back-order 90"})
    void anotherNumberOrNameDoesNotPass(String output) {
        assertThat(output).doesNotContainPattern(Launch.wholeWords("order 90"));
        assertThat(output + "\norder 90 (maximize)").containsPattern(Launch.wholeWords("order 90"));
    }

    private static void save(Path file, String text) throws IOException {
        if (Stream.of(file.getParent(), file.getParent().getParent()).anyMatch(folder -> folder.endsWith("examples"))) {
            assertThat(file).content().isEqualTo(text);
        } else {
            Files.writeString(file, text);
        }
    }

    private void runCommands(String session) throws IOException {
        for (String exchange : session.split("(?m)^(?=\\$ )")) {
            List<String> lines = exchange.lines().toList();
            assertThat(lines.get(0)).startsWith(PROMPT);
            Object[] arguments = WORD.matcher(lines.get(0).substring(PROMPT.length()))
                    .results()
                    .map(word -> word.group().replace("'", ""))
                    .toArray();
            Launch run = Launch.finish(
                    Launch.command(arguments).directory(directory.toFile()).start());
            assertThat(run.exitCode())
                    .as(run.err())
                    .isEqualTo(
                            exchange.contains("error:")
                                    ? 2
                                    : NO_OPTIMUM.matcher(exchange).find() ? 3 : 0);
            lines.stream()
                    .skip(1)
                    .forEach(line ->
                            assertThat(spaced(run.out() + run.err())).containsPattern(Launch.wholeWords(spaced(line))));
        }
    }

    private void runJava(List<String> lines) throws IOException, ReflectiveOperationException {
        Map<Boolean, String> parts = lines.stream()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        String body = parts.get(false).replace("System.out", "out").replace("Path.of(", "folder.resolve(");
        Path source = Files.writeString(
                directory.resolve("Page.java"),
                parts.get(true)
                        + "\npublic class Page {"
                        + " public static void run(java.io.PrintStream out, java.nio.file.Path folder)"
                        + " throws Exception {\n"
                        + body + "\n}}");
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        output,
                        output,
                        "-proc:none",
                        "-cp",
                        Workspace.INSTALLATION.resolve("lib/recourse-api.jar") + ":"
                                + Workspace.INSTALLATION.resolve("lib/recourse-model.jar") + ":"
                                + Workspace.INSTALLATION.resolve("lib/recourse-report.jar"),
                        source.toString());
        assertThat(status).as("%s", output).isZero();
        output.reset();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass("Page")
                    .getMethod("run", PrintStream.class, Path.class)
                    .invoke(null, new PrintStream(output, true, StandardCharsets.UTF_8), directory);
        }
        assertThat(output.toString(StandardCharsets.UTF_8).lines())
                .containsExactlyElementsOf(lines.stream()
                        .filter(line -> line.contains(PRINTS))
                        .map(line -> line.substring(line.indexOf(PRINTS) + PRINTS.length()))
                        .toList());
    }

    private static String spaced(String text) {
        return text.strip().replaceAll(" +", " ");
    }
}
