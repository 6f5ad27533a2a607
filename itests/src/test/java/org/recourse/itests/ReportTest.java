package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Solver;
import org.recourse.report.HtmlReport;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void oddNamesStayTextInThePageAndInCsv() throws IOException {
        for (String suffix : List.of(".cor", ".tim", ".sto")) {
            String text = Files.readString(Workspace.FARMER.resolveSibling("farmer" + suffix));
            Files.writeString(
                    folder.resolve("odd" + suffix),
                    text.replace("acres_wheat", "<script>")
                            .replace("acres_corn", "=1+1")
                            .replace("acres_beets", "\"><b>"));
        }
        Path page = folder.resolve("odd.html");
        Path csv = folder.resolve("odd.csv");
        Launch run = Launch.of(
                "solve", folder.resolve("odd.cor"), "--solver", "lshaped", "--report", page, "--save-decision", csv);
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(csv).content().contains("\n<script>,", "\n'=1+1,");

        Browser browser = open(page, 500);
        assertThat(browser.charts())
                .containsOnlyKeys("Decision", "Objective and bound over time", "Distribution of cost");
        assertThat(browser.charts().get("Decision")).contains("&lt;script&gt;", "=1+1", "\"&gt;&lt;b&gt;");
        assertThat(browser.charts().get("Objective and bound over time")).contains("objective", "bound", "seconds");
        assertThat(body(browser.document()))
                .contains("<th>&lt;script&gt;</th><td>170</td>", "<th>=1+1</th><td>80</td>")
                .doesNotContain("<b>");
    }

    @Test
    void anApproximationShowsItsIntervals() throws IOException {
        SamplingPlan plan = SamplingPlan.defaults()
                .withRelativeWidth(0)
                .withLargestSize(256)
                .withBatches(5);
        Approximation saa = Workspace.RECOURSE.saa(Newsvendor.problem(), plan, Settings.defaults());
        Map<String, List<String>> charts = open(
                        Files.writeString(folder.resolve("saa.html"), HtmlReport.of("newsvendor", saa)), 1300)
                .charts();
        assertThat(charts).hasSize(4);
        assertThat(charts.get("Interval against sample size")).contains("64", "128", "256", "240");
        assertThat(charts.get("Foresight, hedging and the mean plan")).contains("EWS", "VRP", "EEV", "300");
        assertThat(charts.get("Distribution of profit")).contains("mean", "200");
    }

    @Test
    void theBrowserNoticesARequest() throws IOException {
        assumeTrue(Browser.executable().isPresent(), "Chromium is not installed.");
        try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            String address = "http://127.0.0.1:" + own.getLocalPort() + "/picture.png";
            Path page = Files.writeString(
                    folder.resolve("loads.html"), "<img src=\"" + address + "\"><script>fail()</script>");
            Browser browser = Browser.open(page, 500);
            assertThat(browser.requests()).contains(address);
            assertThat(browser.console()).isNotEmpty();
        }
    }

    @Test
    void anAnalysisShowsItsFigures() throws IOException {
        Path page = folder.resolve("farmer.html");
        assertThat(Launch.of("analyze", Workspace.FARMER, "--report", page).exitCode())
                .isZero();
        assertThat(body(Files.readString(page)))
                .contains("<th>VSS</th><td>1150</td>", "<th>VRP</th><td>−108390</td>", "<h2>Foresight")
                .doesNotContain("over time");
    }

    @Test
    void aComparisonNamesItsRunsAndASolveWithoutADecisionHasNoCharts() {
        Program farmer = Workspace.read(Workspace.FARMER).enumerate();
        Settings lshaped = Settings.defaults().with(Solver.ROLE, "lshaped");
        Result stopped = Workspace.RECOURSE.solve(farmer, lshaped.withTimeLimit(Duration.ZERO));
        assertThat(body(HtmlReport.of("farmer", stopped)))
                .contains("time-limit", "not known")
                .doesNotContain("data-chart");
        String page = HtmlReport.comparing(
                "farmer", Map.of("<slow>", stopped, "full", Workspace.RECOURSE.solve(farmer, lshaped)));
        assertThat(body(page))
                .contains("<th>&lt;slow&gt;</th><td>time-limit</td>", "<th>full</th><td>optimal</td>", "over time");
    }

    @Test
    void aRiskAverseObjectiveIsNotCalledExpected() {
        Program farmer = Workspace.read(Workspace.FARMER).enumerate();
        Settings averse = Settings.defaults().with(Risk.ROLE, "cvar:level=0.9,weight=1");
        Result result = Workspace.RECOURSE.solve(farmer, averse);
        assertThat(body(HtmlReport.of("farmer", result)))
                .contains(
                        "risk-adjusted cost",
                        "<th>Objective</th><td>−59950 ",
                        "<th>CVaR at level 0.9</th><td>−59950</td>",
                        "<th>Expected cost</th><td>−86600</td>")
                .doesNotContain("expected cost");
        Result stopped = Workspace.RECOURSE.solve(farmer, averse.withTimeLimit(Duration.ZERO));
        assertThat(body(HtmlReport.of("farmer", stopped))).doesNotContain("expected cost");

        Result neutral = Workspace.RECOURSE.solve(farmer);
        assertThat(body(HtmlReport.of("farmer", neutral)))
                .contains("true expected cost")
                .doesNotContain("risk-adjusted");
        assertThat(body(HtmlReport.comparing("farmer", Map.of("averse", result, "neutral", neutral))))
                .contains("<td>−59950 (risk-adjusted)</td>", "<td>−108390</td>");
    }

    private static Browser open(Path page, int width) throws IOException {
        assumeTrue(Browser.executable().isPresent(), "Chromium is not installed.");
        Browser browser = Browser.open(page, width);
        assertThat(browser.console()).isEmpty();
        assertThat(browser.requests()).isEmpty();
        return browser;
    }

    private static String body(String page) {
        return page.substring(page.indexOf("<main>"), page.indexOf("</main>"));
    }
}
