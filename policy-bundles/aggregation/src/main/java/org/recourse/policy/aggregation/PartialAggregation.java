package org.recourse.policy.aggregation;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Shape;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.solver.SolveContext;

/** The {@code partial} aggregation. */
@Component
public final class PartialAggregation implements Aggregation {
    private static final int GROUPS = 256;

    private static final Option<Integer> SIZE = Option.integer(
            "size", 1, Integer.MAX_VALUE, "Scenarios in a group. Otherwise enough to make a few hundred groups.");

    public PartialAggregation() {}

    @Override
    public String name() {
        return "partial";
    }

    @Override
    public String summary() {
        return "A cut for each fixed group of scenarios.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SIZE);
    }

    @Override
    public Aggregator create(Shape shape, Options options, SolveContext context) {
        int size = options.getOrChoose(SIZE, (shape.cuts() - 1) / GROUPS + 1);
        return () -> size;
    }
}
