package org.recourse.structure.staged;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.engine.Row;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.structure.vertical.StageSplit;

/**
 * One stage as the second of a two-stage program, whose first is the state that enters. Its own columns and rows are
 * followed by columns and an equation for each leaving state that is none of its columns or has digits, and last by θ,
 * the cost-to-go. In its Lagrangian relaxation the entering states are columns like the others, within their ranges,
 * and have copies that the multipliers are the costs of.
 */
final class StageForm {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final int number;
    final Stage stage;
    final StageSplit split;
    final BinaryExpansion entering;
    final boolean isLagrangian;

    /** Whether the engine is told of the integer columns. */
    final boolean hasIntegers;

    /** The engine's columns, and those that must be whole: first the model's, and from one on the digits. */
    final int columnCount;

    final int[] integers;
    final int firstDigit;

    /** For each of those that must be whole, and at least 1. */
    final double[] largestCoefficients;

    /** The columns of the leaving components, and last that of θ. */
    final int[] cutColumns;

    /** The copies of the entering components. */
    final int[] copies;

    final double thetaUnit;

    /** Of all its numbers but the bounds of the entering states and the unit of θ. */
    final long digest;

    /** The order that makes the cuts' columns rise. */
    private final int[] rising;

    private final Interval[] leavingBounds;

    /** The columns of the two-stage program that are not the engine's. */
    private final int fixed;

    private final Core core;
    private final LinearProgram.Builder builder = LinearProgram.builder();

    /** What a stage is loaded for. */
    record Kind(int stage, boolean isLagrangian, boolean isRelaxed) {}

    /** Takes some outcome's values, by which engines scale the stage. */
    StageForm(StageLayout layout, Kind kind, double[] values) {
        core = layout.core;
        number = kind.stage;
        isLagrangian = kind.isLagrangian;
        stage = core.stages().get(number);
        entering = layout.expansion(number - 1);
        List<States.State> before = number == 0 ? List.of() : layout.states.get(number - 1);
        fixed = isLagrangian ? 0 : before.size();
        int[] columns = IntStream.concat(
                        before.stream().mapToInt(States.State::column),
                        IntStream.range(stage.firstColumn(), stage.endColumn()))
                .toArray();
        copy(columns, layout.random);
        copies = IntStream.range(0, isLagrangian ? before.size() : 0)
                .flatMap(state -> components(new int[] {state}, new double[] {1}, entering, state))
                .toArray();
        BinaryExpansion leaving = layout.expansion(number);
        List<States.State> after = layout.states.get(number);
        int[] components = IntStream.range(0, after.size())
                .flatMap(state -> isColumn(after.get(state), before.size()) && leaving.digits(state) == 0
                        ? IntStream.of(after.get(state).sources()[0] - fixed)
                        : components(
                                after.get(state).sources(), after.get(state).factors(), leaving, state))
                .toArray();
        leavingBounds = Arrays.stream(leaving.stateOf)
                .mapToObj(state -> isColumn(after.get(state), before.size()) && leaving.digits(state) == 0
                        ? certainBounds(after.get(state).column(), layout.random)
                        : Ranges.ALL)
                .toArray(Interval[]::new);
        thetaUnit = layout.thetaUnit;
        cutColumns = Arrays.copyOf(components, components.length + 1);
        cutColumns[components.length] = builder.addColumn(thetaUnit, -INFINITY, INFINITY) - fixed;
        rising = IntStream.range(0, cutColumns.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> cutColumns[k]))
                .mapToInt(Integer::intValue)
                .toArray();

