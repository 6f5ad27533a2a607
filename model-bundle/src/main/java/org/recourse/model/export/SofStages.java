package org.recourse.model.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.internal.scenarios.Trees;
import org.recourse.model.text.Interruption;

/**
 * The subproblems of a StochOptFormat file. A column that later stages use travels in a state, which is free for
 * another column after its last use. SDDP.jl wants every state in every subproblem, so an idle one is held at 0.
 */
final class SofStages {
    private static final int IDLE = -1;

    private final Core core;
    private final LinearProgram linear;
    private final SparseMatrix byRow;
    private final Set<RandomEntry> random;
    private final SafeNames variables;
    private final SafeNames rows;
    private final List<String> states = new ArrayList<>();

    /** For each stage, the column that leaves in each state. The list may end before the states do. */
    private final List<List<Integer>> leaving = new ArrayList<>();

    /** For each stage, its random variables by their entries, and by their places among an edge's values. */
    private final List<Map<RandomEntry, String>> byEntry = new ArrayList<>();

    private final List<Map<Integer, String>> byPlace = new ArrayList<>();

    SofStages(Core core, PolicyGraph graph) {
        this.core = core;
        linear = core.linear();
        byRow = core.pattern().transposed();
        random = new HashSet<>(core.entries());
        variables = new SafeNames(Dialect.SOF, linear.columnCount(), linear::columnName);
        rows = new SafeNames(Dialect.SOF, linear.rowCount(), linear::rowName);
        Map<Integer, List<PolicyGraph.Edge>> edges =
                graph.edges().stream().collect(Collectors.groupingBy(PolicyGraph.Edge::stage));
        for (int stage = 0; stage < core.stages().size(); stage++) {
            nameRandomVariables(graph.entries()[stage], edges.getOrDefault(stage, List.of()));
        }
        assignStates(graph.cycle());
    }

    List<String> states() {
        return states;
    }

    Map<Integer, String> randomVariables(int stage) {
        return byPlace.get(stage);
    }

    /** Two limits that are always equal share a variable, and so stay an equation. One that never binds has none. */
    private void nameRandomVariables(int[] own, List<PolicyGraph.Edge> edges) {
        Map<RandomEntry, Integer> places = new LinkedHashMap<>();
        IntStream.range(0, own.length).forEach(k -> places.put(core.entries().get(own[k]), k));
        Map<RandomEntry, String> names = new LinkedHashMap<>();
        Map<Integer, String> written = new LinkedHashMap<>();
        places.values().removeIf(place -> edges.stream().allMatch(edge -> Double.isInfinite(edge.values()[place])));
        places.forEach((entry, place) -> {
            RandomEntry lower = entry.target() == RandomEntry.Target.ROW_UPPER
                    ? RandomEntry.rowLower(entry.row())
                    : entry.target() == RandomEntry.Target.COLUMN_UPPER
                            ? RandomEntry.columnLower(entry.column())
                            : entry;
            int twin = places.getOrDefault(lower, place);
            int source = edges.stream().allMatch(edge -> edge.values()[twin] == edge.values()[place]) ? twin : place;
            names.put(
                    entry,
                    written.computeIfAbsent(
                            source,
                            k -> variables.fresh(
                                    Trees.name(linear, core.entries().get(own[k])))));
        });
        byEntry.add(names);
        byPlace.add(written);
    }

