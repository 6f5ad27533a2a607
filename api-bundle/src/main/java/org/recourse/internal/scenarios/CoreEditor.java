package org.recourse.internal.scenarios;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.internal.outline.AuxiliaryNames;

/** Adds columns and rows to any stages of a core, or moves them. All keep their numbers until it is built. */
public final class CoreEditor {
    public final LinearProgram.Builder builder;
    public final List<Statistic> statistics;

    private final Core core;
    private final List<Line> columns = new ArrayList<>();
    private final List<Line> rows = new ArrayList<>();
    private final List<RandomEntry> entries;
    private final Map<RandomEntry, double[]> addedValues = new LinkedHashMap<>();
    private final Set<RandomEntry> random;
    private int stageCount;

    private record Line(String name, int stage) {}

    public CoreEditor(Core core) {
        this.core = core;
        LinearProgram linear = core.linear();
        builder = linear.toBuilder();
        entries = new ArrayList<>(core.entries());
        random = new HashSet<>(entries);
        statistics = new ArrayList<>(core.statistics());
        stageCount = core.stages().size();
        for (int column = 0; column < linear.columnCount(); column++) {
            columns.add(new Line(linear.columnName(column), core.stageOfColumn(column)));
        }
        for (int row = 0; row < linear.rowCount(); row++) {
            rows.add(new Line(linear.rowName(row), core.stageOfRow(row)));
        }
    }

    /** Adds a helper column without a cost, which is named for its role. The stage may be a new last one. */
    public int addColumn(int stage, String role, double lower, double upper) {
        stageCount = Math.max(stageCount, stage + 1);
        columns.add(new Line(AuxiliaryNames.of(role, "c" + columns.size()), stage));
        return builder.addColumn(0, lower, upper);
    }

    public int addFreeColumn(int stage, String role) {
        return addColumn(stage, role, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Adds a helper row, to the latest stage among its columns. */
    public int addRow(String role, double lower, Map<Integer, Double> terms, double upper) {
        int stage = terms.keySet().stream().mapToInt(this::stageOf).max().orElse(0);
        rows.add(new Line(AuxiliaryNames.of(role, "r" + rows.size()), stage));
        int row = builder.addRow(lower, upper);
        terms.forEach((column, coefficient) -> builder.addCoefficient(row, column, coefficient));
        return row;
    }

    /** Adds a column that equals a sum of others. */
    public int addSum(int stage, String role, Map<Integer, Double> terms) {
        int column = addFreeColumn(stage, role);
        builder.addCoefficient(addRowIn(stage, role, terms), column, -1);
        return column;
    }

    /** Gives a place the values that it has in each scenario, also if it is random already. */
    public void addEntry(RandomEntry entry, double[] values) {
        if (random.add(entry)) {
            entries.add(entry);
        }
        addedValues.put(entry, values);
    }

    /** Puts the values that some places take in each scenario at others. */
    public void moveEntries(Map<RandomEntry, RandomEntry> places) {
        entries.replaceAll(entry -> places.getOrDefault(entry, entry));
    }

    /** Returns the program of the new core, over the scenarios of the old. */
    public Program build(Scenarios scenarios) {
        int known = core.entries().size();
        double[][] added = entries.stream()
                .map(entry -> addedValues.getOrDefault(entry, new double[0]))
                .toArray(double[][]::new);
        return new Program(
                build(),
                addedValues.isEmpty()
                        ? scenarios
                        : new DerivedScenarios(scenarios) {
                            @Override
                            public void values(int scenario, double[] into) {
                                double[] own = new double[known];
                                super.values(scenario, own);
                                System.arraycopy(own, 0, into, 0, known);
                                for (int k = 0; k < added.length; k++) {
                                    into[k] = added[k].length == 0 ? into[k] : added[k][scenario];
                                }
                            }
                        });
    }

    public int stageOf(int column) {
        return columns.get(column).stage;
    }

    public void moveColumn(int column, int stage) {
        columns.set(column, new Line(columns.get(column).name, stage));
    }

    public void moveRow(int row, int stage) {
        rows.set(row, new Line(rows.get(row).name, stage));
    }

    /** Returns the order of the columns in the core that is built. */
    public StageOrder columnOrder() {
        return order(columns);
    }

    public StageOrder rowOrder() {
        return order(rows);
    }

    public Core build() {
        StageOrder byColumn = columnOrder();
        StageOrder byRow = rowOrder();
        IntUnaryOperator column = old -> old < 0 ? old : byColumn.position(old);
        return new Core(
                core.name(),
                arranged(byColumn, byRow),
                IntStream.range(0, stageCount)
                        .mapToObj(stage -> new Stage(
                                stage < core.stages().size()
                                        ? core.stages().get(stage).name()
                                        : "" + (stage + 1),
                                byColumn.start(stage),
                                byColumn.start(stage + 1),
                                byRow.start(stage),
                                byRow.start(stage + 1)))
                        .toList(),
                entries.stream()
                        .map(entry -> new RandomEntry(
                                entry.target(),
                                entry.row() < 0 ? -1 : byRow.position(entry.row()),
                                column.applyAsInt(entry.column())))
                        .toList(),
                statistics.stream().map(old -> old.renumbered(column)).toList());
    }

    private int addRowIn(int stage, String role, Map<Integer, Double> terms) {
        int row = addRow(role, 0, terms, 0);
        moveRow(row, stage);
        return row;
    }

    private StageOrder order(List<Line> lines) {
        return new StageOrder(lines.stream().mapToInt(Line::stage).toArray(), stageCount);
    }

    private LinearProgram arranged(StageOrder byColumn, StageOrder byRow) {
        LinearProgram linear = builder.build();
        SparseMatrix matrix = linear.matrix();
        LinearProgram.Builder sorted =
                LinearProgram.builder().sense(linear.sense()).constant(linear.constant());
        for (int row : byRow.items()) {
            sorted.addRow(linear.rowLower(row), linear.rowUpper(row));
        }
        for (int column : byColumn.items()) {
            int added = sorted.addCopy(linear, column);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                sorted.addCoefficient(byRow.position(matrix.row(entry)), added, matrix.value(entry));
            }
        }
        return sorted.names(names(columns, byColumn)::get, names(rows, byRow)::get)
                .build();
    }

    private static List<String> names(List<Line> lines, StageOrder order) {
        return Arrays.stream(order.items())
                .mapToObj(line -> lines.get(line).name)
                .toList();
    }
}
