package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.fixtures.Workspace;
import org.recourse.launcher.Embedded;

/** The commands learn about plugins by asking them. */
class InstalledPluginsTest {
    @AutoClose
    private static Embedded felix = new Embedded(Workspace.INSTALLATION);

    @BeforeAll
    static void start(@TempDir Path deployFolder) throws IOException {
        Files.copy(ExampleJar.ORIGINAL, deployFolder.resolve("in-out-policy.jar"));
        assertThat(Launch.in(felix, "plugins", "--deploy", deployFolder).err()).isEmpty();
    }

    @Test
    void helpNamesTheInstalledChoices() {
        assertThat(Launch.in(felix, "solve", "--help").out().replaceAll("\\s+", " "))
                .contains("kept short: in-out, interior, level, none, regularized, trust-region.")
                .doesNotContain("--transport");
    }

    @Test
    void anExportStaysOutOfTheScenariosFolder(@TempDir Path folder) throws IOException {
        Path scenario = Files.writeString(folder.resolve("a.lp"), "min\n x + y\nst\n x + y >= 1\nend\n");

        Launch.in(felix, "export", folder, "--first-stage", "x", "--format", "lp", "--output", scenario)
                .assertRefused("would change the scenarios");
        Launch.in(felix, "solve", scenario, "--first-stage", "x").assertRefused("not a folder");
        Launch.in(felix, "solve", folder).assertRefused("--first-stage PATTERN");
    }

    @Test
    void anExportMayShareAnInputsStemUnlessItsFilesJoinThatSet(@TempDir Path folder) throws IOException {
        for (String file : List.of("farmer.cor", "farmer.tim", "farmer.sto")) {
            Files.copy(Workspace.FARMER.resolveSibling(file), folder.resolve(file));
        }
        Path model = folder.resolve("farmer.cor");
        Path stem = folder.resolve("farmer");
        Launch.in(felix, "export", model, "--format", "smps", "--output", stem).assertRefused("would overwrite");
        Launch.in(felix, "export", model, "--format", "lp", "--output", folder.resolve("farmer.tim"))
                .assertRefused("would overwrite");
        Launch single = Launch.in(felix, "export", model, "--format", "lp", "--output", stem);
        assertThat(single.exitCode()).as(single.err()).isZero();
        assertThat(stem).content().contains("acres_wheat");
        assertThat(model).hasSameTextualContentAs(Workspace.FARMER);
    }
}
