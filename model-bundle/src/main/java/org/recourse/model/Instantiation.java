package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Core;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Stage;
import org.recourse.model.Tape.Operand;
import org.recourse.model.random.StageWeights;
import org.recourse.model.text.Interruption;

/** Turns a model's stages into one core. Every number that depends on an uncertain value becomes a random entry. */
final class Instantiation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final List<StageRecipe> recipes;
    private final Linearizer linearizer;
    private final Tape.Recorder tape;
    private final LinearProgram.Builder linear = LinearProgram.builder();
    private final IdentityHashMap<Variable, Integer> columns = new IdentityHashMap<>();
    private final EntryNames names;
    private final List<RandomEntry> entries = new ArrayList<>();
    private final IntStream.Builder registers = IntStream.builder();

    Instantiation(List<StageRecipe> recipes, Linearizer linearizer, EntryNames names) {
        this.names = names;
        this.recipes = recipes;
        this.linearizer = linearizer;
        tape = linearizer.tape;
    }

    /** Builds the problem. Scenarios that are listed are all tried now, so that a faulty one cannot end a solve. */
    Problem problem(String name, Distribution uncertain, boolean listed, StageWeights costWeights) {
        List<Stage> stages = new ArrayList<>();
        for (StageRecipe recipe : recipes) {
            int firstColumn = columns.size();
            int firstRow = names.rows().size();
            recipe.variables().forEach(this::addColumn);
            recipe.constraints().forEach(this::addRow);
            String title = String.valueOf(stages.size() + 1);
            stages.add(new Stage(
                    title, firstColumn, columns.size(), firstRow, names.rows().size()));
        }
        addObjective(costWeights);
        linear.names(names.columns()::get, names.rows()::get);
        Distribution distribution = new ComputedDistribution(
                uncertain, tape.finish(), registers.build().toArray(), entries, names);
        fillRandomPlaces(listed ? distribution.enumerate() : distribution.sample(Sampling.random(1, 0)));
        return new Problem(new Core(name, linear.build(), stages, entries), distribution);
    }

    private void addColumn(Variable variable) {
        int column = columns.size();
        Interruption.check(column);
        columns.put(variable, column);
        names.columns().add(variable.name());
        Domain domain = variable.domain;
        linear.addColumn(
                0,
                limit(RandomEntry.columnLower(column), domain.lower, Operand.ZERO, -INFINITY),
                limit(RandomEntry.columnUpper(column), domain.upper, Operand.ZERO, INFINITY));
        linear.integer(column, domain.integer);
    }

    private void addRow(Constraint constraint) {
        int row = names.rows().size();
        names.rows().add(constraint.name());
        Relation relation = constraint.relation;
        Operand constant = linearizer.expand(relation.body, (variable, coefficient) -> {
            if (!coefficient.is(0)) {
                int column = columnOf(variable);
                linear.addCoefficient(row, column, place(RandomEntry.coefficient(row, column), coefficient));
            }
        });
        Operand shift = tape.multiply(Operand.of(-1), constant);
        linear.addRow(
                limit(RandomEntry.rowLower(row), relation.lower, shift, -INFINITY),
                limit(RandomEntry.rowUpper(row), relation.upper, shift, INFINITY));
    }

    private void addObjective(StageWeights costWeights) {
        Sense sense = recipes.stream()
                .map(StageRecipe::sense)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Sense.MINIMIZE);
        Expression total =
                Expression.sum(IntStream.range(0, recipes.size()).boxed().toList(), number -> {
                    StageRecipe stage = recipes.get(number);
                    return stage.objective().times((stage.sense() == sense ? 1 : -1) * costWeights.of(number));
                });
        Operand constant = linearizer.expand(total, (variable, cost) -> {
            int column = columnOf(variable);
            linear.cost(column, place(RandomEntry.cost(column), cost));
        });
        linear.sense(sense).constant(place(RandomEntry.constant(), constant));
    }

    private double limit(RandomEntry entry, @Nullable Expression limit, Operand shift, double absent) {
        return limit == null ? absent : place(entry, tape.add(linearizer.value(limit), shift));
    }

    /** Returns the number for the core, which is 0 for now if it is random. */
    private double place(RandomEntry entry, Operand value) {
        if (!value.isConstant()) {
            entries.add(entry);
            registers.add(value.register());
            return 0;
        }
        if (!EntryNames.allows(entry, value.constant())) {
            throw names.misfit(entry, value.constant());
        }
        return value.constant() + 0.0;
    }

    /** Gives the random places the values of the first scenario, so that the core is a sensible program by itself. */
    private void fillRandomPlaces(Scenarios scenarios) {
        double[] values = new double[entries.size()];
        for (int scenario = scenarios.count() - 1; scenario >= 0; scenario--) {
            Interruption.check(scenario, (long) entries.size() + columns.size());
            scenarios.values(scenario, values);
        }
        LinearProgram blank = linear.build();
        double[][] columnLimits = new double[columns.size()][];
        double[][] rowLimits = new double[names.rows().size()][];
        Arrays.setAll(columnLimits, column -> new double[] {blank.columnLower(column), blank.columnUpper(column)});
        Arrays.setAll(rowLimits, row -> new double[] {blank.rowLower(row), blank.rowUpper(row)});
        for (int at = 0; at < values.length; at++) {
            RandomEntry entry = entries.get(at);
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
    }

    private int columnOf(Variable variable) {
        return Objects.requireNonNull(columns.get(variable));
    }
}
