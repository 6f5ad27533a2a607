package org.recourse.internal.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.internal.scenarios.Trees;

/** Words for a program's scenarios. One that the user has not named is known by its most unusual values. */
public final class ScenarioLabels {
    private static final Pattern NUMBERED = Pattern.compile("S\\d+");
    private static final Pattern OF_STAGE = Pattern.compile("\\d+ of stage \\d+");
    private static final int MOST_VALUES = 4;
    private static final int MOST_PEERS = 200;

    private final Program program;
    private final Labels labels;
    private @Nullable Observations staged;

    public ScenarioLabels(Program program) {
        this.program = program;
        labels = Labels.of(program.scenarios());
    }

    /** Returns a scenario's uncertain values, or the random entries if there is no model to name them. */
    private Map<String, Double> values(int scenario) {
        Map<String, Double> values = new LinkedHashMap<>();
        Outline.of(program.scenarios()).ifPresent(outline -> values.putAll(outline.uncertainIn(scenario)));
        if (values.isEmpty()) {
            List<RandomEntry> entries = program.core().entries();
            double[] numbers = new double[entries.size()];
            program.scenarios().values(scenario, numbers);
            IntStream.range(0, numbers.length)
                    .forEach(k -> values.put(Trees.name(program.core().linear(), entries.get(k)), numbers[k]));
        }
        return values;
    }

    /** Returns words such as "scenario dry", "scenario S48 (demand = 312)" or "stage 3 (inflow[3] = 20)". */
    public String of(String name) {
        Scenarios scenarios = program.scenarios();
        if (OF_STAGE.matcher(name).matches() && program.stageCount() > 1) {
            staged = staged == null ? Observations.of(Stageable.staged(program, () -> false)) : staged;
            return ofEdge(name, staged);
        }
        boolean isNumbered =
                NUMBERED.matcher(name).matches() && scenarios.policyGraph().isEmpty();
        return "scenario " + name
                + IntStream.range(0, isNumbered ? scenarios.count() : 0)
                        .filter(scenario -> scenarios.name(scenario).equals(name))
                        .limit(1)
                        .mapToObj(scenario -> telling(scenario, scenarios.count(), this::values))
                        .collect(Collectors.joining());
    }

    private String ofEdge(String name, Observations observed) {
        PolicyGraph graph = observed.graph();
        String stage = name.substring(name.indexOf("stage"));
        List<PolicyGraph.Edge> peers = graph.edges().stream()
                .filter(edge -> edge.name().endsWith(stage))
                .toList();
        int own = peers.stream().map(PolicyGraph.Edge::name).toList().indexOf(name);
        return own < 0
                ? stage
                : stage
                        + telling(own, peers.size(), peer -> {
                            PolicyGraph.Edge edge = peers.get(peer);
                            Map<String, Double> values = new LinkedHashMap<>();
                            IntStream.range(0, edge.values().length)
                                    .forEach(k -> values.put(
                                            observed.names().get(graph.entries()[edge.stage()][k]), edge.values()[k]));
                            return values;
                        });
    }

    /** Lists in brackets the values that lie furthest from those of some peers, for how far those scatter. */
    private String telling(int own, int count, IntFunction<Map<String, Double>> valuesOf) {
        Map<String, Double> values = valuesOf.apply(own);
        int taken = values.size() <= MOST_VALUES ? 0 : Math.min(count, MOST_PEERS);
        List<Map<String, Double>> peers = IntStream.range(0, taken)
                .mapToObj(k -> valuesOf.apply((int) ((long) k * count / taken)))
                .toList();
        Map<String, Double> surprises = new HashMap<>();
        values.forEach((name, value) -> {
            double[] others = peers.stream()
                    .mapToDouble(peer -> peer.getOrDefault(name, 0.0))
                    .toArray();
            double mean = Arrays.stream(others).average().orElse(value);
            double scatter =
                    Arrays.stream(others).map(other -> Math.abs(other - mean)).sum();
            surprises.put(name, value == mean ? 0 : Math.abs(value - mean) / scatter);
        });
        return values.isEmpty()
                ? ""
                : values.entrySet().stream()
                        .sorted(Comparator.comparingDouble(value -> -surprises.getOrDefault(value.getKey(), 0.0)))
                        .limit(MOST_VALUES)
                        .map(value -> value.getKey() + " = "
                                + (labels.outcome(value.getKey(), value.getValue()) instanceof String word
                                        ? word
                                        : text(value.getValue())))
                        .collect(Collectors.joining(", ", " (", values.size() > MOST_VALUES ? ", ...)" : ")"));
    }

    private static String text(double value) {
        return plain(Double.isFinite(value) ? new BigDecimal(value, MathContext.DECIMAL32).doubleValue() : value);
    }

    /** Writes a number in full, with no exponent and no zeros at its end. */
    public static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
