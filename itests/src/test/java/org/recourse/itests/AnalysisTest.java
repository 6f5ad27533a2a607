package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.Analysis;
import org.recourse.api.Costs;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.ScenarioSolution;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Solver;

class AnalysisTest {
    private static final Program FARMER = Workspace.read(Workspace.FARMER).enumerate();

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped"})
    void theFarmerHasTheTextbooksFigures(String solver) {
        Analysis analysis =
                Workspace.RECOURSE.analyze(FARMER, Settings.defaults().with(Solver.ROLE, solver));
        assertThat(new double[] {
                    analysis.vrp(), analysis.ews(), analysis.evpi(), analysis.ev(), analysis.eev(), analysis.vss()
                })
                .containsExactly(new double[] {-108390, -115405.56, 7015.56, -118600, -107240, 1150}, within(0.01));
        assertThat(values(analysis.evDecision())).containsExactly(new double[] {120, 80, 300}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"extensive", "lshaped"})
    void aResultGivesRecourseAndDuals(String solver) {
        Result result = Workspace.RECOURSE.solve(FARMER, Settings.defaults().with(Solver.ROLE, solver));
        ScenarioSolution good = result.recourse("good");
        assertThat(values(good.values())).containsExactly(new double[] {0, 0, 310, 48, 6000, 0}, within(1e-6));
        // In the good year wheat is sold, so a ton more to feed costs its selling price.
        assertThat(good.dual(() -> "feed_wheat")).isCloseTo(170, within(1e-9));
        // One more acre would grow wheat: 2.5 tons on average at 170, less 150 for planting.
        assertThat(result.dual(() -> "land")).isCloseTo(-275, within(1e-6));
        assertThat(result.value(() -> "acres_corn")).isCloseTo(80, within(1e-6));
        Costs costs = result.costs();
        assertThat(new double[] {costs.of(0), costs.of(1), costs.of(2), costs.valueAtRisk(0.5), costs.worst()})
                .containsExactly(new double[] {-167000, -109350, -48820, -109350, -48820}, within(1e-5));
        assertThat(costs.conditionalValueAtRisk(0.5)).isCloseTo((2 * -48820 - 109350) / 3.0, within(1e-5));
    }

    @Test
    void aDecisionThatBreaksTheFirstStageIsReported() {
        Result result = Workspace.RECOURSE.evaluate(
                FARMER, Map.of("acres_wheat", 400.0, "acres_corn", 400.0, "acres_beets", -1.0));
        assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(result.conflicts().get(0).constraints())
                .containsExactlyInAnyOrder("land", "the limits of acres_beets");
    }

    @Test
    void aDecisionMustNameEveryVariable() {
        assertThatThrownBy(() -> Workspace.RECOURSE.evaluate(FARMER, Map.of("acres_wheat", 1.0)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("acres_corn");
    }

    @Property(tries = 600, seed = "1")
    void everyFigureMatchesAnIndependentOne(@ForAll long seed) {
        RandomProgram random = new RandomProgram(seed);
        Program program = random.program;
        Analysis analysis = Workspace.RECOURSE.analyze(program);
        if (analysis.status() != Status.OPTIMAL) {
            assertThat(analysis.status()).isEqualTo(Promises.extensive(program).status());
            return;
        }
        double sign = program.sense().sign();
        double waitAndSee = 0;
        for (int scenario = 0; scenario < program.scenarios().count(); scenario++) {
            Result alone = Promises.extensive(program.waitAndSee(scenario));
            double optimum = alone.status() == Status.UNBOUNDED ? sign * Double.NEGATIVE_INFINITY : alone.objective();
            double probability = program.scenarios().probability(scenario);
            waitAndSee += probability > 0 ? probability * optimum : 0;
        }
        assertThat(analysis.ews()).isCloseTo(waitAndSee, within(1e-6));
        assertThat(analysis.evpi()).isCloseTo(sign * (analysis.vrp() - waitAndSee), within(1e-6));
        if (!analysis.evDecision().isEmpty()) {
            double expected = random.costOf(analysis.evDecision()).orElse(sign * Double.POSITIVE_INFINITY);
            assertThat(analysis.eev()).isCloseTo(expected, within(1e-4));
            assertThat(analysis.vss()).isCloseTo(sign * (expected - analysis.vrp()), within(1e-4));
            assertThat(analysis.evEvaluation().orElseThrow().conflicts())
                    .allMatch(conflict -> conflict.scenario().isPresent())
                    .matches(conflicts -> conflicts.isEmpty() == Double.isFinite(expected));
        }
    }

    @Test
    void aTreeIsEvaluatedAsAWhole() throws IOException {
        KnownAnswersTest.Case known = KnownAnswersTest.cases("multistage").get(0);
        Result result = Workspace.RECOURSE.solve(known.program());
        assertThat(result.costs().mean()).isCloseTo(Double.parseDouble(known.expected()), withinPercentage(1e-5));
        assertThat(result.recourse(1).cost()).isEqualTo(result.costs().of(1));
    }

    private static double[] values(Map<String, Double> named) {
        return named.values().stream().mapToDouble(Double::doubleValue).toArray();
    }
}
