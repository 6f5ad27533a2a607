package org.recourse.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recourse.fixtures.Workspace.RECOURSE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Solver;
import org.recourse.fixtures.Fakes;
import org.recourse.fixtures.Workspace;
import org.recourse.internal.results.SweepTable;
import org.recourse.report.Additions;
import org.recourse.report.HtmlReport;
import org.recourse.report.Subject;

/** The words at the top of a report must be true of every kind of result. The farmer's figures are the textbook's. */
class ReportWordsTest {
    private static final Program FARMER = RECOURSE.read(
                    Source.of(Workspace.ROOT.resolve("examples/farmer.sp"))
                            .with(Source.Part.SCENARIOS, Workspace.ROOT.resolve("examples/farmer.csv")),
                    warning -> {})
            .enumerate();
    private static final Settings LSHAPED = Settings.defaults().with(Solver.ROLE, "lshaped");
    private static final String STALL = """
            stage 1
              var hire, binary
              maximize -30 * hire
            stage 2
              uncertain demand
              var sold >= 0
              maximize sold
              room: sold <= 200 * hire
              wanted: sold <= demand
            """;

    @TempDir
    Path folder;

    @Test
    void anOptimumLeadsWithTheDecisionAndItsRangeAndFoldsTheSettings() {
        String page = HtmlReport.of("farmer", RECOURSE.solve(FARMER));
        assertThat(lead(page))
                .startsWith("Recommendation")
                .containsSubsequence(
                        "acres: 170 for wheat, 80 for corn and 250 for beets",
                        "The expected cost is −108,390.",
                        "from −167,000 at best to −48,820 at worst",
                        "A negative cost is a gain.",
                        "No other decision has a better expected cost.")
                .doesNotContain("risk-adjusted", "sample", "solver");
        assertThat(page.substring(page.indexOf("<details><summary>Settings"), page.indexOf("</main>")))
                .contains("<th>Solver</th>");
    }

    @Test
    void aSpareColumnIsADetailUnlessItMayWeighTheScenarios() throws IOException {
        Source model = Source.of(Files.writeString(folder.resolve("stall.sp"), STALL));
        for (String table : List.of("demand,extra,probability\n10,3,0.5\n80,7,0.5", "demand,extra\n10,3\n80,7")) {
            List<String> warnings = new ArrayList<>();
            Path days = Files.writeString(folder.resolve("days.csv"), table);
            Program program = RECOURSE.read(model.with(Source.Part.SCENARIOS, days), warnings::add)
                    .enumerate();
            String page = HtmlReport.of(
                    new Subject(program.core(), false, false).withWarnings(warnings), RECOURSE.solve(program));
            assertThat(page.indexOf("These columns are not used")).isPositive();
            assertThat(lead(page).contains("Check the data")).isEqualTo(!table.contains("probability"));
        }
    }

    @Test
    void aFirstStageWithNoChoiceIsAStartingPoint() throws IOException {
        Path model = Files.writeString(
                folder.resolve("start.sp"),
                "stage 1\nvar stock >= 5, <= 5\nstage 2\nuncertain d\nvar y <= d\nmost: y <= stock\nmaximize y");
        Path data = Files.writeString(folder.resolve("start.csv"), "d\n3\n8");
        Program program = RECOURSE.read(Source.of(model).with(Source.Part.SCENARIOS, data), warning -> {})
                .enumerate();
        assertThat(lead(HtmlReport.of("start", RECOURSE.solve(program))))
                .contains("Nothing is decided before the first outcome")
                .containsPattern("stock: 5(?!\\.?\\d)")
                .doesNotContain("Decide this");
    }

    @Test
    void aStoppedSolveRecommendsNothingAndSaysHowFarOffItMayBe() {
        Result stopped = RECOURSE.solve(FARMER, LSHAPED.withMaxIterations(2));
        String lead = lead(HtmlReport.of("farmer", stopped));
        assertThat(lead)
                .startsWith("Best decision found")
                .contains("a better decision may exist", "range of outcomes was not worked out");
        String limit = lead.replaceAll(".*by more than ([0-9,]*[0-9]).*", "$1").replace(",", "");
        assertThat(Double.parseDouble(limit)).isGreaterThanOrEqualTo(stopped.objective() + 108_390);
        assertThat(lead(HtmlReport.of("farmer", RECOURSE.solve(FARMER, LSHAPED.withTimeLimit(Duration.ZERO)))))
                .startsWith("No recommendation")
                .contains("stopped at its time limit before it had a decision");
    }

