package org.recourse.model.union;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.internal.scenarios.Absences.Absent;
import org.recourse.internal.scenarios.StageOrder;
import org.recourse.internal.scenarios.Trees;
import org.recourse.model.random.ListedScenarios;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.Messages;

/** Puts the union's columns and rows in order of stage, and makes the differences its random entries. */
final class Staging {
    private final LinearProgram union;
    private final List<RandomEntry> entries;
    private final double[][] values;
    private final Branching branching;
    private final Consumer<String> warnings;
    private final int[] columnStages;
    private final int stageCount;

    /** The first stage's limits, which may be tighter than the union's. */
    private final Map<RandomEntry, Double> settled = new HashMap<>();

    Staging(LinearProgram union, Differences differences, Branching branching, Consumer<String> warnings) {
        this.union = union;
        this.branching = branching;
        this.warnings = warnings;
        entries = differences.entries();
        values = differences.values();
        columnStages = branching.columnStages();
        stageCount = branching.leaders().length;
    }

    /** Takes what each scenario lacks, by the union's numbers, and the program that has everyone's quadratic terms. */
    Problem problem(String name, String origin, List<Absent> absences, QuadraticProgram quadratic) {
        int[] known = Trees.knownFrom(scenarios(origin), entries.size(), stageCount);
        int[] rowStages = rowStages(known);
        settleLimits(known);
        StageOrder columns = new StageOrder(columnStages, stageCount);
        StageOrder rows = new StageOrder(rowStages, stageCount);
        LinearProgram.Builder builder = arranged(columns, rows);

        int[] kept = IntStream.range(0, entries.size())
                .filter(slot -> !settled.containsKey(entries.get(slot)))
                .toArray();
        List<RandomEntry> random = Arrays.stream(kept)
                .mapToObj(entries::get)
                .map(entry -> new RandomEntry(
                        entry.target(),
                        entry.row() < 0 ? -1 : rows.position(entry.row()),
                        entry.column() < 0 ? -1 : columns.position(entry.column())))
                .toList();
        random.stream()
                .filter(entry -> entry.target() == RandomEntry.Target.COEFFICIENT)
                .forEach(entry -> builder.addCoefficient(entry.row(), entry.column(), 0));
        double mass = branching.probabilities().mass();
        for (int scenario = 0; scenario < values.length; scenario++) {
            double[] all = values[scenario];
            values[scenario] = new double[kept.length];
            Arrays.setAll(values[scenario], k -> all[kept[k]] * (random.get(k).inObjective() ? mass : 1));
        }
        List<Stage> stages = IntStream.range(0, stageCount)
                .mapToObj(stage -> new Stage(
                        String.valueOf(stage + 1),
                        columns.start(stage),
                        columns.start(stage + 1),
                        rows.start(stage),
                        rows.start(stage + 1)))
                .toList();
        Core linear = new Core(name, builder.build(), stages, random);
        Core core = quadratic.addTo(linear, stage -> stage > 0 ? mass : 1);
        if (absences.stream().allMatch(Absent.NOTHING::equals)) {
            return new Problem(core, scenarios(origin));
        }
        List<Absent> moved = absences.stream()
                .map(absent -> new Absent(
                        shifted(columns.positions(absent.columns()), linear, core, Stage::firstColumn),
                        shifted(rows.positions(absent.rows()), linear, core, Stage::firstRow)))
                .toList();
        return new Problem(core, new Incomplete(scenarios(origin), kept.length, moved));
    }

    /** Renumbers columns or rows for a core that has more at the ends of its stages. */
    private static BitSet shifted(BitSet lines, Core before, Core after, ToIntFunction<Stage> first) {
        BitSet shifted = new BitSet();
        int end = lines.length();
        for (int stage = before.stages().size() - 1; stage >= 0; stage--) {
            int start = first.applyAsInt(before.stages().get(stage));
            int newStart = first.applyAsInt(after.stages().get(stage));
            lines.get(start, Math.max(start, end)).stream().forEach(line -> shifted.set(newStart + line));
            end = start;
        }
        return shifted;
    }

