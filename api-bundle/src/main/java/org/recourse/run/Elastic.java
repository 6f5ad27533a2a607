package org.recourse.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.scenarios.CoreEditor;

/**
 * Some limits of a program made elastic. Each may be loosened by one amount in all scenarios, at a cost of that amount
 * over the limit's size.
 *
 * @param sizes the limits, each with its size
 */
public record Elastic(Map<RandomEntry, Double> sizes) {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A miss of this share of the largest limit or value is more than a bound can err by. */
    private static final double CLEAR_MISS = 10 * Tolerance.LIBRARY;

    private static final double ROUGH_GAP = 0.1;

    static Elastic across(Core core) {
        return ofRows(core.linear(), new Ties(core).acrossRows);
    }

    /** Returns the finite limits of some rows, with 1 for the size of 0. */
    static Elastic ofRows(LinearProgram linear, int[] rows) {
        Map<RandomEntry, Double> sizes = new LinkedHashMap<>();
        Arrays.stream(rows)
                .boxed()
                .flatMap(row -> Stream.of(RandomEntry.rowLower(row), RandomEntry.rowUpper(row)))
                .filter(limit -> Double.isFinite(limit.valueIn(linear)))
                .forEach(limit -> sizes.put(limit, limit.valueIn(linear) == 0 ? 1 : Math.abs(limit.valueIn(linear))));
        return new Elastic(sizes);
    }

    /**
     * Returns whether a bound proves that a reformulation must miss its limits across scenarios. With integers that is
     * far quicker than to search its extensive form, since the elastic program has an optimum and decomposes.
     *
     * @param solver takes a program and a gap
     */
    public static boolean mustMissMeans(Program program, BiFunction<Program, Double, Outcome> solver) {
        LinearProgram linear = program.core().linear();
        Elastic elastic = across(program.core());
        boolean isElastic = IntStream.range(0, linear.columnCount())
                .mapToObj(linear::columnName)
                .anyMatch(name -> name.startsWith(AuxiliaryNames.of("slack", "")));
        if (isElastic || elastic.sizes.isEmpty()) {
            return false;
        }
        Outcome least = solver.apply(elastic.of(Variants.costless(program)), ROUGH_GAP);
        DoubleSummaryStatistics sizes =
                elastic.sizes.values().stream().mapToDouble(size -> size).summaryStatistics();
        return least.status() == Status.OPTIMAL
                && least.bound() * sizes.getMin()
                        > CLEAR_MISS * Math.max(sizes.getMax(), Dense.largest(least.decision()));
    }

    /** Returns what that proof blames. */
    public static List<Conflict> means(Core core) {
        return List.of(new Conflict(
                Optional.empty(),
                Arrays.stream(new Ties(core).acrossRows)
                        .mapToObj(core.linear()::rowName)
                        .toList()));
    }

    /** Returns 1 for an upper limit, and -1 for a lower one. */
    static int side(RandomEntry limit) {
        return limit.target() == RandomEntry.Target.ROW_UPPER || limit.target() == RandomEntry.Target.COLUMN_UPPER
                ? 1
                : -1;
    }

    /** Takes a program without costs. The first stage gets a column for each limit, after its own. */
    Program of(Program costless) {
        Core core = costless.core();
        LinearProgram linear = core.linear();
        CoreEditor editor = new CoreEditor(core);
        Set<Integer> across = Arrays.stream(new Ties(core).acrossRows).boxed().collect(Collectors.toSet());
        Map<RandomEntry, RandomEntry> moved = new HashMap<>();
        sizes.forEach((limit, size) -> {
            int share = editor.addColumn(0, "slack", 0, INFINITY);
            editor.builder.cost(share, 1);
            int row = limit.row();
            if (row < 0) {
                RandomEntry ofRow = asRow(limit, linear, editor);
                moved.put(limit, ofRow);
                row = ofRow.row();
            } else if (core.stageOfRow(row) > 0 && !across.contains(row)) {
                // The row's other limit must stay where it is, so each scenario takes only what it needs.
                int taken = editor.addColumn(core.stageOfRow(row), "slack", 0, INFINITY);
                editor.addRow("slack", -INFINITY, new TreeMap<>(Map.of(taken, 1.0, share, -1.0)), 0);
                share = taken;
            }
            editor.builder.addCoefficient(row, share, -side(limit) * size);
        });
        editor.moveEntries(moved);
        return editor.build(costless.scenarios());
    }

    /** Returns how far a decision of the elastic program loosens each limit. */
    Map<RandomEntry, Double> amounts(Core own, double[] decision) {
        int width = own.stages().get(0).endColumn();
        Map<RandomEntry, Double> amounts = new LinkedHashMap<>();
        sizes.forEach((limit, size) -> amounts.put(limit, size * decision[width + amounts.size()]));
        return amounts;
    }

    static Program loosened(Program program, Map<RandomEntry, Double> amounts) {
        LinearProgram linear = program.core().linear();
        Variants.EntryChange loosen = (limit, value) -> value + side(limit) * amounts.getOrDefault(limit, 0.0);
        ToDoubleFunction<RandomEntry> loose = limit -> loosen.of(limit, limit.valueIn(linear));
        LinearProgram.Builder builder = linear.toBuilder();
        for (RandomEntry limit : amounts.keySet()) {
            int row = limit.row();
            int column = limit.column();
            if (row >= 0) {
                builder.rowLimits(
                        row,
                        loose.applyAsDouble(RandomEntry.rowLower(row)),
                        loose.applyAsDouble(RandomEntry.rowUpper(row)));
            } else {
                builder.columnLimits(
                        column,
                        loose.applyAsDouble(RandomEntry.columnLower(column)),
                        loose.applyAsDouble(RandomEntry.columnUpper(column)));
            }
        }
        return Variants.changed(program, builder.build(), loosen);
    }

    /** Puts a column's bound into a row of its own, and returns its place there. */
    private RandomEntry asRow(RandomEntry bound, LinearProgram linear, CoreEditor editor) {
        int column = bound.column();
        editor.builder.columnLimits(
                column,
                sizes.containsKey(RandomEntry.columnLower(column)) ? -INFINITY : linear.columnLower(column),
                sizes.containsKey(RandomEntry.columnUpper(column)) ? INFINITY : linear.columnUpper(column));
        double value = bound.valueIn(linear);
        return side(bound) > 0
                ? RandomEntry.rowUpper(editor.addRow("slack", -INFINITY, Map.of(column, 1.0), value))
                : RandomEntry.rowLower(editor.addRow("slack", value, Map.of(column, 1.0), INFINITY));
    }
}
