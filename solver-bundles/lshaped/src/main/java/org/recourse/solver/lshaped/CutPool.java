package org.recourse.solver.lshaped;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.Row;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.LinearProgram;

/**
 * Every cut, of which the master's engine holds only those that have mattered lately. The others are checked against
 * each solution and loaded when violated, so the answers are those of the whole model.
 */
final class CutPool {
    /** A loaded cut is put back after this many solves in which it did not bind. */
    private static final int IDLE_SOLVES = 2;

    /** A violation below this share of a cut's terms is rounding. */
    private static final double ROUNDING = 1e-13;

    private final LpSolver solver;
    private final int columnCount;
    private final int firstRow;
    private final int groupCount;
    private final Set<Entry> known = new HashSet<>();
    private final List<Entry> loaded = new ArrayList<>();
    private final List<Entry> resting = new ArrayList<>();

    private static final class Entry {
        final Cut cut;
        final @Nullable Conflict cause;
        int idle;
        double violation;

        Entry(Cut cut, @Nullable Conflict cause) {
            this.cut = cut;
            this.cause = cause;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Entry entry
                    && cut.constant() == entry.cut.constant()
                    && Arrays.equals(cut.groups(), entry.cut.groups())
                    && Arrays.equals(cut.gradient(), entry.cut.gradient());
        }

        @Override
        public int hashCode() {
            return Double.hashCode(cut.constant() + 0.0) + 31 * Arrays.hashCode(cut.groups());
        }
    }

    CutPool(LpSolver solver, LinearProgram firstStage, int groupCount) {
        this.solver = solver;
        this.groupCount = groupCount;
        columnCount = firstStage.columnCount();
        firstRow = firstStage.rowCount();
    }

    /** Adds an optimality cut, or a feasibility cut with its cause. */
    void add(Cut cut, @Nullable Conflict cause) {
        Entry entry = new Entry(cut, cause);
        if (known.add(entry)) {
            resting.add(entry);
        }
    }

    /**
     * Loads the cuts that a point or a ray violates: for each group, the one that it violates most.
     *
     * @param values the first stage's values and then the θ of each group, which may be minus infinity
     * @return whether there were any
     */
    boolean loadViolated(double[] values, boolean isRay) {
        @Nullable Entry[] worst = new Entry[groupCount];
        List<Entry> chosen = new ArrayList<>();
        for (Entry entry : resting) {
            entry.violation = violation(entry.cut, values, isRay);
            if (entry.violation > 0 && entry.cut.groups().length == 0) {
                chosen.add(entry);
            } else if (entry.violation > 0) {
                Entry rival = worst[entry.cut.groups()[0]];
                worst[entry.cut.groups()[0]] = rival == null || entry.violation > rival.violation ? entry : rival;
            }
        }
        Arrays.stream(worst).filter(Objects::nonNull).forEach(chosen::add);
        if (chosen.isEmpty()) {
            return false;
        }
        resting.forEach(entry -> entry.idle = IDLE_SOLVES);
        chosen.forEach(entry -> entry.idle = 0);
        resting.removeIf(entry -> entry.idle == 0);
        loaded.addAll(chosen);
        solver.addRows(chosen.stream().map(entry -> row(entry.cut)).toList());
        return true;
    }

    /** Notes which cuts bind at the engine's optimum. */
    void age(double[] values) {
        for (int k = 0; k < loaded.size(); k++) {
            Entry entry = loaded.get(k);
            entry.idle = solver.rowDual(firstRow + k) != 0 || isTight(entry.cut, values) ? 0 : entry.idle + 1;
        }
    }

    void unloadIdle() {
        BitSet rows = new BitSet();
        for (int k = 0; k < loaded.size(); k++) {
            if (loaded.get(k).idle >= IDLE_SOLVES) {
                rows.set(firstRow + k);
                resting.add(loaded.get(k));
            }
        }
        if (!rows.isEmpty()) {
            loaded.removeIf(entry -> entry.idle >= IDLE_SOLVES);
            solver.removeRows(rows);
        }
    }

    /** Returns the cuts' share of the dual objective. */
    double dualObjective() {
        double sum = 0;
        for (int k = 0; k < loaded.size(); k++) {
            sum += solver.rowDual(firstRow + k) * loaded.get(k).cut.constant();
        }
        return sum;
    }

    /** Returns the causes of the feasibility cuts in the engine's Farkas ray. */
    List<Conflict> conflicts() {
        return IntStream.range(0, loaded.size())
                .filter(k -> solver.rowDual(firstRow + k) != 0)
                .mapToObj(k -> loaded.get(k).cause)
                .filter(Objects::nonNull)
                .toList();
    }

    private boolean isTight(Cut cut, double[] values) {
        double excess = cut.valueAt(values);
        for (int group : cut.groups()) {
            excess -= values[columnCount + group];
        }
        return excess >= -1e-11 * Math.abs(cut.constant());
    }

    private double violation(Cut cut, double[] values, boolean isRay) {
        double excess = isRay ? 0 : cut.constant();
        double magnitude = Math.abs(excess);
        double[] gradient = cut.gradient();
        for (int column = 0; column < columnCount; column++) {
            excess += gradient[column] * values[column];
            magnitude += Math.abs(gradient[column] * values[column]);
        }
        for (int group : cut.groups()) {
            excess -= values[columnCount + group];
        }
        return excess - ROUNDING * magnitude;
    }

    /** Writes a cut as {@code Σθ − gradient·x ≥ constant}. */
    private Row row(Cut cut) {
        int[] columns = new int[columnCount + cut.groups().length];
        double[] values = new double[columns.length];
        int count = 0;
        for (int column = 0; column < columnCount; column++) {
            if (cut.gradient()[column] != 0) {
                columns[count] = column;
                values[count++] = -cut.gradient()[column];
            }
        }
        for (int group : cut.groups()) {
            columns[count] = columnCount + group;
            values[count++] = 1;
        }
        return new Row(
                Arrays.copyOf(columns, count), Arrays.copyOf(values, count), cut.constant(), Double.POSITIVE_INFINITY);
    }
}
