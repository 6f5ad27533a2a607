package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.fixtures.Workspace;

/** Policies that are one Java file, or a plain jar. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SourcePolicyTest {
    private static final List<String> ROLES = List.of(("solver regularization aggregation consolidation penalty"
                    + " proximal risk cut-selection duality path-sampling stopping execution crash reduction"
                    + " engine model")
            .split(" "));
    private static final String SOLVE =
            "sp:solve examples/farmer/farmer.cor --solver lshaped --aggregation mine --progress none";
    private static final String MINE = """
            import org.recourse.api.lshaped.*;
            public class Mine implements Aggregation {
                public String name() { return "mine"; }
                public String summary() { return "First version."; }
                public Aggregator create(Shape shape, org.recourse.api.plugin.Options options,
                        org.recourse.api.solver.SolveContext context) {
                    return () -> 1;
                }
            }
            """;

    @TempDir
    Path scratch;

    private Path folder;

    @BeforeEach
    void makeFolder() throws IOException {
        folder = Files.createDirectory(scratch.resolve("my policies"));
    }

    @Test
    void everyRolesFileIsShortPassesTheCheckAndFailsItOnceBroken() throws IOException {
        try (ShellSession shell = new ShellSession(folder)) {
            assertThat(shell.run("sp:new nothing mine")).contains(String.join(", ", ROLES) + ".");
            for (String role : ROLES) {
                String name = "my-" + role;
                String written = shell.run("sp:new " + role + " " + name + " --output '" + scratch + "'");
                Path file = Path.of(written.replaceFirst("(?s).*?Wrote (.*?\\.java).*", "$1"));
                String source = Files.readString(file);
                assertThat(source.replaceAll("import .*\n", "").strip().lines()).hasSizeLessThanOrEqualTo(30);
                assertThat(shell.run("sp:deploy '" + file + "'")).contains("Deployed", role + " " + name);
                assertThat(shell.run("sp:check " + name)).contains("passed").doesNotContain("failed");

                Files.writeString(
                        file,
                        source.replaceFirst(
                                "public .* (create|start|load|attach|solve|weights)\\(.*\\{",
                                "$0 if (true) throw new ArithmeticException(\"slip\");"));
                assertThat(shell.run("sp:check " + name)).as(role).contains("Replaced", "slip", "failed");
                assertThat(shell.run("sp:undeploy " + name)).contains("Removed");
                assertThat(file).exists();
            }
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFaultySourceShowsItsLineAndLeavesTheLastVersion() throws IOException {
        Path file = folder.resolve("Mine.java");
        try (ShellSession shell = new ShellSession(folder)) {
            shell.run("echo ready");
            Files.writeString(file, MINE);
            shell.await("Deployed Mine.java: aggregation mine.");
            Files.writeString(file, MINE.replace("-> 1", "-> one"));
            assertThat(shell.run(SOLVE)).contains("Mine.java:7: cannot find symbol", "last version stays", "optimal");
            assertThat(shell.run("sp:check mine")).contains("checks its last version", "passed");
            String annotations = "import org.osgi.service.component.annotations.*;\n";
            String waiting = MINE.replace("Aggregation {", "Aggregation { @Reference Runnable absent;");
            Files.writeString(file, annotations + waiting);
            assertThat(shell.run(SOLVE)).contains("Add @Component", "optimal");
            Files.writeString(file, annotations + waiting.replace("public class", "@Component public class"));
            assertThat(shell.run(SOLVE)).contains("offers no plugin", "optimal");
            Files.writeString(
                    file,
                    MINE.replace("() -> 1", "new Part()")
                            + "class Part implements Aggregator { public int groupSize() { return 1 / 0; } }");
            assertThat(shell.run(SOLVE)).contains("The aggregation 'mine' threw");
            Files.writeString(file, MINE.replace("() -> 1", "null"));
            assertThat(shell.run(SOLVE)).contains("The aggregation 'mine' gave null");
            Files.writeString(file, MINE.replace("return \"First version.\";", "throw new AssertionError(\"todo\");"));
            assertThat(shell.run(SOLVE)).contains("Mine.java was refused", "todo", "last version stays");
            Files.writeString(file, "public class Mine {}");
            assertThat(shell.run(SOLVE)).contains("holds no plugin", "last version stays");
            assertThat(shell.run("sp:undeploy mine")).contains("Mine.java.bak");
        }
        assertThat(folder.resolve("Mine.java.bak")).hasContent("public class Mine {}");
    }

    @Test
    void aModelsFaultHasItsLineAndABrokenSourceGoesByItsPolicysName() throws IOException {
        assertThat(Launch.of("new", "model", "my-shop", "--output", folder).exitCode())
                .isZero();
        Path file = folder.resolve("MyShop.java");
        Files.writeString(file, Files.readString(file).replaceFirst("create\\(.*\\{", "$0 int slip = 1 / 0;"));
        assertThat(Launch.of("solve", "my-shop", "--deploy", folder).err()).contains("by zero at MyShop.java:");
        Files.createFile(scratch.resolve("my-shop.cor"));
        ProcessBuilder beside =
                Launch.command("solve", "my-shop", "--deploy", folder).directory(scratch.toFile());
        assertThat(Launch.finish(beside.start()).err()).contains("For the files of that name, write ./my-shop.");
        Files.writeString(file, "class");
        assertThat(Launch.of("undeploy", "my-shop", "--deploy", folder).out()).contains("Removed MyShop.java");
    }

    @Test
    void aHundredSavesLeaveNoClassLoaderBehind() throws IOException {
        Path file = folder.resolve("Mine.java");
        try (ShellSession shell = new ShellSession(folder)) {
            for (int save = 0; save <= 100; save++) {
                Files.writeString(
                        file, MINE.replace("return () ->", "System.err.println(\"save " + save + ".\"); return () ->"));
                assertThat(shell.run(SOLVE)).contains("save " + save + ".", "optimal");
            }
            shell.diagnose("GC.class_histogram");
            assertThat(shell.diagnose("VM.class_hierarchy").lines().filter(line -> line.matches(".*--Mine/.*")))
                    .hasSize(1);
        }
    }

    @Test
    void withoutACompilerOnlyACachedSourceIsUsed() throws IOException {
        Files.writeString(folder.resolve("Mine.java"), MINE);
        ProcessBuilder plain = Launch.command("plugins", "--deploy", folder);
        plain.environment().put("JAVA_OPTS", "--limit-modules java.se,jdk.unsupported");
        assertThat(Launch.finish(plain.start()).err()).contains("Mine.java", "has no compiler", "JDK");
        assertThat(Launch.of("plugins", "--deploy", folder).out()).contains("First version.");
        assertThat(Launch.finish(plain.start()).out()).contains("First version.");
    }

    @Test
    void aPlainJarBringsPluginsAndClassesForSources() throws IOException {
        Path classes = Files.createDirectory(scratch.resolve("classes"));
        Path source = Files.writeString(scratch.resolve("Mine.java"), "package com.example;\n" + MINE);
        run("javac", "-cp", Workspace.INSTALLATION.resolve("lib/recourse-api.jar"), "-d", classes, source);
        run("jar", "cf", folder.resolve("plain.jar"), "-C", classes, ".");
        Files.writeString(
                folder.resolve("Heir.java"),
                "public class Heir extends com.example.Mine { public String name() { return \"heir\"; } }");
        try (ShellSession shell = new ShellSession(folder)) {
            assertThat(shell.run(SOLVE)).contains("optimal").doesNotContain("refused");
            assertThat(shell.run(SOLVE.replace("mine", "heir"))).contains("optimal");
            Path loose = scratch.resolve("loose");
            run("javac", "-d", loose, Files.writeString(scratch.resolve("Loose.java"), "public class Loose {}"));
            run("jar", "cf", scratch.resolve("loose.jar"), "-C", loose, ".");
            assertThat(shell.run("sp:deploy " + scratch.resolve("loose.jar"))).contains("classes without a package");
        }
    }

    @Test
    void aSourceFollowsItsLibraries() throws IOException {
        Files.writeString(
                folder.resolve("Mine.java"),
                MINE.replace("\"First version.\"", "lib.Words.FIXED + new lib.Words().called()"));
        try (ShellSession shell = new ShellSession(folder)) {
            for (String word : List.of("Old", "New")) {
                assertThat(shell.run("sp:deploy " + library("words.jar", word))).contains("words.jar");
                assertThat(shell.run("sp:plugins")).contains(word + word);
            }
            assertThat(shell.run("sp:deploy " + library("twin.jar", "Odd")))
                    .contains("twin.jar and words.jar both hold lib/Words.class");
            shell.run("sp:undeploy twin");
            assertThat(shell.run("sp:undeploy words"))
                    .contains("Mine.java was refused")
                    .doesNotContain("stays");
            assertThat(shell.run("sp:deploy " + library("words.jar", "Last"))).contains("Deployed Mine.java");
            assertThat(shell.run("sp:deploy " + Workspace.INSTALLATION.resolve("lib/gson.jar")))
                    .contains("Deployed gson.jar");
            assertThat(shell.run("sp:plugins --json")).contains("LastLast");
        }
    }

    @Test
    void theCacheMayBeDeletedUnderARunningShell() throws IOException {
        ProcessBuilder command = Launch.command("shell", "--deploy", folder);
        command.environment().put("RECOURSE_CACHE", scratch.resolve("cache").toString());
        try (ShellSession shell = new ShellSession(command)) {
            shell.run("sp:deploy " + library("words.jar", "Kept"));
            Files.move(scratch.resolve("cache"), scratch.resolve("bin"));
            Files.writeString(
                    folder.resolve("Mine.java"), MINE.replace("\"First version.\"", "new lib.Words().called()"));
            assertThat(shell.run("sp:plugins")).contains("Kept").doesNotContain("was refused");
        }
    }

    @Test
    void aWorkerRunsASourceAgainstTheNewLibrary() throws IOException, InterruptedException {
        String guard = "if (!lib.Words.FIXED.equals(new lib.Words().called())) throw new IllegalStateException();";
        Files.writeString(folder.resolve("Mine.java"), MINE.replace("return () ->", guard + " return () ->"));
        try (ClusterProcess master = new ClusterProcess(scratch, "shell", "--workers", 1, "--deploy", folder)) {
            for (String word : List.of("Old", "New")) {
                master.run("sp:deploy " + library("words.jar", word));
                assertThat(master.run(SOLVE)).contains("optimal");
            }
        }
    }

    /** Makes a multi-release jar, as many libraries are. */
    private Path library(String name, String word) throws IOException {
        Path classes = scratch.resolve(word);
        Path source = Files.writeString(scratch.resolve("Words.java"), """
                package lib;
                public class Words {
                    public static final String FIXED = "%s";
                    public String called() { return FIXED; }
                }
                """.formatted(word));
        run("javac", "--release", 11, "-d", classes, source);
        run("jar", "cf", scratch.resolve(name), "-C", classes, ".", "--release", 11, "-C", classes, ".");
        return scratch.resolve(name);
    }

    @Test
    void aSourceThatWasMovedAwayIsMissed() throws IOException {
        Files.createSymbolicLink(folder.resolve("Mine.java"), scratch.resolve("Mine.java"));
        assertThat(Launch.of("undeploy", "Mine.java", "--deploy", folder).err()).contains("which is gone");
        assertThat(folder).isEmptyDirectory();
    }

    private static void run(String tool, Object... arguments) {
        String[] words = List.of(arguments).stream().map(Object::toString).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }
}
