package org.recourse.structure.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;

/** The ranges within which the core's columns and the states stay, whatever the outcomes and the decisions. */
final class Ranges {
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private static final Interval ZERO = new Interval(0, 0);

    /** Bounds are sought for so many of a row's columns, since each takes a pass over the row. */
    private static final int MOST_IMPLIED = 8;

    private final Core core;
    private final Optional<PolicyGraph.Cycle> cycle;
    private final Interval[] columns;
    private final Interval[] rows;

    /** The columns' ranges in the first round of any cycle. */
    private final Interval[] declared;

    private final BitSet rowsWithRandomCoefficients = new BitSet();

    Ranges(Core core, PolicyGraph graph) {
        this.core = core;
        cycle = graph.cycle();
        LinearProgram linear = core.linear();
        columns = ranges(linear.columnCount(), linear::columnLower, linear::columnUpper);
        rows = ranges(linear.rowCount(), linear::rowLower, linear::rowUpper);
        for (PolicyGraph.Edge edge : graph.edges()) {
            for (int k = 0; k < edge.values().length; k++) {
                widen(core.entries().get(graph.entries()[edge.stage()][k]), edge.values()[k]);
            }
        }
        declared = columns.clone();
        cycle.ifPresent(round -> widen(round, columns, columns));
    }

    /** Returns the widest that any outcome makes a column's bounds. */
    Interval ofColumn(int column) {
        return columns[column];
    }

    /** Returns the ranges of the states that leave each stage. */
    List<List<Interval>> ofStates(List<List<States.State>> states) {
        Interval[] implied = implied();
        List<List<Interval>> all = new ArrayList<>();
        for (int stage = 0; stage < states.size(); stage++) {
            List<Interval> entering = stage == 0 ? List.of() : all.get(stage - 1);
            int offset = core.stages().get(stage).firstColumn() - entering.size();
            List<Interval> leaving = new ArrayList<>();
            for (States.State state : states.get(stage)) {
                Interval sum = ZERO;
                for (int term = 0; term < state.sources().length; term++) {
                    int source = state.sources()[term];
                    sum = plus(
                            sum,
                            state.factors()[term],
                            source < entering.size() ? entering.get(source) : implied[offset + source]);
                }
                leaving.add(sum);
            }
            all.add(leaving);
        }
        cycle.ifPresent(round -> all.set(all.size() - 1, all.get(round.firstStage() - 1)));
        return all;
    }

    /** Gives a column that lacks a bound, such as an autoregressive inflow, what the rows of its stage leave it. */
    private Interval[] implied() {
        SparseMatrix byRow = core.linear().matrix().transposed();
        int firstRepeated = cycle.map(
                        round -> core.stages().get(round.firstStage()).firstRow())
                .orElse(rows.length);
        Interval[] once = declared.clone();
        IntStream.range(0, firstRepeated).forEach(row -> tighten(row, byRow, once));
        Interval[] later = once.clone();
        cycle.ifPresent(round -> widen(round, later, later));
        IntStream.range(firstRepeated, rows.length).forEach(row -> tighten(row, byRow, later));
        cycle.ifPresent(round -> {
            widen(round, once, later);
            Arrays.stream(round.columns()).forEach(column -> later[column] = once[column]);
        });
        return later;
    }

    private void tighten(int row, SparseMatrix byRow, Interval[] ranges) {
        int firstOwn = core.stages().get(core.stageOfRow(row)).firstColumn();
        int[] open = IntStream.range(byRow.start(row), rowsWithRandomCoefficients.get(row) ? 0 : byRow.end(row))
                .filter(entry -> byRow.row(entry) >= firstOwn && byRow.value(entry) != 0)
                .filter(entry -> Double.isInfinite(ranges[byRow.row(entry)].width()))
                .limit(MOST_IMPLIED)
                .toArray();
        for (int own : open) {
            Interval rest = rows[row];
            for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
                rest = entry == own ? rest : plus(rest, -byRow.value(entry), ranges[byRow.row(entry)]);
            }
            Interval implied = plus(ZERO, 1 / byRow.value(own), rest);
            Interval known = ranges[byRow.row(own)];
            double low = Double.isInfinite(known.low()) ? Math.min(implied.low(), known.high()) : known.low();
            ranges[byRow.row(own)] =
                    new Interval(low, Double.isInfinite(known.high()) ? Math.max(implied.high(), low) : known.high());
        }
    }

    /** Widens the ranges of a cycle's columns by those of their stand-ins, which may have stand-ins in turn. */
    private static void widen(PolicyGraph.Cycle round, Interval[] ranges, Interval[] ofStandIns) {
        for (boolean hasChanged = true; hasChanged; ) {
            hasChanged = false;
            for (int k = 0; k < round.columns().length; k++) {
                Interval own = ranges[round.columns()[k]];
                Interval other = ofStandIns[round.standIns()[k]];
                ranges[round.columns()[k]] = widened(widened(own, true, other.low()), false, other.high());
                hasChanged |= !ranges[round.columns()[k]].equals(own);
            }
        }
    }

    private void widen(RandomEntry entry, double value) {
        RandomEntry.Target target = entry.target();
        switch (target) {
            case COLUMN_LOWER, COLUMN_UPPER ->
                columns[entry.column()] =
                        widened(columns[entry.column()], target == RandomEntry.Target.COLUMN_LOWER, value);
            case ROW_LOWER, ROW_UPPER ->
                rows[entry.row()] = widened(rows[entry.row()], target == RandomEntry.Target.ROW_LOWER, value);
            case COEFFICIENT -> rowsWithRandomCoefficients.set(entry.row());
            default -> {}
        }
    }

    private static Interval[] ranges(int count, IntToDoubleFunction lower, IntToDoubleFunction upper) {
        return IntStream.range(0, count)
                .mapToObj(k ->
                        new Interval(Math.min(lower.applyAsDouble(k), upper.applyAsDouble(k)), upper.applyAsDouble(k)))
                .toArray(Interval[]::new);
    }

    private static Interval plus(Interval sum, double factor, Interval term) {
        return factor == 0
                ? sum
                : new Interval(
                        sum.low() + factor * (factor > 0 ? term.low() : term.high()),
                        sum.high() + factor * (factor > 0 ? term.high() : term.low()));
    }

    private static Interval widened(Interval range, boolean isLower, double end) {
        return isLower
                ? new Interval(Math.min(range.low(), end), range.high())
                : new Interval(range.low(), Math.max(range.high(), end));
    }
}
