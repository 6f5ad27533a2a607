package org.recourse.internal.results;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.recourse.api.Result;
import org.recourse.api.ScenarioSolution;
import org.recourse.api.program.Program;
import org.recourse.api.risk.Risk;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.scenarios.Absences;

/** A result's values as arrays over its core: those of the first stage, or those along one scenario's path. */
final class Solution {
    /** The later stages of a tree are solved as one program, which no limit of the solve ends. */
    private static final int MOST_PATHS = 20_000;

    final Result result;
    final Program program;
    final int stageCount;
    final Outline outline;
    final List<Outline.Formula> formulas;

    private final Outline.Calculator calculator;
    private final boolean withDuals;
    private final Collection<Double> firstDuals;

    /**
     * The figures along a path.
     *
     * @param values those of all columns, or of the first stage's alone
     * @param duals those of all rows, with NaN for any that is not known
     */
    record Path(int scenario, double[] values, double[] duals, Outline.Figures figures) {}

    /** Takes whether the duals are wanted, which integer variables make a further solve. */
    Solution(Result result, boolean withDuals) {
        this.withDuals = withDuals;
        this.result = result;
        program = result.program();
        stageCount = Outline.writtenStages(program);
        outline = CoreOutline.of(program);
        formulas = outline.formulas();
        calculator = outline.calculator(program.core());
        firstDuals = withDuals ? Sensitivities.duals(result).values() : List.of();
    }

    /** Returns whether there are later stages, and their values can be had for one scenario after another. */
    boolean hasPaths() {
        return stageCount > 1 && isListed(program) && !isNested(result);
    }

    static boolean isListed(Program program) {
        return program.scenarios().policyGraph().isEmpty()
                && (program.stageCount() <= 2 || program.scenarios().count() <= MOST_PATHS);
    }

    static boolean isNested(Result result) {
        return result.program().stageCount() > 2 && result.configuration().containsKey(Risk.ROLE.name());
    }

    Path firstStage() {
        return path(0, List.of(), List.of());
    }

    Path in(int scenario) {
        ScenarioSolution later = result.recourse(scenario);
        return path(
                scenario,
                withoutGaps(later.values()),
                withDuals ? withoutGaps(Sensitivities.later(result, later, scenario)) : List.of());
    }

    /** A column or row that a scenario lacks adds nothing to its other figures. */
    private Collection<Double> withoutGaps(Map<String, Double> values) {
        return program.scenarios() instanceof Absences
                ? values.values().stream()
                        .map(value -> value.isNaN() ? 0 : value)
                        .toList()
                : values.values();
    }

    private Path path(int scenario, Collection<Double> laterValues, Collection<Double> laterDuals) {
        double[] values = Stream.concat(result.decision().values().stream(), laterValues.stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        double[] duals = Dense.filled(program.core().linear().rowCount(), Double.NaN);
        copy(firstDuals, duals, 0);
        copy(laterDuals, duals, program.core().stages().get(0).endRow());
        return new Path(scenario, values, duals, calculator.at(scenario, values));
    }

    static void copy(Collection<Double> values, double[] into, int from) {
        int at = from;
        for (double value : values) {
            into[at++] = value;
        }
    }
}