    private void assignStates(Optional<PolicyGraph.Cycle> cycle) {
        int[] lastUse = new int[linear.columnCount()];
        for (int stage = 0; stage < byEntry.size(); stage++) {
            Stage own = core.stages().get(stage);
            for (int row = own.firstRow(); row < own.endRow(); row++) {
                for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
                    lastUse[byRow.row(entry)] = stage;
                }
            }
            for (RandomEntry entry : byEntry.get(stage).keySet()) {
                if (entry.column() >= 0) {
                    lastUse[entry.column()] = stage;
                }
            }
        }
        Map<Integer, Integer> standIns = new HashMap<>();
        cycle.ifPresent(round -> IntStream.range(0, round.columns().length).forEach(k -> {
            standIns.put(round.columns()[k], round.standIns()[k]);
            lastUse[round.columns()[k]] = Math.max(lastUse[round.columns()[k]], round.firstStage());
            lastUse[round.standIns()[k]] = Math.max(lastUse[round.standIns()[k]], byEntry.size() - 1);
        }));
        List<Integer> carried = new ArrayList<>();
        for (Stage own : core.stages()) {
            int stage = leaving.size();
            carried.replaceAll(column -> column != IDLE && lastUse[column] > stage ? column : IDLE);
            int state = 0;
            for (int column = own.firstColumn(); column < own.endColumn(); column++) {
                if (lastUse[column] > stage) {
                    while (state < carried.size() && carried.get(state) != IDLE) {
                        state++;
                    }
                    if (state == carried.size()) {
                        carried.add(IDLE);
                        states.add(variables.get(column));
                    }
                    carried.set(state, column);
                }
            }
            leaving.add(List.copyOf(carried));
        }
        cycle.ifPresent(round -> leaving.set(
                leaving.size() - 1,
                leaving.get(round.firstStage() - 1).stream()
                        .map(column -> standIns.getOrDefault(column, IDLE))
                        .toList()));
    }

    void write(JsonWriter json, int stage) throws IOException {
        Stage own = core.stages().get(stage);
        MofModel model = new MofModel();
        Map<Integer, String> names = new HashMap<>();
        for (int column = own.firstColumn(); column < own.endColumn(); column++) {
            names.put(column, model.variable(variables.get(column)));
        }
        json.beginObject().name("state_variables").beginObject();
        Map<String, Integer> passing = new LinkedHashMap<>();
        for (int state = 0; state < states.size(); state++) {
            int entering = stage == 0 ? IDLE : leaving(stage - 1, state);
            int column = leaving(stage, state);
            String in = model.variable(variables.fresh((entering == IDLE ? "idle" : variables.get(entering)) + "_in"));
            String out = column >= own.firstColumn()
                    ? variables.get(column)
                    : model.variable(variables.fresh((column == IDLE ? "idle" : variables.get(column)) + "_out"));
            names.put(entering, in);
            if (column == IDLE) {
                model.bound(out, 0, 0);
            } else if (column < own.firstColumn()) {
                passing.put(out, column);
            }
            json.name(states.get(state))
                    .beginObject()
                    .name("in")
                    .value(in)
                    .name("out")
                    .value(out)
                    .endObject();
        }
        json.endObject().name("random_variables").beginArray();
        for (String name : byPlace.get(stage).values()) {
            json.value(model.variable(name));
        }
        IntFunction<String> nameOf = column -> Objects.requireNonNull(names.get(column));
        passing.forEach((out, column) ->
                model.constrain(rows.fresh(out), new MofModel.Sum().add(1, out).add(-1, nameOf.apply(column)), 0, 0));
        addColumns(model, stage);
        addRows(model, stage, nameOf);
        model.write(json.endArray().name("subproblem"), linear.sense(), objective(stage, nameOf));
        json.endObject();
    }

    private int leaving(int stage, int state) {
        return state < leaving.get(stage).size() ? leaving.get(stage).get(state) : IDLE;
    }

    /** A random cost is paid by the stages that reveal it, which may come after its column's. */
    private MofModel.Sum objective(int stage, IntFunction<String> names) {
        Stage own = core.stages().get(stage);
        MofModel.Sum sum = new MofModel.Sum();
        sum.constant = stage == 0 && !random.contains(RandomEntry.constant()) ? linear.constant() : 0;
        for (int column = own.firstColumn(); column < own.endColumn(); column++) {
            sum.add(random.contains(RandomEntry.cost(column)) ? 0 : linear.cost(column), names.apply(column));
            if (linear.curvature(column) > 0) {
                sum.addProduct(
                        linear.sense().sign() * linear.curvature(column), names.apply(column), names.apply(column));
            }
        }
        byEntry.get(stage).forEach((entry, variable) -> {
            if (entry.target() == RandomEntry.Target.CONSTANT) {
                sum.add(1, variable);
            } else if (entry.target() == RandomEntry.Target.COST) {
                sum.addProduct(1, variable, names.apply(entry.column()));
            }
        });
        return sum;
    }

    private void addColumns(MofModel model, int stage) {
        Stage own = core.stages().get(stage);
        for (int column = own.firstColumn(); column < own.endColumn(); column++) {
            Interruption.check(column);
            String name = variables.get(column);
            double[] certain = addRandomLimits(
                    model,
                    stage,
                    () -> rows.fresh(name + "_limit"),
                    () -> new MofModel.Sum().add(1, name),
                    RandomEntry.columnLower(column),
                    RandomEntry.columnUpper(column));
            model.bound(name, certain[0], certain[1]);
            if (linear.isInteger(column)) {
                model.integer(name);
            }
        }
    }

    private void addRows(MofModel model, int stage, IntFunction<String> names) {
        Stage own = core.stages().get(stage);
        for (int next = own.firstRow(); next < own.endRow(); next++) {
            Interruption.check(next);
            int row = next;
            Iterator<String> labels = Stream.concat(
                            Stream.of(rows.get(row)), Stream.generate(() -> rows.fresh(rows.get(row))))
                    .iterator();
            Supplier<MofModel.Sum> sum = () -> activity(row, byEntry.get(stage), names);
            double[] certain = addRandomLimits(
                    model, stage, labels::next, sum, RandomEntry.rowLower(row), RandomEntry.rowUpper(row));
            if (Double.isFinite(certain[0]) || Double.isFinite(certain[1])) {
                model.constrain(labels.next(), sum.get(), certain[0], certain[1]);
            }
        }
    }

    private MofModel.Sum activity(int row, Map<RandomEntry, String> drawn, IntFunction<String> names) {
        MofModel.Sum sum = new MofModel.Sum();
        for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
            String factor = drawn.get(RandomEntry.coefficient(row, byRow.row(entry)));
            if (factor == null) {
                sum.add(byRow.value(entry), names.apply(byRow.row(entry)));
            } else {
                sum.addProduct(1, factor, names.apply(byRow.row(entry)));
            }
        }
        return sum;
    }

    /** Adds a constraint for each random limit of a sum, and returns the limits that remain. */
    private double[] addRandomLimits(
            MofModel model,
            int stage,
            Supplier<String> labels,
            Supplier<MofModel.Sum> sum,
            RandomEntry lower,
            RandomEntry upper) {
        String least = byEntry.get(stage).get(lower);
        String most = byEntry.get(stage).get(upper);
        if (least != null) {
            model.constrain(
                    labels.get(), sum.get().add(-1, least), 0, least.equals(most) ? 0 : Double.POSITIVE_INFINITY);
        }
        if (most != null && !most.equals(least)) {
            model.constrain(labels.get(), sum.get().add(-1, most), Double.NEGATIVE_INFINITY, 0);
        }
        return new double[] {
            random.contains(lower) ? Double.NEGATIVE_INFINITY : lower.valueIn(linear),
            random.contains(upper) ? Double.POSITIVE_INFINITY : upper.valueIn(linear)
        };
    }
}
