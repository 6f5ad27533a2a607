package org.recourse.run;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Statistic;
import org.recourse.internal.outline.AuxiliaryNames;

/** How a core's rows tie its statistics to the rest. */
final class Ties {
    /** The rows that have a statistic, no other column of a later stage, and nothing random. Each holds only once. */
    final int[] acrossRows;

    final BitSet statisticColumns = new BitSet();

    private final Core core;
    private final SparseMatrix columns;
    private final SparseMatrix rows;
    private final Set<RandomEntry> random;

    Ties(Core core) {
        this.core = core;
        columns = core.pattern();
        rows = columns.transposed();
        random = new HashSet<>(core.entries());
        core.statistics().stream()
                .mapToInt(Statistic::column)
                .filter(column -> column != Statistic.NO_COLUMN)
                .forEach(statisticColumns::set);
        Set<Integer> randomRows = random.stream().map(RandomEntry::row).collect(Collectors.toSet());
        acrossRows = statisticColumns.stream()
                .flatMap(this::rowsOf)
                .distinct()
                .sorted()
                .filter(row -> !randomRows.contains(row)
                        && terms(row).keySet().stream().allMatch(this::isShared))
                .toArray();
    }

    /** Returns whether a column has one value in all scenarios. */
    boolean isShared(int column) {
        return core.stageOfColumn(column) == 0 || statisticColumns.get(column);
    }

    boolean isRandom(RandomEntry entry) {
        return random.contains(entry);
    }

    /** Returns whether a column has nothing but a certain cost. */
    boolean isOnlyInObjective(int column) {
        return rowsOf(column).findAny().isEmpty() && !isRandom(RandomEntry.cost(column));
    }

    /** Returns 1 if a larger value of a statistic never helps, -1 if a smaller one never does, and otherwise 0. */
    int harm(Statistic statistic) {
        LinearProgram linear = core.linear();
        int column = statistic.column();
        IntPredicate harms = sign -> !isRandom(RandomEntry.cost(column))
                && sign * linear.sense().sign() * linear.cost(column) >= 0
                && rowsOf(column)
                        .allMatch(row -> Arrays.binarySearch(acrossRows, row) >= 0
                                && Double.isInfinite(
                                        sign * columns.get(row, column) > 0
                                                ? linear.rowLower(row)
                                                : linear.rowUpper(row)));
        return switch (statistic.kind()) {
            case MEAN -> harms.test(1) ? 1 : harms.test(-1) ? -1 : 0;
            case CVAR -> 1;
            case PROBABILITY -> -1;
            case VARIANCE, MEAN_SQUARE -> 0;
        };
    }

    IntStream rowsOf(int column) {
        return IntStream.range(columns.start(column), columns.end(column)).map(columns::row);
    }

    /** Returns a row's coefficients in the core, by column. */
    Map<Integer, Double> terms(int row) {
        Map<Integer, Double> terms = new LinkedHashMap<>();
        IntStream.range(rows.start(row), rows.end(row)).forEach(entry -> terms.put(rows.row(entry), rows.value(entry)));
        return terms;
    }

    /** Returns the equation of an argument that a model has made: the argument, less a formula, is a constant. */
    Optional<Integer> equationOf(int argument) {
        return rowsOf(argument)
                .boxed()
                .findFirst()
                .filter(row -> AuxiliaryNames.isHelper(core.linear().columnName(argument))
                        && rowsOf(argument).count() == 1
                        && columns.get(row, argument) == 1);
    }

    /** Returns that equation, if all its other columns pass a test. */
    Optional<Integer> equationOf(int argument, IntPredicate isKnown) {
        return equationOf(argument)
                .filter(row ->
                        terms(row).keySet().stream().allMatch(column -> column == argument || isKnown.test(column)));
    }
}
