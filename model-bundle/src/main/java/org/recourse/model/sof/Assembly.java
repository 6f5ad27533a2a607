package org.recourse.model.sof;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Problem;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.internal.scenarios.CoreEditor;
import org.recourse.model.random.IndependentFactors;
import org.recourse.model.reading.Json;
import org.recourse.model.reading.QuadraticForm;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.sof.Graph.Visit;
import org.recourse.model.text.Interruption;

/** Makes one core of a graph's layers. A number is random if it has a random variable, or differs between visits. */
final class Assembly {
    private static final Polynomial ZERO = new Polynomial();
    private static final long MOST_NUMBERS = 50_000_000;

    private final Json initialStates;
    private final List<List<Visit>> layers;
    private final Sense sense;
    private final Draws draws = new Draws();

    private final LinearProgram.Builder builder = LinearProgram.builder();
    private final QuadraticForm<Integer> products = new QuadraticForm<>();
    /** Those that have products, by stage. */
    private final NavigableMap<Integer, Json> objectives = new TreeMap<>();

    private final List<Stage> stages = new ArrayList<>();
    private final List<StageFormula> formulas = new ArrayList<>();
    private final List<List<String>> columnNames = new ArrayList<>();
    private final List<List<String>> rowNames = new ArrayList<>();
    private Optional<Map<String, Integer>> entering = Optional.empty();

    /** Whether the stage at hand has its discount on the graph's edges, and not in its costs. */
    private boolean isDiscounted;

    private double constant;
    private int columnCount;
    private int rowCount;
    private long numberCount;

    Assembly(Json initialStates, List<List<Visit>> layers, Consumer<String> warnings) {
        this.initialStates = initialStates;
        this.layers = layers;
        List<Subproblem> directed = layers.stream()
                .flatMap(List::stream)
                .map(visit -> visit.node.subproblem())
                .filter(subproblem -> subproblem.sense.isPresent())
                .distinct()
                .toList();
        sense = directed.isEmpty() ? Sense.MINIMIZE : directed.get(0).sense.orElseThrow();
        directed.stream()
                .filter(subproblem -> sign(subproblem) < 0)
                .findFirst()
                .ifPresent(subproblem -> warnings.accept(subproblem.source.located("The first objective is to "
                        + sense.label() + ", and this one is not, so it enters negated.")));
    }

    /** Takes the layer that follows the last, or 0 if the paths end. */
    Problem problem(String name, String origin, int firstRepeated) {
        Map<String, Integer> entryOfCycle = Map.of();
        for (List<Visit> layer : layers) {
            if (firstRepeated > 0 && stages.size() == firstRepeated) {
                entryOfCycle = entering.orElseThrow();
            }
            isDiscounted = firstRepeated > 0 && !stages.isEmpty();
            addStage(layer, firstRepeated > 0);
        }
        String[] columns = StagedNames.of(columnNames);
        String[] rows = StagedNames.of(rowNames);
        builder.sense(sense).constant(constant).names(column -> columns[column], row -> rows[row]);
        List<RandomEntry> entries =
                formulas.stream().flatMap(formula -> formula.entries().stream()).toList();
        Core core = new Core(name, builder.build(), stages, entries);
        IntUnaryOperator renumbered = column -> column;
        if (!products.isEmpty()) {
            CoreEditor editor = QuadraticProgram.withSquares(
                    core,
                    products,
                    (stage, message) -> Objects.requireNonNull(objectives.ceilingEntry(stage))
                            .getValue()
                            .fault(message));
            renumbered = editor.columnOrder()::position;
            core = editor.build();
        }
        if (core.stages().size() > stages.size()) {
            return new Problem(core, new IndependentFactors(origin, List.of(), 0, 2));
        }
        GraphDistribution slots = draws.distribution(origin, formulas);
        return new Problem(
                core,
                firstRepeated == 0
                        ? slots
                        : new Cycles(layers, cycle(firstRepeated, entryOfCycle, renumbered))
                                .distribution(slots, draws.variables));
    }

    private void addProducts(List<Visit> layer, Shape shape, boolean hasCycle) {
        Function<Visit, QuadraticForm<Integer>> of =
                visit -> shape.products(visit.node.subproblem(), sign(visit.node.subproblem()) * visit.weight);
        QuadraticForm<Integer> first = of.apply(layer.get(0));
        for (Visit visit : layer) {
            if (of.apply(visit).difference(first).isPresent()) {
                throw visit.node
                        .source()
                        .fault("The nodes of this stage differ in their quadratic terms, or in"
                                + " the discount on those. Square a variable that a constraint ties to what differs.");
            } else if (hasCycle && stages.isEmpty() && !first.isEmpty()) {
                throw visit.node
                        .source()
                        .fault("The first node of a graph with a cycle cannot be quadratic."
                                + " Put a node before it that only passes the states on.");
            }
        }
        first.forEach(products::add);
        if (!first.isEmpty()) {
            objectives.put(
                    stages.size(),
                    layer.get(0).node.subproblem().source.get("subproblem").get("objective"));
        }
    }

    private PolicyGraph.Cycle cycle(int firstStage, Map<String, Integer> entry, IntUnaryOperator renumbered) {
        Graph.Node first = layers.get(firstStage).get(0).node;
        Map<String, Integer> leaving = entering.orElseThrow();
        List<String> states = List.copyOf(first.subproblem().states.keySet());
        for (Map<String, Integer> columns : List.of(entry, leaving)) {
            if (states.stream()
                            .map(columns::get)
                            .filter(Objects::nonNull)
                            .distinct()
                            .count()
                    < states.size()) {
                throw first.source()
                        .fault("The nodes before this one do not give each of its states a variable of its own."
                                + " Give every subproblem the same states.");
            }
        }
        return new PolicyGraph.Cycle(
                firstStage,
                states.stream()
                        .mapToInt(state -> Objects.requireNonNull(entry.get(state)))
                        .map(renumbered)
                        .toArray(),
                states.stream()
                        .mapToInt(state -> Objects.requireNonNull(leaving.get(state)))
                        .map(renumbered)
                        .toArray());
    }

