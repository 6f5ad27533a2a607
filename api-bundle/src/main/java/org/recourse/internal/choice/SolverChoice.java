package org.recourse.internal.choice;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.internal.scenarios.Stageable;

/**
 * Judges from a program's shape whether a decomposition beats the extensive form. Solvers rate their suitability by it.
 */
public final class SolverChoice {
    /** The suitabilities, in rising order. The first is for a solver that only takes over when others have failed. */
    public static final int LAST_RESORT = 10;

    public static final int EXTENSIVE = 20;
    public static final int FASTER = 30;
    public static final int ASKED_FOR = 40;
    public static final int INDISPENSABLE = 50;

    /** What puts SDDP ahead of nested decomposition where sampling pays. */
    public static final int SAMPLING_LEAD = 5;

    /** Up to about this many rows, one solve of the extensive form beats rounds of decomposition. */
    private static final int SMALL_ROWS = 1500;

    /** With more integer columns in the first stage than this for each scenario, a general search is stronger. */
    private static final int CHOICES_PER_SCENARIO = 4;

    /** Lagrangian bounds often leave a small gap, so they pay only where the extensive form is out of reach. */
    private static final int MANY_SCENARIOS = 500;

    /** What a linking column costs the rounds, in rows of the extensive form. */
    private static final double COLUMN_COST = 500;

    /** A case in doubt starts with the decomposition, if it is small enough for a {@link Probation}. */
    private static final double LEAST_COLUMN_COST = 200;

    /** A row with more entries than this counts as several. */
    private static final double USUAL_ROW = 6;

    /** A smaller extensive form is solved before the passes of a staged solver have warmed up. */
    private static final double LEAST_STAGED_SIZE = 20_000;

    /** With integers and a continuous state, cuts may leave a gap, so the extensive form must be out of reach. */
    private static final double LEAST_INEXACT_SIZE = 1_000_000;

    /** Sampling pays where so many paths share each edge, and so its cuts. */
    private static final double SHARING = 100;

    private SolverChoice() {}

    /** Returns whether going stage by stage is likely to beat the extensive form. */
    public static boolean stagingPays(Program program) {
        Core core = program.core();
        double stageSize = (core.linear().columnCount() + core.linear().rowCount()) / (double) program.stageCount();
        double size = program.scenarios().pathCount() * stageSize;
        if (!core.hasIntegersFrom(1)) {
            return size >= LEAST_STAGED_SIZE;
        }
        // Integers make each cut dear, which pays only if many paths share it.
        boolean sharesCuts = program.scenarios() instanceof Stageable.Listed || samplingPays(program.scenarios());
        return sharesCuts && size >= (hasIntegerStates(core) ? LEAST_STAGED_SIZE : LEAST_INEXACT_SIZE);
    }

    /** Returns whether each column that a later stage uses is an integer, or cannot vary. */
    public static boolean hasIntegerStates(Core core) {
        LinearProgram linear = core.linear();
        SparseMatrix matrix = core.pattern();
        return IntStream.range(0, linear.columnCount())
                .filter(column -> matrix.start(column) < matrix.end(column)
                        && core.stageOfRow(matrix.row(matrix.end(column) - 1)) > core.stageOfColumn(column))
                .allMatch(
                        column -> linear.isInteger(column) || linear.columnLower(column) == linear.columnUpper(column));
    }

    /** Returns whether sampled paths are likely to beat passes over all of them. */
    public static boolean samplingPays(Scenarios scenarios) {
        return scenarios
                .policyGraph()
                .filter(graph -> graph.pathCount() > SHARING * graph.edges().size())
                .isPresent();
    }

    /** Returns the engines for one cold solve, fastest first. Each is asked if it can run only in its turn. */
    public static Stream<Engine> enginesFor(LinearProgram linear, Set<Capability> needed, Registry registry) {
        List<Engine> ranked = registry.all(Engine.class).stream()
                .filter(engine ->
                        engine.rank(linear) > 0 && engine.capabilities().containsAll(needed))
                .sorted(Comparator.comparingInt(engine -> -engine.rank(linear)))
                .toList();
        return ranked.stream().filter(engine -> engine.unavailability().isEmpty());
    }

    /** Returns whether cuts can reach the recourse's true cost: it is continuous, or uses only binary columns. */
    public static boolean hasExactCuts(Core core) {
        return !core.hasIntegersFrom(1) || Arrays.stream(core.linkingColumns()).allMatch(core.linear()::isBinary);
    }

    /**
     * With few cuts in a round, the rounds grow with the linking columns, and each is a pass over the second stage. The
     * extensive form's time grows with the square of its rows, but only within parts that hang together.
     */
    public static boolean lshapedPays(Core core, double scenarios) {
        int links = core.linkingColumns().length;
        if (core.linear(0).build().integerCount() > CHOICES_PER_SCENARIO * scenarios) {
            return false;
        }
        if (core.hasIntegersFrom(1)) {
            return hasExactCuts(core) || scenarios >= MANY_SCENARIOS;
        }
        Stage second = core.stages().get(1);
        SparseMatrix rows = core.pattern().transposed();
        double weight = Math.max(1, entries(second, rows, links) / (USUAL_ROW * Math.max(1, second.rowCount())));
        double columnCost = Probation.fits(core, scenarios) ? LEAST_COLUMN_COST : COLUMN_COST;
        return scenarios * weight * Math.max(1, second.rowCount()) > SMALL_ROWS
                && (2 * scenarios >= links
                        || scenarios * scenarios * weight * largestPart(core, rows) > columnCost * links);
    }

    /** Counts the second stage's entries. Linking columns beyond the number of its rows seldom enter a basis. */
    private static double entries(Stage second, SparseMatrix rows, int links) {
        double share = Math.min(1, second.rowCount() / Math.max(1.0, links));
        double entries = 0;
        for (int row = second.firstRow(); row < second.endRow(); row++) {
            for (int entry = rows.start(row); entry < rows.end(row); entry++) {
                entries += rows.row(entry) < second.firstColumn() ? share : 1;
            }
        }
        return entries;
    }

    /** Returns the most rows of the second stage that columns join into one part. */
    static int largestPart(Core core, SparseMatrix rows) {
        SparseMatrix columns = core.pattern();
        BitSet seenRows = new BitSet();
        BitSet seenColumns = new BitSet();
        seenRows.set(0, core.stages().get(0).endRow());
        int[] part = new int[core.linear().rowCount()];
        int largest = 0;
        for (int first = seenRows.nextClearBit(0); first < part.length; first = seenRows.nextClearBit(first)) {
            int size = 0;
            part[size++] = first;
            seenRows.set(first);
            for (int next = 0; next < size; next++) {
                for (int entry = rows.start(part[next]); entry < rows.end(part[next]); entry++) {
                    int column = rows.row(entry);
                    for (int other = columns.start(column);
                            !seenColumns.get(column) && other < columns.end(column);
                            other++) {
                        if (!seenRows.get(columns.row(other))) {
                            seenRows.set(columns.row(other));
                            part[size++] = columns.row(other);
                        }
                    }
                    seenColumns.set(column);
                }
            }
            largest = Math.max(largest, size);
        }
        return largest;
    }
}
