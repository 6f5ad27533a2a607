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
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.structure.ScenarioProblem;

/** One engine's copy of the core. Selecting a scenario changes only the random entries. */
final class WholeProblem implements ScenarioProblem {
    private final Scenarios scenarios;
    private final RandomEntry[] entries;
    private final LpSolver solver;
    private final double[] values;
    private final double[] cost;
    private final double[] columnLower;
    private final double[] columnUpper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final LinearProgram first;
    private final boolean hasRays;
    private int releasedRows;
    private int selected;
    private double constant;

    WholeProblem(Program program, Selection<Engine> engine) {
        scenarios = program.scenarios();
        entries = program.core().entries().toArray(RandomEntry[]::new);
        values = new double[entries.length];
        first = program.linear(0);
        hasRays = first.integerCount() == 0 && engine.plugin().capabilities().contains(Capability.RAYS);
        solver = engine.plugin().load(first.toBuilder().constant(0).build(), engine.options());
        constant = first.constant();
        cost = IntStream.range(0, first.columnCount()).mapToDouble(first::cost).toArray();
        columnLower =
                IntStream.range(0, cost.length).mapToDouble(first::columnLower).toArray();
        columnUpper =
                IntStream.range(0, cost.length).mapToDouble(first::columnUpper).toArray();
        rowLower = IntStream.range(0, first.rowCount())
                .mapToDouble(first::rowLower)
                .toArray();
        rowUpper = IntStream.range(0, first.rowCount())
                .mapToDouble(first::rowUpper)
                .toArray();
    }

    @Override
    public void select(int scenario) {
        selected = scenario;
        scenarios.values(scenario, values);
        for (int k = 0; k < entries.length; k++) {
            int row = entries[k].row();
            int column = entries[k].column();
            switch (entries[k].target()) {
                case CONSTANT -> constant = values[k];
                case COST -> setCost(column, values[k]);
                case COEFFICIENT -> solver.setCoefficient(row, column, values[k]);
                case ROW_LOWER -> setRow(row, values[k], rowUpper[row]);
                case ROW_UPPER -> setRow(row, rowLower[row], values[k]);
                case COLUMN_LOWER -> setColumn(column, values[k], columnUpper[column]);
                case COLUMN_UPPER -> setColumn(column, columnLower[column], values[k]);
            }
        }
    }

    @Override
    public LpSolver solver() {
        return solver;
    }

    @Override
    public double cost(int column) {
        return cost[column];
    }

    @Override
    public double constant() {
        return constant;
    }

    @Override
    public void releaseRows(int count) {
        releasedRows = count;
        for (int row = 0; row < count; row++) {
            setRow(row, 0, 0);
        }
    }

    @Override
    public double dualObjective(int firstColumn) {
        double sum = 0;
        for (int row = 0; row < rowLower.length; row++) {
            sum += Duals.term(solver.rowDual(row), rowLower[row], rowUpper[row]);
        }
        for (int column = firstColumn; column < cost.length; column++) {
            sum += Duals.term(solver.reducedCost(column), columnLower[column], columnUpper[column]);
        }
        return sum;
    }

    @Override
    public Conflict conflict() {
        Stream<String> rows = IntStream.range(0, rowLower.length)
                .filter(row -> rowLower[row] > rowUpper[row] || (hasRays && solver.rowDual(row) != 0))
                .mapToObj(first::rowName);
        Stream<String> columns = IntStream.range(0, cost.length)
                .filter(column -> columnLower[column] > columnUpper[column])
                .mapToObj(first::limitsName);
        return new Conflict(
                Optional.of(scenarios.name(selected)),
                Stream.concat(rows, columns).toList());
    }

    @Override
    public void close() {
        solver.close();
    }

    private void setCost(int column, double value) {
        cost[column] = value;
        solver.setCost(column, value);
    }

    private void setRow(int row, double lower, double upper) {
        rowLower[row] = row < releasedRows ? Double.NEGATIVE_INFINITY : lower;
        rowUpper[row] = row < releasedRows ? Double.POSITIVE_INFINITY : upper;
        solver.setRowLimits(row, rowLower[row], rowUpper[row]);
    }

    private void setColumn(int column, double lower, double upper) {
        columnLower[column] = lower;
        columnUpper[column] = upper;
        solver.setColumnLimits(column, lower, upper);
    }
}
