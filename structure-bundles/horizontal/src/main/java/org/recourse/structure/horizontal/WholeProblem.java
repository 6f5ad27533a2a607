package org.recourse.structure.horizontal;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.structure.ScenarioProblem;
import org.recourse.internal.numerics.Engines;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.scenarios.Realization;

/** One engine's copy of the core. Selecting a scenario changes only the random entries. */
final class WholeProblem implements ScenarioProblem {
    private final Scenarios scenarios;
    private final Realization numbers;
    private final LpSolver solver;
    private final Runnable loader;
    private final int[] movingRows;
    private final LinearProgram first;
    private final boolean hasRays;
    private int releasedRows;
    private int selected;

    WholeProblem(Program program, Selection<Engine> engine) {
        scenarios = program.scenarios();
        first = program.linear(0);
        hasRays = first.integerCount() == 0 && engine.plugin().capabilities().contains(Capability.RAYS);
        solver = Engines.load(engine, first.toBuilder().constant(0).build());
        numbers = new Realization(program);
        numbers.select(0);
        loader = numbers.loader(solver, 0, 0);
        movingRows = numbers.movingRows(0);
    }

    @Override
    public void select(int scenario) {
        selected = scenario;
        numbers.select(scenario);
        loader.run();
        for (int row : movingRows) {
            if (row >= releasedRows) {
                solver.setRowLimits(row, numbers.rowLower[row], numbers.rowUpper[row]);
            }
        }
    }

    @Override
    public LpSolver solver() {
        return solver;
    }

    @Override
    public double cost(int column) {
        return numbers.cost[column];
    }

    @Override
    public double constant() {
        return numbers.constant();
    }

    @Override
    public void releaseRows(int count) {
        releasedRows = count;
        for (int row = 0; row < count; row++) {
            solver.setRowLimits(row, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    @Override
    public double dualObjective(int firstColumn) {
        return dualObjective(firstColumn, true);
    }

    @Override
    public double farkasProof(int firstColumn) {
        return dualObjective(firstColumn, false);
    }

    private double dualObjective(int firstColumn, boolean isOptimum) {
        Sum sum = new Sum();
        for (int row = releasedRows; row < first.rowCount(); row++) {
            sum.add(Duals.term(solver.rowDual(row), numbers.rowLower[row], numbers.rowUpper[row]));
        }
        for (int column = firstColumn; column < first.columnCount(); column++) {
            sum.addColumn(
                    solver,
                    column,
                    isOptimum ? first.curvature(column) : 0,
                    numbers.columnLower[column],
                    numbers.columnUpper[column]);
        }
        return sum.lowered();
    }

    @Override
    public Conflict conflict() {
        Stream<String> rows = IntStream.range(releasedRows, first.rowCount())
                .filter(row -> numbers.rowLower[row] > numbers.rowUpper[row] || (hasRays && solver.rowDual(row) != 0))
                .mapToObj(first::rowName);
        Stream<String> columns = IntStream.range(0, first.columnCount())
                .filter(column -> numbers.columnLower[column] > numbers.columnUpper[column])
                .mapToObj(first::limitsName);
        return new Conflict(
                Optional.of(scenarios.name(selected)),
                Stream.concat(rows, columns).toList());
    }

    @Override
    public void close() {
        solver.close();
    }
}
