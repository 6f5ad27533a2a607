package org.recourse.api.program;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * What all scenarios share: one linear program over all stages, and the places in it that are random. A row uses
 * columns of its own and earlier stages only, and the first stage's constraints are certain. Its columns have no
 * curvature if there are later ones, which then take the quadratic terms on copies.
 *
 * @param stages the stages in order, which together cover every column and row
 * @param entries the random places, each once, in the order in which scenarios give their values
 * @param statistics what ties the scenarios together, besides the decisions that they share
 */
public record Core(
        String name, LinearProgram linear, List<Stage> stages, List<RandomEntry> entries, List<Statistic> statistics) {
    public Core {
        stages = List.copyOf(stages);
        entries = List.copyOf(entries);
        requireCover(linear, stages);
        requireStaircase(linear, stages);
        requireEntries(linear, stages, entries);
        statistics = List.copyOf(statistics);
        int[] curved = linear.curvedColumns();
        require(
                stages.size() == 1
                        || curved.length == 0
                        || curved[0] >= stages.get(0).endColumn(),
                "A column of the first stage has a curvature. Give that to a copy of it in the second.");
    }

    /** Makes a core without statistics. */
    public Core(String name, LinearProgram linear, List<Stage> stages, List<RandomEntry> entries) {
        this(name, linear, stages, entries, List.of());
    }

    /** Returns the core of a problem with one stage and nothing random. */
    public static Core deterministic(String name, LinearProgram linear) {
        return new Core(
                name, linear, List.of(new Stage("1", 0, linear.columnCount(), 0, linear.rowCount())), List.of());
    }

    /** Returns the stage of a column, counted from 0. */
    public int stageOfColumn(int column) {
        return stageOf(column, Stage::endColumn, stages);
    }

    /** Returns the stage of a row, counted from 0. */
    public int stageOfRow(int row) {
        return stageOf(row, Stage::endRow, stages);
    }

    /** Returns the matrix with an entry, zero if need be, at the place of every random coefficient. */
    public SparseMatrix pattern() {
        LinearProgram.Builder builder = null;
        for (RandomEntry entry : entries) {
            if (entry.target() == RandomEntry.Target.COEFFICIENT
                    && linear.matrix().find(entry.row(), entry.column()) < 0) {
                builder = builder == null ? linear.toBuilder() : builder;
                builder.addCoefficient(entry.row(), entry.column(), 0);
            }
        }
        return (builder == null ? linear : builder.build()).matrix();
    }

    /** Starts the program of one stage's own columns and rows. The first stage's has the objective's constant. */
    public LinearProgram.Builder linear(int stageIndex) {
        Stage stage = stages.get(stageIndex);
        LinearProgram.Builder builder = LinearProgram.builder()
                .sense(linear.sense())
                .constant(stageIndex == 0 ? linear.constant() : 0)
                .names(
                        column -> linear.columnName(stage.firstColumn() + column),
                        row -> linear.rowName(stage.firstRow() + row));
        for (int row = stage.firstRow(); row < stage.endRow(); row++) {
            builder.addRow(linear.rowLower(row), linear.rowUpper(row));
        }
        SparseMatrix matrix = linear.matrix();
        for (int column = stage.firstColumn(); column < stage.endColumn(); column++) {
            int added = builder.addCopy(linear, column);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                if (matrix.row(entry) < stage.endRow()) {
                    builder.addCoefficient(matrix.row(entry) - stage.firstRow(), added, matrix.value(entry));
                }
            }
        }
        return builder;
    }

    /** Returns this core over a linear program that has further columns and rows, which join the last stage. */
    public Core extendedTo(LinearProgram extended) {
        List<Stage> longer = new ArrayList<>(stages);
        Stage last = longer.remove(longer.size() - 1);
        longer.add(new Stage(
                last.name(), last.firstColumn(), extended.columnCount(), last.firstRow(), extended.rowCount()));
        return new Core(name, extended, longer, entries, statistics);
    }

    /** Returns this core with every column continuous. */
    public Core relaxed() {
        return relaxedUpTo(linear.columnCount());
    }

    /** Returns this core with its first columns continuous. */
    public Core relaxedUpTo(int endColumn) {
        if (linear.integerCount() == 0) {
            return this;
        }
        LinearProgram.Builder builder = linear.toBuilder();
        IntStream.range(0, endColumn).forEach(column -> builder.integer(column, false));
        return extendedTo(builder.build());
    }

    /** Returns whether any stage from one on, counted from 0, has an integer column. */
    public boolean hasIntegersFrom(int stage) {
        return stage < stages.size()
                && IntStream.range(stages.get(stage).firstColumn(), linear.columnCount())
                        .anyMatch(linear::isInteger);
    }

    /** Returns the first stage's columns that later stages' constraints use. */
    public int[] linkingColumns() {
        SparseMatrix matrix = pattern();
        Stage first = stages.get(0);
        return IntStream.range(0, first.endColumn())
                .filter(column -> matrix.start(column) < matrix.end(column)
                        && matrix.row(matrix.end(column) - 1) >= first.endRow())
                .toArray();
    }

    private static int stageOf(int place, ToIntFunction<Stage> end, List<Stage> stages) {
        int low = 0;
        for (int high = stages.size() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (place < end.applyAsInt(stages.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        Objects.checkIndex(Math.max(0, place), Math.max(1, end.applyAsInt(stages.get(low))));
        return low;
    }

    private static void requireCover(LinearProgram linear, List<Stage> stages) {
        int column = 0;
        int row = 0;
        for (Stage stage : stages) {
            require(
                    stage.firstColumn() == column && stage.firstRow() == row,
                    "Stage " + stage.name() + " does not start where the stage before it ends.");
            column = stage.endColumn();
            row = stage.endRow();
        }
        require(
                !stages.isEmpty() && column == linear.columnCount() && row == linear.rowCount(),
                "The stages do not cover the core's columns and rows.");
    }

    private static void requireStaircase(LinearProgram linear, List<Stage> stages) {
        SparseMatrix matrix = linear.matrix();
        for (Stage stage : stages) {
            for (int column = stage.firstColumn(); column < stage.endColumn(); column++) {
                int first = matrix.start(column);
                if (first < matrix.end(column) && matrix.row(first) < stage.firstRow()) {
                    throw new IllegalArgumentException("Row " + linear.rowName(matrix.row(first)) + " uses column "
                            + linear.columnName(column) + " of a later stage.");
                }
            }
        }
    }

    private static void requireEntries(LinearProgram linear, List<Stage> stages, List<RandomEntry> entries) {
        require(new HashSet<>(entries).size() == entries.size(), "A random entry is listed twice.");
        Stage first = stages.get(0);
        for (RandomEntry entry : entries) {
            int row = entry.row();
            int column = entry.column();
            boolean laterRow = row >= first.endRow() && row < linear.rowCount();
            boolean valid = switch (entry.target()) {
                case CONSTANT -> true;
                case COST -> column >= 0 && column < linear.columnCount();
                case ROW_LOWER, ROW_UPPER -> laterRow;
                case COLUMN_LOWER, COLUMN_UPPER -> column >= first.endColumn() && column < linear.columnCount();
                case COEFFICIENT ->
                    laterRow
                            && column >= 0
                            && column
                                    < stages.get(stageOf(row, Stage::endRow, stages))
                                            .endColumn();
            };
            if (!valid) {
                throw new IllegalArgumentException(entry + " is not a place that can be random.");
            }
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalArgumentException(fault);
        }
    }
}
