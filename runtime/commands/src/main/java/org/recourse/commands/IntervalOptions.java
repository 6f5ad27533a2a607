package org.recourse.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.program.Sampling;
import picocli.CommandLine.Option;

/** The options that shape a confidence interval. */
final class IntervalOptions {
    private final List<UnaryOperator<SamplingPlan>> changes = new ArrayList<>();

    @Option(
            names = "--confidence",
            paramLabel = "LEVEL",
            description = "How often each interval holds (default: 0.95).")
    void confidence(double level) {
        change(plan -> plan.withConfidence(level));
    }

    @Option(
            names = "--batches",
            paramLabel = "T",
            description = "Fresh samples that a decision is evaluated on (default: 30).")
    void batches(int count) {
        change(plan -> plan.withBatches(count));
    }

    void change(UnaryOperator<SamplingPlan> change) {
        changes.add(change);
    }

    SamplingPlan plan(Sampling.Method method) {
        SamplingPlan plan = SamplingPlan.defaults().withMethod(method);
        for (UnaryOperator<SamplingPlan> change : changes) {
            plan = change.apply(plan);
        }
        return plan;
    }
}
