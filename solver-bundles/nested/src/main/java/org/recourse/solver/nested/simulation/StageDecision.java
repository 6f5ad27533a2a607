package org.recourse.solver.nested.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recourse.api.staged.StageResult;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.simulation.Simulator;

/** A stage's decision, kept in scaled units until somebody asks for it. The discount is that of the stages after it. */
record StageDecision(
        Simulator.Setup setup,
        int number,
        double scaledCost,
        double costToGo,
        double[] columns,
        double[] multipliers,
        double discount,
        double[] nextState)
        implements StageResult {
    @Override
    public int stage() {
        return number + 1;
    }

    @Override
    public double cost() {
        return scaledCost * setup.costUnit() + 0.0;
    }

    @Override
    public double futureCost() {
        return discount * costToGo * setup.costUnit() + 0.0;
    }

    @Override
    public Map<String, Double> values() {
        int first = setup.scaled().core().stages().get(number).firstColumn();
        return named(columns.length, k -> setup.scaled().core().linear().columnName(first + k), k -> value(first + k));
    }

    @Override
    public Map<String, Double> duals() {
        int first = setup.scaled().core().stages().get(number).firstRow();
        return named(
                multipliers.length,
                k -> setup.scaled().core().linear().rowName(first + k),
                k -> multipliers[k] * setup.costUnit() / setup.rowUnits()[first + k]);
    }

    StageDecision dearerBy(double cost) {
        return new StageDecision(setup, number, scaledCost + cost, costToGo, columns, multipliers, discount, nextState);
    }

    /** Returns the value of one of the core's columns of this stage. */
    double value(int column) {
        return columns[column - setup.scaled().core().stages().get(number).firstColumn()] * setup.columnUnits()[column];
    }

    @Override
    public String toString() {
        return "stage " + stage() + ": " + values();
    }

    private static Map<String, Double> named(int count, IntFunction<String> names, IntToDoubleFunction values) {
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, count)
                .filter(k -> !AuxiliaryNames.isPayer(names.apply(k)))
                .forEach(k -> named.put(names.apply(k), values.applyAsDouble(k) + 0.0));
        return Collections.unmodifiableMap(named);
    }
}
