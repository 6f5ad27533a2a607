package org.recourse.internal.choice;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.recourse.api.SolveException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.Structure;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Tolerance;

/**
 * Dives for a first stage in the relaxed extensive form of a small sample. It rounds one integer column at a time to
 * the cheaper side, and the other columns adapt, as they must where an integer one switches them on.
 */
public final class Dive {
    /** A few scenarios already make a plan keep reserves, which that for their mean does not. */
    private static final int SAMPLE_ROWS = 6000;

    /** A program with more columns for each row counts by its columns. */
    private static final int COLUMNS_PER_ROW = 5;

    /** The most steps, times the rows of the sample. That is a few seconds. */
    private static final long EFFORT = 10_000_000;

    private final LinearProgram first;
    private final LpSolver solver;
    private final SolveContext context;
    private final double[] lower;
    private final double[] upper;

    private Dive(LinearProgram first, LpSolver solver, SolveContext context) {
        this.first = first;
        this.solver = solver;
        this.context = context;
        lower = Dense.of(first.columnCount(), first::columnLower);
        upper = Dense.of(first.columnCount(), first::columnUpper);
    }

    /** Returns a point that meets the first stage's constraints, unless the dive meets a dead end or takes too long. */
    public static Optional<double[]> into(Program program, SolveContext context) {
        Stage second = program.core().stages().get(1);
        int size = Math.max(1, SAMPLE_ROWS / height(second.rowCount(), second.columnCount()));
        Program relaxed = new Program(program.core().relaxed(), program.scenarios());
        Program sample = size < program.scenarios().count()
                ? relaxed.subsample(size, context.settings().seed())
                : relaxed;
        return Structure.find(context.registry(), DeterministicStructure.class)
                .build(sample, context::isStopRequested)
                .flatMap(form -> into(form.linear(), program, context));
    }

    /** Returns the rows that a program counts for. */
    private static int height(int rows, int columns) {
        return Math.max(1, Math.max(rows, columns / COLUMNS_PER_ROW));
    }

    private static Optional<double[]> into(LinearProgram whole, Program program, SolveContext context) {
        return warmEngine(context).flatMap(engine -> {
            try (LpSolver solver = Engines.load(engine, whole)) {
                Dive dive = new Dive(program.core().linear(0).build(), solver, context);
                Optional<double[]> point = dive.run(EFFORT / height(whole.rowCount(), whole.columnCount()));
                context.count(0, solver.pivots());
                return point;
            } catch (SolveException inaccurate) {
                return Optional.empty();
            }
        });
    }

    /** The steps are many small solves, whichever engine the user has chosen for the search. */
    private static Optional<Selection<Engine>> warmEngine(SolveContext context) {
        return context.registry().all(Engine.class).stream()
                .max(Comparator.comparingInt(engine -> engine.rank()))
                .filter(engine -> engine.capabilities().contains(Capability.WARM_START))
                .filter(engine -> engine.unavailability().isEmpty())
                .map(engine -> context.registry().select(Engine.ROLE, Choice.parse(engine.name())));
    }

    private Optional<double[]> run(long steps) {
        solver.setRough(true);
        Estimate current = solve();
        for (long step = 0; step < steps && Double.isFinite(current.cost()); step++) {
            double[] point = current.point();
            OptionalInt next = nearestToRoundingUp(point);
            if (next.isEmpty()) {
                return Optional.of(Feasibility.snapped(first, point)).filter(first::admits);
            }
            int column = next.getAsInt();
            double below = Math.floor(point[column]);
            solver.setColumnLimits(column, lower[column], below);
            Estimate down = solve();
            solver.setColumnLimits(column, below + 1, upper[column]);
            current = solve();
            if (down.cost() < current.cost()) {
                current = down;
                upper[column] = below;
            } else {
                lower[column] = below + 1;
            }
            solver.setColumnLimits(column, lower[column], upper[column]);
        }
        return Optional.empty();
    }

    private OptionalInt nearestToRoundingUp(double[] point) {
        return IntStream.range(0, point.length)
                .filter(first::isInteger)
                .filter(column -> Math.abs(point[column] - Math.rint(point[column])) > Tolerance.INTEGRALITY)
                .reduce((one, other) -> fraction(point[other]) > fraction(point[one]) ? other : one);
    }

    private static double fraction(double value) {
        return value - Math.floor(value);
    }

    private Estimate solve() {
        return !context.isStopRequested() && solver.solve(context::isStopRequested) == LpStatus.OPTIMAL
                ? new Estimate(Dense.of(lower.length, solver::primal), solver.objective())
                : new Estimate(new double[0], Double.POSITIVE_INFINITY);
    }
}
