package org.recourse.internal.results;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Stage;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.scenarios.Realization;

/**
 * The outline of a program that came without a model. A cost belongs to its column's stage, but one that is uncertain
 * never to the first.
 */
record CoreOutline(Program program) implements Outline {
    static Outline of(Program program) {
        return Outline.of(program.scenarios()).orElseGet(() -> new CoreOutline(program));
    }

    @Override
    public List<Formula> formulas() {
        return List.of();
    }

    @Override
    public Calculator calculator(Core core) {
        Realization numbers = new Realization(program);
        List<Stage> stages = core.stages();
        int second = Math.min(1, stages.size() - 1);
        int stageOfConstant = core.entries().contains(RandomEntry.constant()) ? stages.size() - 1 : 0;
        BitSet uncertain = new BitSet();
        core.entries().stream()
                .filter(entry -> entry.target() == RandomEntry.Target.COST)
                .forEach(entry -> uncertain.set(entry.column()));
        return (scenario, point) -> {
            numbers.select(scenario);
            Sum[] sums = new Sum[stages.size()];
            Arrays.setAll(sums, stage -> new Sum().add(stage == stageOfConstant ? numbers.constant() : 0));
            for (int stage = 0; stage < sums.length; stage++) {
                for (int column = stages.get(stage).firstColumn();
                        column < stages.get(stage).endColumn();
                        column++) {
                    double value = column < point.length ? point[column] : Double.NaN;
                    sums[stage == 0 && uncertain.get(column) ? second : stage].add(numbers.costAt(column, value));
                }
            }
            return new Figures(
                    new double[0],
                    Arrays.stream(sums)
                            .mapToDouble(sum -> Roundoff.sum(sum.value(), sum.magnitude()))
                            .toArray());
        };
    }

    @Override
    public List<String> headings(String family, boolean ofConstraints) {
        return List.of();
    }

    @Override
    public Set<String> membersWithCommas() {
        return Set.of();
    }
}
