package org.recourse.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.program.Core;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Statistic;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Response;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.scenarios.CoreEditor;

/** Programs derived from another one, whose optima settle whether that one has any. */
final class Variants {
    private Variants() {}

    /** Asks for any feasible decision. */
    static Program costless(Program program) {
        LinearProgram linear = program.core().linear();
        LinearProgram.Builder builder = linear.toBuilder().constant(0);
        for (int column = 0; column < linear.columnCount(); column++) {
            builder.cost(column, 0).curvature(column, 0);
        }
        return changed(program, builder.build(), (entry, value) -> entry.inObjective() ? 0 : value);
    }

    /** Minimizes the cost over the directions, of length up to 1, that no bound or square ever blocks. */
    static Program directions(Program program) {
        LinearProgram linear = program.core().linear();
        LinearProgram.Builder builder = linear.toBuilder().constant(0);
        BitSet squared = new BitSet();
        Arrays.stream(linear.curvedColumns()).forEach(squared::set);
        program.core().statistics().stream()
                .filter(mean -> mean.kind() == Statistic.Kind.MEAN_SQUARE)
                .forEach(mean -> squared.set(mean.argument()));
        for (int column = 0; column < linear.columnCount(); column++) {
            double lower = squared.get(column) ? 0 : reach(linear.columnLower(column));
            double upper = squared.get(column) ? 0 : reach(linear.columnUpper(column));
            builder.columnLimits(column, lower, upper).integer(column, false).curvature(column, 0);
        }
        for (int row = 0; row < linear.rowCount(); row++) {
            builder.rowLimits(row, Feasibility.cone(linear.rowLower(row)), Feasibility.cone(linear.rowUpper(row)));
        }
        return changed(program, builder.build(), (entry, value) -> switch (entry.target()) {
            case CONSTANT -> 0;
            case COST, COEFFICIENT -> value;
            case ROW_LOWER, ROW_UPPER -> Feasibility.cone(value);
            case COLUMN_LOWER, COLUMN_UPPER -> squared.get(entry.column()) ? 0 : reach(value);
        });
    }

    /** Gives each integer column the value that it has in a decision, or in each scenario's response to that. */
    static Program withIntegersFixed(Program program, double[] decision, Supplier<IntFunction<Response>> responses) {
        Core core = program.core();
        int[] integers = IntStream.range(0, core.linear().columnCount())
                .filter(core.linear()::isInteger)
                .toArray();
        int[] later = Arrays.stream(integers)
                .filter(column -> column >= decision.length)
                .toArray();
        double[][] values = new double[later.length][program.scenarios().count()];
        for (int scenario = 0; later.length > 0 && scenario < values[0].length; scenario++) {
            double[] response = responses.get().apply(scenario).values();
            for (int k = 0; k < later.length; k++) {
                values[k][scenario] = Math.rint(response[later[k] - decision.length]);
            }
        }
        CoreEditor editor = new CoreEditor(core.relaxed());
        Arrays.stream(integers, 0, integers.length - later.length)
                .forEach(column -> editor.builder.columnLimits(column, decision[column], decision[column]));
        for (int k = 0; k < later.length; k++) {
            editor.addEntry(RandomEntry.columnLower(later[k]), values[k]);
            editor.addEntry(RandomEntry.columnUpper(later[k]), values[k]);
        }
        return editor.build(program.scenarios());
    }

    /**
     * Returns up to so many of the scenarios that an evaluation found infeasible, evenly from the first to the last.
     */
    static IntStream withoutRecourse(Outcome evaluation, int most) {
        double[] costs = evaluation.scenarioCosts().orElse(new double[0]);
        int[] all = IntStream.range(0, costs.length)
                .filter(k -> costs[k] == Double.POSITIVE_INFINITY)
                .toArray();
        int count = Math.min(all.length, Math.max(2, most));
        return IntStream.range(0, count).map(k -> all[(int) (k * (all.length - 1L) / Math.max(1, count - 1))]);
    }

    static Set<String> blamed(List<Conflict> conflicts) {
        return conflicts.stream()
                .flatMap(conflict -> conflict.scenario().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Keeps the first scenario and those of some names. A mean needs them all. */
    static Program witnesses(Program program, Set<String> names) {
        if (!program.core().statistics().isEmpty()) {
            return program;
        }

        Scenarios scenarios = program.scenarios();
        if (scenarios.policyGraph().isPresent()) {
            return new Program(
                    program.core(), restricted(scenarios.policyGraph().get(), names));
        }
        int[] chosen = IntStream.range(0, scenarios.count())
                .filter(scenario -> scenario == 0 || names.contains(scenarios.name(scenario)))
                .toArray();
        return program.restrictedTo(chosen, Dense.filled(chosen.length, 1));
    }

    /** Keeps the edges of these names, made equally likely, or else a node's first. Feasibility knows no discount. */
    private static PolicyGraph restricted(PolicyGraph graph, Set<String> names) {
        List<PolicyGraph.Node> nodes = new ArrayList<>();
        for (PolicyGraph.Node node : graph.nodes()) {
            int[] named = Arrays.stream(node.edges())
                    .filter(edge -> names.contains(graph.edges().get(edge).name()))
                    .toArray();
            int[] kept = named.length > 0 ? named : new int[] {node.edges()[0]};
            nodes.add(new PolicyGraph.Node(node.stage(), kept, Dense.filled(kept.length, 1.0 / kept.length)));
        }
        List<PolicyGraph.Edge> edges = graph.edges().stream()
                .map(edge -> new PolicyGraph.Edge(edge.stage(), edge.name(), edge.values(), edge.target()))
                .toList();
        return new PolicyGraph(graph.width(), graph.entries(), edges, nodes);
    }

    private static double reach(double bound) {
        return Double.isFinite(bound) ? 0 : Math.signum(bound);
    }

    interface EntryChange {
        double of(RandomEntry entry, double value);
    }

    static Program changed(Program program, LinearProgram linear, EntryChange change) {
        Core core = program.core();
        List<RandomEntry> entries = core.entries();
        Scenarios scenarios = program.scenarios().policyGraph().isPresent()
                ? program.scenarios()
                        .policyGraph()
                        .get()
                        .changed((entry, value) -> change.of(entries.get(entry), value))
                : new DerivedScenarios(program.scenarios()) {
                    @Override
                    public void values(int scenario, double[] into) {
                        super.values(scenario, into);
                        for (int k = 0; k < entries.size(); k++) {
                            into[k] = change.of(entries.get(k), into[k]);
                        }
                    }
                };
        return new Program(core.extendedTo(linear), scenarios);
    }
}
