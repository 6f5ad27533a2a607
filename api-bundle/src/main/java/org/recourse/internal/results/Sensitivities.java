package org.recourse.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.Result;
import org.recourse.api.ScenarioSolution;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.outline.Outline;

/** Duals and reduced costs, where they mean something. Any integer variables are fixed for them. */
public final class Sensitivities {
    private Sensitivities() {}

    /** Returns whether there can be duals. Integers must be fixed for them, in one listed scenario after another. */
    public static boolean exist(Program program) {
        return !program.core().hasIntegersFrom(0) || Solution.isListed(program);
    }

    /** They prove the bound, so there are none without one. */
    public static boolean areKnown(Result result) {
        return exist(result.program()) && !Double.isNaN(result.bound()) && canFix(result);
    }

    public static Map<String, Double> duals(Result result) {
        return areKnown(result) ? result.withIntegersFixed().duals() : Map.of();
    }

    public static Map<String, Double> reducedCosts(Result result) {
        return areKnown(result) ? result.withIntegersFixed().reducedCosts() : Map.of();
    }

    /** Returns the duals of the later stages in a scenario. */
    static Map<String, Double> later(Result result, ScenarioSolution own, int scenario) {
        if (!result.program().core().hasIntegersFrom(0)) {
            return own.duals();
        }
        return exist(result.program())
                        && canFix(result)
                        && !Double.isNaN(result.withIntegersFixed().objective())
                ? result.withIntegersFixed().recourse(scenario).duals()
                : Map.of();
    }

    private static boolean canFix(Result result) {
        return !result.program().core().hasIntegersFrom(0)
                || !(Double.isNaN(result.objective()) || Solution.isNested(result));
    }

    /** Returns the constraints of a model with one stage that have no dual, since they use max, min or abs. */
    public static List<String> withoutDuals(Program program) {
        Core core = program.core();
        LinearProgram linear = core.linear();
        int from = Outline.writtenStages(program) == 1 ? core.stages().get(0).endRow() : linear.rowCount();
        return AuxiliaryNames.without(IntStream.range(from, linear.rowCount())
                .mapToObj(linear::rowName)
                .toList());
    }

    /** Returns a first-stage constraint that has only integer variables. */
    public static Optional<String> ofIntegersAlone(Program program) {
        LinearProgram first = program.core().linear(0).build();
        SparseMatrix rows = first.matrix().transposed();
        return IntStream.range(0, first.rowCount())
                .filter(row -> rows.start(row) < rows.end(row)
                        && IntStream.range(rows.start(row), rows.end(row))
                                .map(rows::row)
                                .allMatch(first::isInteger))
                .mapToObj(first::rowName)
                .findFirst();
    }

    /** Leaves out the columns and rows that the user did not write. */
    public static Map<String, Double> shown(Map<String, Double> values) {
        Map<String, Double> shown = new LinkedHashMap<>(values);
        shown.keySet().removeIf(AuxiliaryNames::isHelper);
        return shown;
    }
}