        LinearProgram linear = builder.build();
        columnCount = linear.columnCount() - fixed;
        integers = IntStream.range(0, columnCount)
                .filter(column -> linear.isInteger(fixed + column))
                .toArray();
        SparseMatrix matrix = linear.matrix();
        largestCoefficients = Dense.of(
                integers.length,
                k -> IntStream.range(matrix.start(fixed + integers[k]), matrix.end(fixed + integers[k]))
                        .mapToDouble(entry -> Math.abs(matrix.value(entry)))
                        .reduce(1, Math::max));
        firstDigit = (int) Arrays.stream(integers)
                .filter(column -> fixed + column < columns.length)
                .count();
        hasIntegers = integers.length > 0 && !kind.isRelaxed;
        List<Stage> stages = List.of(
                new Stage("state", 0, fixed, 0, 0),
                new Stage(stage.name(), fixed, linear.columnCount(), 0, linear.rowCount()));
        List<RandomEntry> entries = number == 0
                ? List.of(RandomEntry.constant())
                : entries(layout.graph().entries()[number], columns);
        digest = digest(linear, entries);
        Core own = new Core(core.name(), linear, stages, entries);
        split = new StageSplit(new Program(hasIntegers ? own : own.relaxed(), Scenarios.certain(values)));
    }

    /** Returns a cut as a row: at most 0 if it is a feasibility cut, and otherwise at most θ. */
    Row row(Cut cut) {
        double unit = cut.isFeasibility() ? 1 : thetaUnit;
        int[] columns = new int[rising.length];
        double[] values = new double[rising.length];
        for (int at = 0; at < rising.length; at++) {
            int k = rising[at];
            columns[at] = cutColumns[k];
            values[at] = k < cut.gradient().length ? -cut.gradient()[k] / unit : cut.isFeasibility() ? 0 : 1;
        }
        return new Row(columns, values, cut.constant() / unit, INFINITY);
    }

    /** Returns the leaving components at a solution, within bounds that an engine meets only up to its tolerance. */
    double[] leavingAt(IntToDoubleFunction values) {
        double[] next = new double[leavingBounds.length];
        for (int k = 0; k < next.length; k++) {
            double value = values.applyAsDouble(cutColumns[k]);
            // Rounding is forgiven as a share of a row's terms, so a state that should be zero must be zero.
            value = Math.abs(value) < Tolerance.ACCURACY ? 0 : value;
            next[k] =
                    value < leavingBounds[k].low() ? leavingBounds[k].low() : Math.min(value, leavingBounds[k].high());
        }
        return next;
    }

    double[] copiesAt(double[] values) {
        return Dense.of(copies.length, k -> values[copies[k]]);
    }

    private long digest(LinearProgram linear, List<RandomEntry> entries) {
        DoubleStream.Builder all = DoubleStream.builder().add(fixed);
        SparseMatrix matrix = linear.matrix();
        for (int column = 0; column < linear.columnCount() - 1; column++) {
            all.add(matrix.end(column));
            IntStream.range(matrix.start(column), matrix.end(column))
                    .forEach(entry -> all.add(matrix.row(entry)).add(matrix.value(entry)));
            if (column >= fixed) {
                all.add(linear.cost(column)).add(linear.isInteger(column) ? 1 : 0);
                all.add(linear.columnLower(column)).add(linear.columnUpper(column));
            }
        }
        IntStream.range(0, linear.rowCount())
                .forEach(row -> all.add(linear.rowLower(row)).add(linear.rowUpper(row)));
        entries.forEach(entry ->
                all.add(entry.target().name().hashCode()).add(entry.row()).add(entry.column()));
        Arrays.stream(cutColumns).forEach(all::add);
        Arrays.stream(linear.curvedColumns()).forEach(column -> all.add(column).add(linear.curvature(column)));
        return Fingerprint.digest(0, all.build().toArray());
    }

    /** Copies the stage's rows, with its own columns and those that stand for the entering states. */
    private void copy(int[] columns, Set<RandomEntry> random) {
        LinearProgram linear = core.linear();
        builder.names(
                column -> column < columns.length
                        ? linear.columnName(columns[column])
                        : "future " + (column - columns.length + 1),
                row -> row < stage.rowCount()
                        ? linear.rowName(stage.firstRow() + row)
                        : "state " + (row - stage.rowCount() + 1));
        for (int row = stage.firstRow(); row < stage.endRow(); row++) {
            builder.addRow(linear.rowLower(row), linear.rowUpper(row));
        }
        SparseMatrix matrix = linear.matrix();
        for (int place = 0; place < columns.length; place++) {
            int column = columns[place];
            boolean isOwn = column >= stage.firstColumn();
            double cost = isOwn && !random.contains(RandomEntry.cost(column)) ? linear.cost(column) : 0;
            Interval bounds = isOwn || !isLagrangian
                    ? new Interval(linear.columnLower(column), linear.columnUpper(column))
                    : entering.ranges.get(place);
            builder.curvature(
                    builder.addColumn(cost, bounds.low(), bounds.high()), isOwn ? linear.curvature(column) : 0);
            builder.integer(place, isOwn ? linear.isInteger(column) : isLagrangian && entering.isInteger(place));
            // A column of the first stage may be in the rows of all others.
            int first = matrix.find(stage.firstRow(), column);
            for (int entry = first < 0 ? -first - 1 : first;
                    entry < matrix.end(column) && matrix.row(entry) < stage.endRow();
                    entry++) {
                builder.addCoefficient(matrix.row(entry) - stage.firstRow(), place, matrix.value(entry));
            }
        }
    }

    private static boolean isColumn(States.State state, int enteringCount) {
        return state.sources().length == 1 && state.sources()[0] >= enteringCount;
    }

    private Interval certainBounds(int column, Set<RandomEntry> random) {
        return new Interval(
                random.contains(RandomEntry.columnLower(column))
                        ? -INFINITY
                        : core.linear().columnLower(column),
                random.contains(RandomEntry.columnUpper(column))
                        ? INFINITY
                        : core.linear().columnUpper(column));
    }

    /** Adds the components of a state that is a sum of columns, with their equation. Returns the engine's numbers. */
    private IntStream components(int[] sources, double[] factors, BinaryExpansion expansion, int state) {
        int digits = expansion.digits(state);
        double least = digits > 0 ? expansion.ranges.get(state).low() : 0;
        int row = builder.addRow(least, least);
        int[] added = new int[Math.max(1, digits)];
        for (int digit = 0; digit < added.length; digit++) {
            int column = digits > 0 ? builder.addColumn(0, 0, 1) : builder.addColumn(0, -INFINITY, INFINITY);
            builder.integer(column, digits > 0).addCoefficient(row, column, -(1 << digit));
            added[digit] = column - fixed;
        }
        for (int term = 0; term < sources.length; term++) {
            builder.addCoefficient(row, sources[term], factors[term]);
        }
        return Arrays.stream(added);
    }

    private List<RandomEntry> entries(int[] own, int[] columns) {
        Map<Integer, Integer> places = new HashMap<>();
        IntStream.range(0, columns.length).forEach(place -> places.put(columns[place], place));
        return Arrays.stream(own)
                .mapToObj(core.entries()::get)
                .map(entry -> new RandomEntry(
                        entry.target(),
                        entry.row() < 0 ? -1 : entry.row() - stage.firstRow(),
                        places.getOrDefault(entry.column(), -1)))
                .toList();
    }
}