    private void addStage(List<Visit> layer, boolean hasCycle) {
        List<Subproblem> subproblems =
                layer.stream().map(visit -> visit.node.subproblem()).distinct().toList();
        Shape shape = new Shape(subproblems, entering, columnCount, rowCount, layer.size() > 1 ? 1 : 0);
        addProducts(layer, shape, hasCycle);
        Map<Subproblem, Map<RandomEntry, Polynomial>> numbers = new LinkedHashMap<>();
        subproblems.forEach(subproblem -> numbers.put(subproblem, shape.numbers(subproblem, sign(subproblem))));
        double[] slots = firstOutcome(layer, shape);
        boolean isCertain =
                layer.size() == 1 && layer.get(0).node.realizations().size() == 1;
        boolean isEven = layer.stream().allMatch(visit -> visit.weight == layer.get(0).weight);

        Map<RandomEntry, Polynomial> firsts = Objects.requireNonNull(numbers.get(subproblems.get(0)));
        Map<RandomEntry, Double> values = new LinkedHashMap<>();
        List<RandomEntry> random = new ArrayList<>();
        numbers.values().stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .forEach(entry -> {
                    Interruption.check(numberCount++);
                    double first = firsts.getOrDefault(entry, ZERO).at(slots);
                    values.put(entry, StageFormula.value(entry, first, layer.get(0).weight));
                    boolean isSame = numbers.values().stream()
                            .map(own -> own.getOrDefault(entry, ZERO))
                            .allMatch(number -> number.isConstant() && number.at(slots) == first);
                    if (!isCertain && !(isSame && (isEven || !entry.inObjective() || first == 0))) {
                        random.add(entry);
                    }
                });
        numberCount += (long) random.size() * subproblems.size() + shape.columns.size();
        if (numberCount > MOST_NUMBERS) {
            throw layer.get(0)
                    .node
                    .source()
                    .fault("The stages up to this node pass the limit of 50,000,000 numbers. Use fewer.");
        }
        Map<Subproblem, Polynomial[]> chosen = new HashMap<>();
        numbers.forEach((subproblem, own) -> chosen.put(
                subproblem,
                random.stream().map(entry -> own.getOrDefault(entry, ZERO)).toArray(Polynomial[]::new)));
        addNumbers(shape, values, random);
        formulas.add(new StageFormula(
                random,
                layer.stream().map(visit -> chosen.get(visit.node.subproblem())).toArray(Polynomial[][]::new),
                layer.stream().mapToDouble(visit -> visit.weight).toArray()));
        draws.add(layer, isCertain ? List.of() : List.copyOf(shape.slots.keySet()));
        entering = Optional.of(shape.leaving);
    }

    /**
     * A random or discounted constant becomes the cost of a column that is fixed at 1, so that each stage keeps its
     * own.
     */
    private void addNumbers(Shape shape, Map<RandomEntry, Double> values, List<RandomEntry> random) {
        Function<RandomEntry, Double> value = entry -> values.getOrDefault(entry, 0.0);
        List<String> columns = new ArrayList<>(shape.columns);
        for (int own = 0; own < columns.size(); own++) {
            int column = columnCount + own;
            builder.addColumn(
                    value.apply(RandomEntry.cost(column)),
                    value.apply(RandomEntry.columnLower(column)),
                    value.apply(RandomEntry.columnUpper(column)));
            builder.integer(column, shape.integers.get(own));
        }
        int place = random.indexOf(RandomEntry.constant());
        if (place >= 0) {
            random.set(place, RandomEntry.cost(builder.addColumn(value.apply(RandomEntry.constant()), 1, 1)));
            columns.add("constant");
        } else if (isDiscounted && value.apply(RandomEntry.constant()) != 0) {
            builder.addColumn(value.apply(RandomEntry.constant()), 1, 1);
            columns.add("constant");
        } else {
            constant += value.apply(RandomEntry.constant());
        }
        for (int row = rowCount; row < rowCount + shape.rows.size(); row++) {
            builder.addRow(value.apply(RandomEntry.rowLower(row)), value.apply(RandomEntry.rowUpper(row)));
        }
        values.forEach((entry, number) -> {
            if (entry.target() == RandomEntry.Target.COEFFICIENT) {
                builder.addCoefficient(entry.row(), entry.column(), number);
            }
        });
        columnNames.add(columns);
        rowNames.add(shape.rows);
        stages.add(new Stage(
                String.valueOf(stages.size() + 1),
                columnCount,
                columnCount + columns.size(),
                rowCount,
                rowCount + shape.rows.size()));
        columnCount += columns.size();
        rowCount += shape.rows.size();
    }

    /** Returns the slots of the first visit's first realization, whose numbers the core has. */
    private double[] firstOutcome(List<Visit> layer, Shape shape) {
        Graph.Node node = layer.get(0).node;
        Map<String, Double> given = new HashMap<>(node.realizations().get(0));
        if (entering.isEmpty()) {
            node.subproblem()
                    .states
                    .forEach((name, state) ->
                            given.put(state.in().name, state.in().admit(initialStates.get(name))));
        }
        double[] slots = new double[shape.slots.size() + 1];
        shape.slots.forEach((name, slot) -> slots[slot] = given.getOrDefault(name, 0.0));
        return slots;
    }

    private double sign(Subproblem subproblem) {
        return subproblem.sense.orElse(sense) == sense ? 1 : -1;
    }
}
