package org.recourse.solver.lshaped.branchandcut;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.solver.SolveContext;
import org.recourse.internal.choice.SolverChoice;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;

/** What the L-shaped method needs for a program with integer columns. It is checked before any solving. */
public final class Integers {
    public static final Role<Engine> ROLE = new Role<>("integer-engine", Engine.class);
    private static final Set<Capability> NEEDED = Set.of(Capability.INTEGERS, Capability.LINEAR);

    private static final int FEWEST_GROUPS = 16;

    public final Program program;
    public final LinearProgram firstStage;
    final boolean inRecourse;

    /** Whether cuts can reach the recourse's true cost: it is continuous, or uses only binary columns. */
    public final boolean hasExactCuts;

    /** The first stage's integer columns. */
    public final int[] columns;

    /** The first stage's bounds, rounded inward for an integer column. */
    public final double[] lower;

    public final double[] upper;
    public final Selection<Engine> engine;

    private final int[] linkingColumns;

    /** The columns on which the second stage's cost depends: the linking ones, and those with a random cost. */
    private final int[] keyColumns;

    public Integers(Program program, SolveContext context) {
        this.program = program;
        Core core = program.core();
        firstStage = core.linear(0).build();
        int width = firstStage.columnCount();
        inRecourse = core.hasIntegersFrom(1);
        hasExactCuts = SolverChoice.hasExactCuts(core);
        columns = IntStream.range(0, width).filter(firstStage::isInteger).toArray();
        lower = Dense.of(width, firstStage::columnLower);
        upper = Dense.of(width, firstStage::columnUpper);
        for (int column : columns) {
            lower[column] = Math.ceil(lower[column] - Tolerance.ACCURACY);
            upper[column] = Math.floor(upper[column] + Tolerance.ACCURACY);
        }
        linkingColumns = core.linkingColumns();
        IntStream randomCosts = core.entries().stream()
                .filter(entry -> entry.target() == RandomEntry.Target.COST && entry.column() < width)
                .mapToInt(RandomEntry::column);
        keyColumns =
                IntStream.concat(Arrays.stream(linkingColumns), randomCosts).toArray();
        if (inRecourse) {
            context.selectEngine(Engine.ROLE, NEEDED);
        }
        engine = (inRecourse ? Stream.of(Engine.ROLE) : Stream.of(Engine.MASTER_ROLE, Engine.ROLE))
                .map(context.settings().choices()::get)
                .filter(Objects::nonNull)
                .filter(choice -> context.registry()
                        .select(Engine.ROLE, choice)
                        .plugin()
                        .capabilities()
                        .containsAll(NEEDED))
                .findFirst()
                .map(choice -> context.selectEngine(ROLE, choice.toString(), NEEDED))
                .orElseGet(() -> context.selectEngine(ROLE, NEEDED));
    }

    /**
     * Returns {@code cut + lift·(1 − d)}, where {@code d} counts the linking columns that differ from a point, if they
     * are binary. That lifts the cut at the point, and at no other choice of those columns (Laporte and Louveaux).
     */
    Optional<Cut> lifted(Cut cut, double[] point, double lift) {
        double[] gradient = cut.gradient().clone();
        double constant = cut.constant() + lift;
        for (int column : linkingColumns) {
            gradient[column] += point[column] > 0.5 ? lift : -lift;
            constant -= point[column] > 0.5 ? lift : 0;
        }
        return hasExactCuts ? Optional.of(new Cut(cut.groups(), gradient, constant, cut.causes())) : Optional.empty();
    }

    /** Returns the feasibility cut that rules out a point's choice of the linking columns, if they are binary. */
    Optional<Cut> excluding(double[] point, Conflict cause) {
        return lifted(Cut.feasibility(new double[point.length], 0, List.of(cause)), point, 1);
    }

    /** Returns what is equal for points that have the same second stage. */
    List<Double> keyOf(double[] point) {
        return Arrays.stream(keyColumns).mapToObj(column -> point[column] + 0.0).toList();
    }

    /** Returns whether any integer column is more than a helper of the first stage. */
    public boolean areAnyTheUsers() {
        return inRecourse
                || !Arrays.stream(columns).mapToObj(firstStage::columnName).allMatch(AuxiliaryNames::isHelper);
    }

    public boolean isIntegral(double[] point) {
        return Arrays.stream(columns).allMatch(column -> point[column] == Math.rint(point[column]));
    }

    /**
     * Returns the aggregation that suits the tree. Counts, unlike choices, make it large, and each node's time grows
     * with the groups. They get about one group for each linking column.
     */
    public String aggregation() {
        long counts = Arrays.stream(columns)
                .filter(column -> !firstStage.isBinary(column))
                .count();
        int groups = Math.max(FEWEST_GROUPS, linkingColumns.length);
        int size = (program.scenarios().count() - 1) / groups + 1;
        return inRecourse || 2 * counts <= columns.length || groups > 8 * FEWEST_GROUPS
                ? "partial"
                : "partial:size=" + size;
    }
}