    @Test
    void aFailedSolveGivesItsReasonAndTheTrueCost() {
        Outcome gaveUp = Outcome.of(Status.FAILED, new double[] {120, 80, 300}, -107_240, Double.NEGATIVE_INFINITY)
                .withMessage("It gave up.");
        Solver solver =
                Fakes.of(Solver.class, Map.of("uses", any -> true, "suitability", any -> 50, "solve", any -> gaveUp));
        Result failed = Fakes.with(solver).solve(FARMER, Settings.defaults().with(Solver.ROLE, "fake"));
        assertThat(lead(HtmlReport.of("farmer", failed)))
                .startsWith("Best decision found The search failed")
                .contains("The expected cost is −107,240.", "could be is not known", "It gave up.")
                .doesNotContain("Decide this");
    }

    @Test
    void aSweepSpendsNoMoreTimeOnARunThatMetItsLimit() {
        Outcome late = Outcome.of(Status.TIME_LIMIT, new double[] {120, 80, 300}, -107_240, Double.NEGATIVE_INFINITY);
        Solver solver =
                Fakes.of(Solver.class, Map.of("uses", any -> true, "suitability", any -> 50, "solve", any -> late));
        Result stopped = Fakes.with(solver).solve(FARMER, Settings.defaults().with(Solver.ROLE, "fake"));
        SweepTable table =
                new SweepTable(List.of(Map.of("k", 1.0), Map.of("k", 2.0)), List.of(stopped, RECOURSE.solve(FARMER)));

        assertThat(stopped.objective()).isCloseTo(-107_240, within(1e-6));
        assertThat(table.runs()).extracting(run -> run.outcomes().isPresent()).containsExactly(false, true);
    }

    @Test
    void aRiskAverseObjectiveIsNotCalledExpected() {
        Settings averse = Settings.defaults().with(Risk.ROLE, "cvar:level=0.9,weight=1");
        Result result = RECOURSE.solve(FARMER, averse);
        String page = HtmlReport.of("farmer", result);
        assertThat(lead(page))
                .contains("The risk-adjusted cost is −59,950.", "The expected cost is −86,600.")
                .contains("No other decision has a better risk-adjusted cost.");
        assertThat(page.contains("<th>Mean of the worst 10%</th><td>−59,950</td>"))
                .isTrue();
        assertThat(lead(HtmlReport.of("farmer", RECOURSE.solve(FARMER, averse.withTimeLimit(Duration.ZERO)))))
                .doesNotContain("expected cost");

        Result neutral = RECOURSE.solve(FARMER, Settings.defaults().with(Risk.ROLE, "expectation"));
        assertThat(lead(HtmlReport.of("farmer", neutral))).doesNotContain("risk");
        String both = HtmlReport.comparing("farmer", Map.of("averse", result, "neutral", neutral));
        assertThat(lead(both)).contains("differ in their measure of risk");
        assertThat(both.contains("<td>−59,950 (risk-adjusted)</td>")).isTrue();
    }

    @Test
    void aProfitHasItsRiskAtTheLowEnd() throws IOException {
        // Hiring gives -20, 50 or 70.
        String page = HtmlReport.of("stall", RECOURSE.solve(stall(STALL)));
        assertThat(lead(page))
                .contains("hire: yes", "The expected profit is 41.", "from −20 at worst to 70 at best")
                .doesNotContain("cost");
        assertThat(page.substring(page.indexOf("<h2>Risk"), page.indexOf("</main>")))
                .contains("<th>Chance of a loss</th><td>20%</td>", "<td>−20</td><td>In scenario rain</td>");
    }