    private ListedScenarios scenarios(String origin) {
        return new ListedScenarios(
                origin,
                branching.names().stream().map(Messages::printable).toList(),
                branching.probabilities(),
                values,
                values[0],
                branching.leaders());
    }

    /** A row belongs to the latest stage among its columns, or to the one that knows its numbers if that is later. */
    private int[] rowStages(int[] known) {
        int[] stages = new int[union.rowCount()];
        SparseMatrix matrix = union.matrix();
        for (int column = 0; column < columnStages.length; column++) {
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                int row = matrix.row(entry);
                stages[row] = Math.max(stages[row], matrix.value(entry) == 0 ? 0 : columnStages[column]);
            }
        }
        for (RandomEntry entry : entries) {
            if (entry.target() == RandomEntry.Target.COEFFICIENT) {
                stages[entry.row()] = Math.max(stages[entry.row()], columnStages[entry.column()]);
            }
        }
        Set<String> early = new LinkedHashSet<>();
        for (int slot = 0; slot < known.length; slot++) {
            int row = entries.get(slot).row();
            if (row >= 0 && known[slot] > stages[row]) {
                stages[row] = known[slot];
                early.add(union.rowName(row));
            }
        }
        warnOfEarly("The numbers of the row", early);
        return stages;
    }

    /** Scenarios that share a decision all get the tightest of their limits on it. */
    private void settleLimits(int[] known) {
        Set<String> early = new LinkedHashSet<>();
        for (int slot = 0; slot < known.length; slot++) {
            RandomEntry entry = entries.get(slot);
            if (entry.row() >= 0 || entry.inObjective() || known[slot] <= columnStages[entry.column()]) {
                continue;
            }
            int[] leaders = branching.leaders()[columnStages[entry.column()]];
            DoubleBinaryOperator tighter = entry.target() == RandomEntry.Target.COLUMN_LOWER ? Math::max : Math::min;
            for (int scenario = 0; scenario < values.length; scenario++) {
                double[] shared = values[leaders[scenario]];
                shared[slot] = tighter.applyAsDouble(shared[slot], values[scenario][slot]);
            }
            for (int scenario = 0; scenario < values.length; scenario++) {
                values[scenario][slot] = values[leaders[scenario]][slot];
            }
            if (columnStages[entry.column()] == 0) {
                settled.put(entry, values[0][slot]);
            }
            early.add(union.columnName(entry.column()));
        }
        warnOfEarly("The bounds of the column", early);
    }

    private void warnOfEarly(String what, Set<String> names) {
        if (!names.isEmpty()) {
            warnings.accept(what + " " + Messages.quote(names.iterator().next())
                    + (names.size() > 1 ? ", and of " + (names.size() - 1) + " more," : "")
                    + " differ between scenarios that share its decision, which must then meet them all."
                    + " Check the stages if that is not meant.");
        }
    }

    private LinearProgram.Builder arranged(StageOrder columns, StageOrder rows) {
        LinearProgram.Builder builder =
                LinearProgram.builder().sense(union.sense()).constant(union.constant());
        String[] rowNames = new String[union.rowCount()];
        for (int row : rows.items()) {
            rowNames[builder.addRow(union.rowLower(row), union.rowUpper(row))] = union.rowName(row);
        }
        String[] columnNames = new String[union.columnCount()];
        SparseMatrix matrix = union.matrix();
        for (int column : columns.items()) {
            int added = builder.addColumn(
                    union.cost(column)
                            * (columnStages[column] > 0
                                    ? branching.probabilities().mass()
                                    : 1),
                    settled.getOrDefault(RandomEntry.columnLower(column), union.columnLower(column)),
                    settled.getOrDefault(RandomEntry.columnUpper(column), union.columnUpper(column)));
            builder.integer(added, union.isInteger(column));
            columnNames[added] = union.columnName(column);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                if (matrix.value(entry) != 0) {
                    builder.addCoefficient(rows.position(matrix.row(entry)), added, matrix.value(entry));
                }
            }
        }
        return builder.names(column -> columnNames[column], row -> rowNames[row]);
    }
}
