package org.recourse.solver.nested;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Status;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.fixtures.Workspace;

/** What {@code repeat} means, against sums of geometric series. A round has two stages, and weighs a half. */
class RepeatTest {
    private static final String MODEL = """
            stage 1
              var order[0] >= 1, <= 1
              var order[1] >= 2, <= 2
              var size >= 3, <= 3
              let total[1] = order[1]
            stage t in 2..3
              uncertain d[t]
              var order[t] >= 4 + t, <= 4 + t
              minimize COST
            repeat from 2 discount 0.5
            """;
    private static final String COIN = "for t in 2..3: d[t] ~ discrete([0, 1])";

    @ParameterizedTest
    @CsvSource({
        "d[t] + 5, 22",
        "size + 0 * d[t], 12",
        "d[t] * order[t - 1], 10.5",
        "order[t - 2] + d[t], 18",
        "'max(order[t - 1], 3) + d[t]', 24"
    })
    void eachRoundPaysAgain(String cost, double optimum) {
        Result result = Workspace.RECOURSE.solve(
                RandomStock.read(MODEL.replace("COST", cost), COIN).staged());
        assertThat(result.status()).as("%s", result.message()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(optimum, within(1e-4));
        Map<String, Double> known = Map.of("order[0]", 1.0, "order[1]", 2.0, "size", 3.0, "d[2]", 1.0);
        assertThat(result.strategy().orElseThrow().decide(2, known).values())
                .containsKey("order[2]")
                .allSatisfy((name, value) -> assertThat(name).doesNotContain("payer"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            let total[t] = total[t - 1] + d[t]; minimize total[t]          | a let cannot be taken
            let total[t] = total[1] + d[t]; minimize total[t]              | a let cannot be taken
            """)
    void whatCannotReachTheNextRoundIsRefused(String statements, String cause) {
        assertThatThrownBy(() -> RandomStock.read(MODEL.replace("minimize COST", statements), COIN)
                        .staged())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aKinkFromBeforeTheCycleIsRefused() {
        String model = MODEL.replace("COST", "max(order[t - 1], 3) + d[t]").replace("from 2", "from 3");
        assertThatThrownBy(() -> RandomStock.read(model, COIN).staged()).hasMessageContaining("max, min or abs");
    }

    /** Each stage earns 1.5 on average, and halves what follows. Nothing but a row limits the sales. */
    @Test
    void theFirstCutsHoldWhereEveryEdgeHasADiscount() {
        Program once = RandomStock.read("""
                stage 1
                  var level[1] >= 0, <= 0
                stage t in 2..3
                  uncertain d[t]
                  var level[t] >= 0, <= 1
                  var sold[t] >= 0
                  level[t] + sold[t] <= level[t - 1] + 1 + d[t]
                  minimize -sold[t]
                repeat from 2 discount 0.25
                """, COIN).staged();
        PolicyGraph graph = once.scenarios().policyGraph().orElseThrow();
        List<PolicyGraph.Edge> edges = graph.edges().stream()
                .map(edge -> new PolicyGraph.Edge(edge.stage(), edge.name(), edge.values(), edge.target(), 0.5))
                .toList();
        Result result = Workspace.RECOURSE.solve(new Program(
                once.core(), new PolicyGraph(graph.width(), graph.entries(), edges, graph.nodes(), graph.cycle())));
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(result.objective()).isCloseTo(-3, within(1e-5));
    }

    @Test
    void aDiscountMustShrinkTheRounds() {
        assertThatThrownBy(() -> RandomStock.read(MODEL.replace("COST", "d[t]").replace("0.5", "1"), COIN))
                .hasMessageContainingAll("model.sp:10", "below 1");
    }
}