    @Test
    void aRelaxationAndASampleAreNotPassedOffAsTheWholeProblem() throws IOException {
        Program program = stall(STALL);
        Result relaxed = RECOURSE.solve(program, Settings.defaults().withRelaxation());
        assertThat(lead(HtmlReport.of(new Subject(program.core(), true, true), relaxed)))
                .startsWith("Decision with fractions allowed")
                .containsPattern("hire: 0\\.5(?!\\d)")
                .contains("The scenarios are a sample");
    }

    @Test
    void aProgramWithoutAnOptimumSaysWhy() throws IOException {
        assertThat(lead(HtmlReport.of("stall", RECOURSE.solve(stall(STALL + "  quota: sold >= 50\n")))))
                .startsWith("No recommendation")
                .contains("No decision meets all the constraints", "rain", "quota");
        assertThat(lead(HtmlReport.of("stall", RECOURSE.solve(stall(STALL.replace("sold <=", "sold >="))))))
                .startsWith("No recommendation")
                .contains("The profit can rise without limit");
    }

    @Test
    void aDecisionThatBreaksAConstraintGetsNoCost() {
        Map<String, Double> plan = Map.of("acres[wheat]", 400.0, "acres[corn]", 80.0, "acres[beets]", 250.0);
        Subject subject = new Subject(FARMER.core(), false, false);
        assertThat(lead(HtmlReport.evaluating(subject, plan, RECOURSE.evaluate(FARMER, plan))))
                .startsWith("This decision does not work")
                .contains("400 for wheat", "cannot hold together. In the first stage: area")
                .doesNotContain("cost");
    }

    /** An acre is worth 275, so the last one is too. */
    @Test
    void whatIsAskedForIsShownAndASweepIsToldFromItsEnds() {
        Result result = RECOURSE.solve(FARMER);
        Additions asked = new Additions(Optional.empty(), true, Optional.of(result.breakdown(warning -> {})));
        assertThat(HtmlReport.of(new Subject(FARMER.core(), false, false), result, asked)
                        .split("<script>")[0])
                .contains("Shadow prices", "<th>area</th><td>−275</td>", "<th>Stage 1's cost</th><td>108,900</td>");

        Result smaller = RECOURSE.solve(RECOURSE.read(
                        Source.of(Workspace.ROOT.resolve("examples/farmer.sp"))
                                .with(Source.Part.SCENARIOS, Workspace.ROOT.resolve("examples/farmer.csv"))
                                .withParameter("land", "499"),
                        warning -> {})
                .enumerate());
        assertThat(lead(HtmlReport.sweeping(
                        "farmer", List.of(Map.of("land", 499.0), Map.of("land", 500.0)), List.of(smaller, result))))
                .contains("land = 499", "The expected cost goes from −108,115 to −108,390.");
    }

    @Test
    void aLongHorizonIsAnEstimate() {
        Source source = Source.of(Workspace.ROOT.resolve("examples/valley.sp"))
                .with(Source.Part.DISTRIBUTION, Workspace.ROOT.resolve("examples/valley.dist"))
                .withParameter("T", "12");
        Program valley = RECOURSE.read(source, warning -> {}).sampleStages(Sampling.random(4, 1));
        Result result = RECOURSE.solve(valley, Settings.defaults().withGap(0.05).with(Solver.ROLE, "sddp:inner=0"));
        assertThat(lead(HtmlReport.of("valley", result)))
                .contains("the first of 12 stages", "The expected profit is estimated at", "With 95% confidence")
                .contains("400 simulated paths", "cannot be above", "a sample of 4 outcomes in each stage")
                .doesNotContain("No other decision");
    }

    private Program stall(String model) throws IOException {
        Path scenarios = Files.writeString(
                folder.resolve("days.csv"), "scenario,probability,demand\nrain,0.2,10\ncloud,0.55,80\nsun,0.25,100\n");
        Source source = Source.of(Files.writeString(folder.resolve("stall.sp"), model));
        return RECOURSE.read(source.with(Source.Part.SCENARIOS, scenarios), warning -> {})
                .enumerate();
    }

    private static String lead(String page) {
        return page.substring(page.indexOf("<main>"), page.indexOf("</section>"))
                .replaceAll("(\\s*<[^>]*>\\s*)+", " ")
                .strip();
    }
}
