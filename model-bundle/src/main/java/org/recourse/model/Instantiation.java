package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Core;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.internal.scenarios.StageOrder;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.model.Tape.Operand;
import org.recourse.model.random.Operation;
import org.recourse.model.random.StageWeights;
import org.recourse.model.random.Stagewise;
import org.recourse.model.text.Interruption;

/** Turns a model's stages into one core. Every number that depends on an uncertain value becomes a random entry. */
final class Instantiation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final List<StageRecipe> recipes;
    private final Map<Variable, Double> curvatures;
    private final Sense sense;
    private final Linearizer linearizer;
    private final Tape.Recorder tape;
    private final LinearProgram.Builder linear = LinearProgram.builder();
    private final IdentityHashMap<Variable, Integer> columns = new IdentityHashMap<>();
    private final EntryNames names;
    private final List<RandomEntry> entries = new ArrayList<>();
    private final IntStream.Builder registers = IntStream.builder();

    /** The stage that each of the entries belongs to, and the one that is being added. */
    private final IntStream.Builder entryStages = IntStream.builder();

    private int current;
    private boolean isStaged;
    private Optional<Cycling> cycling = Optional.empty();

    Instantiation(
            List<StageRecipe> recipes, Map<Variable, Double> curvatures, Linearizer linearizer, EntryNames names) {
        this.curvatures = curvatures;
        this.names = names;
        this.recipes = recipes;
        sense = StageRecipe.senseOf(recipes);
        this.linearizer = linearizer;
        tape = linearizer.tape;
    }

    /** Builds the problem. Scenarios that are listed are all tried now, so that a faulty one cannot end a solve. */
    Problem problem(
            String name,
            Distribution uncertain,
            boolean listed,
            StageWeights costWeights,
            ModelOutline outline,
            Function<Core, @Nullable Stageable> staging) {
        List<Stage> stages = addStages();
        addObjective(Expression.sum(StageRecipe.objectives(recipes, costWeights)));
        Tape finished = tape.finish();
        int[] results = registers.build().toArray();
        Scenarios trial = listed ? uncertain.enumerate() : uncertain.sample(Sampling.random(1, 0));
        Scenarios computed =
                new ComputedDistribution.Computed(trial, finished, results, entries, names, Optional.empty());
        Core core = new Core(
                name,
                filled(entries, computed, computed.count()),
                stages,
                entries,
                outline.statistics().stream().map(this::statistic).toList());
        return new Problem(
                core,
                new ComputedDistribution(uncertain, finished, results, entries, names, outline, staging.apply(core)));
    }

    /** Builds the program of stages that {@link Carrying} has rewritten. Each has its own part of a random cost. */
    Program staged(String name, Stagewise uncertain, StageWeights costWeights, Optional<Cycling> repeating) {
        isStaged = true;
        cycling = repeating;
        List<Stage> stages = addStages();
        addObjectiveByStage(costWeights);
        Map<RandomEntry, Integer> numbers = new LinkedHashMap<>();
        entries.forEach(entry -> numbers.putIfAbsent(entry, numbers.size()));
        Tape finished = tape.finish();
        int[] results = registers.build().toArray();
        int[] stageOf = entryStages.build().toArray();
        int[][] places = new int[stages.size()][];
        List<Tape.Slice> slices = new ArrayList<>();
        StageOrder order = new StageOrder(stageOf, places.length);
        for (int stage = 0; stage < places.length; stage++) {
            int[] parts = Arrays.copyOfRange(order.items(), order.start(stage), order.start(stage + 1));
            places[stage] = Arrays.stream(parts)
                    .map(part -> Objects.requireNonNull(numbers.get(entries.get(part))))
                    .toArray();
            slices.add(finished.slice(
                    Arrays.stream(parts).map(part -> results[part]).toArray(),
                    names.uncertain().size()));
        }
        List<RandomEntry> distinct = List.copyOf(numbers.keySet());
        Scenarios graph = uncertain
                .observed(
                        slices.stream().map(Tape.Slice::inputs).toArray(int[][]::new),
                        (stage, seen) -> names.checked(
                                stage, slices.get(stage).apply(seen), k -> distinct.get(places[stage][k])),
                        cycling.map(each -> each.cycle(
                                linear.build(),
                                stages,
                                IntStream.range(0, stageOf.length)
                                        .filter(part -> stageOf[part] >= each.repetition.firstStage())
                                        .map(part -> entries.get(part).column()))))
                .ofEntries(distinct.size(), places);
        return new Program(new Core(name, filled(distinct, firstPath(graph), 1), stages, distinct), graph);
    }

    /** Returns the values along each node's first edge, once through the stages. */
    private static Scenarios firstPath(Scenarios staged) {
        PolicyGraph graph = staged.policyGraph().orElseThrow();
        double[] values = new double[graph.width()];
        for (int stage = 1, node = 0; stage < graph.entries().length; stage++) {
            PolicyGraph.Edge edge = graph.edges().get(graph.nodes().get(node).edges()[0]);
            for (int k = 0; k < edge.values().length; k++) {
                values[graph.entries()[stage][k]] += edge.values()[k];
            }
            node = edge.target();
        }
        return Scenarios.certain(values);
    }

    private Statistic statistic(Variable variable) {
        Summary summary = (Summary) Objects.requireNonNull(variable.definition);
        List<Integer> arguments = summary.pieces().stream()
                .map(piece -> columnOf((Variable) piece))
                .toList();
        return new Statistic(summary.kind(), columnOf(variable), arguments, summary.parameter());
    }

    private List<Stage> addStages() {
        List<Stage> stages = new ArrayList<>();
        for (StageRecipe written : recipes) {
            current = stages.size();
            StageRecipe recipe = cycling.map(each -> each.withPayers(written, current, linearizer))
                    .orElse(written);
            int firstColumn = columns.size();
            int firstRow = names.rows().size();
            recipe.variables().forEach(this::addColumn);
            recipe.constraints().forEach(this::addRow);
            stages.add(new Stage(
                    String.valueOf(current + 1),
                    firstColumn,
                    columns.size(),
                    firstRow,
                    names.rows().size()));
        }
        linear.names(names.columns()::get, names.rows()::get);
        return stages;
    }

    private void addColumn(Variable variable) {
        int column = columns.size();
        Interruption.check(column);
        columns.put(variable, column);
        names.addColumn(variable);
        Domain domain = variable.domain;
        linear.addColumn(
                0,
                limit(RandomEntry.columnLower(column), domain.lower, Operand.ZERO, -INFINITY),
                limit(RandomEntry.columnUpper(column), domain.upper, Operand.ZERO, INFINITY));
        linear.integer(column, domain.integer).curvature(column, curvatures.getOrDefault(variable, 0.0));
    }

    private void addRow(Constraint constraint) {
        int row = names.rows().size();
        names.rows().add(constraint.name());
        Relation relation = constraint.relation;
        Definition tied = constraint.defined == null ? null : constraint.defined.definition;
        int harmful = tied != null ? -tied.side() : (relation.upper == null ? 0 : 1) - (relation.lower == null ? 0 : 1);
        Operand constant = linearizer.expand(relation.body, (variable, coefficient) -> {
            if (!coefficient.is(0)) {
                int column = columnOf(variable);
                Operand checked =
                        variable.equals(constraint.defined) ? coefficient : convex(variable, coefficient, harmful);
                linear.addCoefficient(row, column, place(RandomEntry.coefficient(row, column), checked));
            }
        });
        Operand shift = tape.multiply(Operand.of(-1), constant);
        linear.addRow(
                limit(RandomEntry.rowLower(row), relation.lower, shift, -INFINITY),
                limit(RandomEntry.rowUpper(row), relation.upper, shift, INFINITY));
    }

    private void addObjective(Expression total) {
        double harmful = sense.sign();
        Operand constant = linearizer.expand(total, (variable, cost) -> {
            int column = columnOf(variable);
            linear.cost(column, place(RandomEntry.cost(column), convex(variable, cost, harmful)));
        });
        linear.sense(sense).constant(place(RandomEntry.constant(), constant));
    }

    /** The certain parts of a cost join its first random one, or else go into the core. */
    private void addObjectiveByStage(StageWeights costWeights) {
        double harmful = sense.sign();
        List<Expression> objectives = StageRecipe.objectives(recipes, costWeights);
        Map<RandomEntry, TreeMap<Integer, Operand>> parts = new LinkedHashMap<>();
        for (int stage = 0; stage < recipes.size(); stage++) {
            int own = stage;
            BiConsumer<RandomEntry, Operand> take =
                    (entry, part) -> parts.computeIfAbsent(entry, none -> new TreeMap<>())
                            .merge(part.isConstant() ? 0 : own, part, tape::add);
            Operand constant = linearizer.expand(objectives.get(stage), (variable, cost) -> {
                Variable payer = cycling.map(each -> each.payer(variable, own)).orElse(variable);
                take.accept(RandomEntry.cost(columnOf(payer)), convex(variable, cost, harmful));
            });
            take.accept(
                    cycling.flatMap(each -> each.payerOfConstant(own))
                            .map(one -> RandomEntry.cost(columnOf(one)))
                            .orElse(RandomEntry.constant()),
                    constant);
        }
        parts.forEach((entry, byStage) -> {
            if (byStage.size() > 1 && byStage.containsKey(0)) {
                Operand certain = byStage.pollFirstEntry().getValue();
                byStage.merge(byStage.firstKey(), certain, tape::add);
            }
            byStage.forEach((stage, part) -> {
                current = stage;
                double cost = place(entry, part);
                if (entry.column() < 0) {
                    linear.constant(cost);
                } else {
                    linear.cost(entry.column(), cost);
                }
            });
        });
        linear.sense(sense);
    }

    /**
     * Makes a kink's coefficient undefined wherever the model would gain by moving it away from its pieces.
     *
     * @param harmful the sign of the changes that cannot help the row or objective, or 0 if all can
     */
    private Operand convex(Variable variable, Operand coefficient, double harmful) {
        return variable.definition == null || !variable.mayErr
                ? coefficient
                : tape.apply(Operation.SIGNED, coefficient, Operand.of(harmful * variable.definition.side()));
    }

    private double limit(RandomEntry entry, @Nullable Expression limit, Operand shift, double absent) {
        return limit == null || (isStaged && Carrying.looksBack(limit, current))
                ? absent
                : place(entry, tape.add(linearizer.value(limit), shift));
    }

    /** Returns the number for the core, which is 0 for now if it is random. */
    private double place(RandomEntry entry, Operand value) {
        if (!value.isConstant()) {
            entries.add(entry);
            registers.add(value.register());
            entryStages.add(current);
            return 0;
        }
        if (!EntryNames.allows(entry, value.constant())) {
            throw names.misfit(entry, value.constant());
        }
        return value.constant() + 0.0;
    }

    /**
     * Tries some scenarios, and gives the random places the first one's values, so that the core is sensible by itself.
     */
    private LinearProgram filled(List<RandomEntry> places, Scenarios scenarios, int tried) {
        double[] values = new double[places.size()];
        for (int scenario = tried - 1; scenario >= 0; scenario--) {
            Interruption.check(scenario, (long) entries.size() + columns.size());
            scenarios.values(scenario, values);
        }
        LinearProgram blank = linear.build();
        double[][] columnLimits = new double[columns.size()][];
        double[][] rowLimits = new double[names.rows().size()][];
        Arrays.setAll(columnLimits, column -> new double[] {blank.columnLower(column), blank.columnUpper(column)});
        Arrays.setAll(rowLimits, row -> new double[] {blank.rowLower(row), blank.rowUpper(row)});
        for (int at = 0; at < values.length; at++) {
            RandomEntry entry = places.get(at);
            switch (entry.target()) {
                case CONSTANT -> linear.constant(values[at]);
                case COST -> linear.cost(entry.column(), values[at]);
                case COEFFICIENT -> linear.addCoefficient(entry.row(), entry.column(), values[at]);
                case ROW_LOWER -> rowLimits[entry.row()][0] = values[at];
                case ROW_UPPER -> rowLimits[entry.row()][1] = values[at];
                case COLUMN_LOWER -> columnLimits[entry.column()][0] = values[at];
                case COLUMN_UPPER -> columnLimits[entry.column()][1] = values[at];
            }
        }
        for (int column = 0; column < columnLimits.length; column++) {
            linear.columnLimits(column, columnLimits[column][0], columnLimits[column][1]);
        }
        for (int row = 0; row < rowLimits.length; row++) {
            linear.rowLimits(row, rowLimits[row][0], rowLimits[row][1]);
        }
        return linear.build();
    }

    private int columnOf(Variable variable) {
        return Objects.requireNonNull(columns.get(variable));
    }
}
