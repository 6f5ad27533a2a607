package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scripts, run by the real launcher. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellScriptTest {
    private static final String LOAD = "p = (sp:load examples/farmer.sp --scenarios examples/farmer.csv)\n";

    @TempDir
    Path folder;

    @Test
    void theExamplePrintsOnlyTheObjective() throws IOException {
        Launch run = Launch.of("shell", "examples/farmer.gogo");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(Double.parseDouble(run.out())).isCloseTo(-108390, within(0.2));
    }

    @Test
    void commandsPassObjectsAndPrintReadably() throws IOException {
        Launch run = run(LOAD + """
                a = (sp:analyze $p)
                echo vss ($a vss)
                e = (sp:evaluate $p --decision ($a evDecision))
                $e
                shared = [--gap 1e-9 --progress none --report "$1/table.html"]
                table = (sp:compare $p $shared --with --solver extensive --with --regularization level)
                echo rows ($table size) wheat ((($table get 0) decision) get 'acres[wheat]')
                $table
                sp:plugins | grep trust-region
                cd examples
                sp:solve farmer.sp --scenarios farmer.csv --param 'planting[corn]=230' --param land=499 | grep objec
                cd $1
                sp:solve $p --json > result.json
                sp:export $p --format lp --output farmer.lp
                help solve
                sp:solve $p --solver lshaped --max-iterations 1
                echo after the limit
                """);
        assertThat(run.exitCode()).as(run.err()).isEqualTo(4);
        assertThat(run.out().replaceAll(" +", " "))
                .containsPattern("vss 11(50|49\\.99)")
                .contains(
                        "objective -107240", "rows 2 wheat 1", "--regularization level optimal -108390", "trust-region")
                .containsOnlyOnce("objective -108115")
                .contains("Usage: sp:solve", "iteration-limit", "after the limit");
        assertThat(folder.resolve("result.json")).content().startsWith("{").contains("acres[wheat]");
        assertThat(folder.resolve("table.html")).content().contains("--regularization level");
        assertThat(folder.resolve("farmer.lp")).isNotEmptyFile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            r = (sp:solve $p --regularization absent) | 2 | no regularization named 'absent'
            slove $p                                  | 2 | There is no command 'slove'
            $p coer                                   | 2 | $p has no method 'coer'. It has: core, distribution
            $p core 1 2                               | 2 | 'core' cannot take
            sp:solve $p --param planting[corn]=240    | 2 | single quotes: 'planting[corn]=240'
            sp:solve $p --param cost[a,b]=0.5         | 2 | single quotes: 'cost[a,b]=0.5'
            sp:solve $p --param cost[007]=010         | 2 | single quotes: 'cost[INDEX]=010'
            sp:solve $p --time-limit NaN              | 2 | --time-limit is not a number
            sp:solve $p --samples 2000000000          | 2 | passes the limit of 100,000,000
            cat absent.txt                            | 1 | absent.txt
            r = (sp:evaluate $p --decision [ 'acres[wheat]'=900 'acres[corn]'=0 'acres[beets]'=0 ]) | 3 | infeasible
            """)
    void aScriptStopsAtItsFirstError(String statement, int exitCode, String message) throws IOException {
        Launch run = run(LOAD + "echo before\n" + statement + "\necho after\n");
        assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
        assertThat(run.out().strip()).isEqualTo("before");
        assertThat(run.err()).contains(message, "script.gogo:3: ").doesNotContain("\tat ");
    }

    @Test
    void aFailureThatFeedsAPipeStopsTheScript() throws IOException {
        run("sp:solve examples/farmer.sp --param planting[corn]=230 | cat\necho after\n")
                .assertRefused("single quotes");
    }

    @Test
    void anInterruptEndsTheSolveWithItsBestDecisionAndThenTheScript() throws IOException {
        String solve = "sp:solve examples/network/network.cor --samples 100 --regularization none --gap 0";
        Process process =
                Launch.command("shell", script(solve + "\necho after\n")).start();
        assertThat(process.errorReader()
                        .lines()
                        .filter(line -> line.startsWith("iteration 2 "))
                        .findFirst())
                .isPresent();
        process.toHandle().destroy();
        Launch run = Launch.finish(process);
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.out()).contains("interrupted", "decision").doesNotContain("after");
    }

    private Launch run(String source) throws IOException {
        return Launch.of("shell", script(source), folder);
    }

    private Path script(String source) throws IOException {
        return Files.writeString(folder.resolve("script.gogo"), source);
    }
}
