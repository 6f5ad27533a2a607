package com.example.inout;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Master;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Step;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.api.solver.SolveContext;

/**
 * In-out stabilization. The plain L-shaped method tries the master's minimum, the "out" point, which jumps about while
 * there are few cuts. This tries a point on the way there from the best decision so far, the "in" point.
 */
@Component
public final class InOut implements Regularization {
    private static final Option<Double> WEIGHT = Option.real(
                    "weight", 0, 1, "How far to go from the best decision (0) to the master's minimum (1).")
            .withDefault(0.3);

    @Override
    public String name() {
        return "in-out";
    }

    @Override
    public String summary() {
        return "Tries a point between the best decision and the master's minimum.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(WEIGHT);
    }

    @Override
    public Regularizer create(Options options, SolveContext context) {
        double weight = options.get(WEIGHT);
        return master -> propose(master, weight);
    }

    private static Optional<Step> propose(Master master, double weight) {
        return master.minimize()
                .map(out -> between(master.incumbent(), out, weight))
                // A box of radius 0 gives the model's cost at one point.
                .flatMap(point -> master.minimizeWithin(point, 0))
                // Near the end such a point cannot close the gap, and the master's own minimum is taken.
                .filter(estimate -> estimate.cost() < master.target())
                .map(Step::to);
    }

    private static double[] between(Estimate in, Estimate out, double weight) {
        double[] point = new double[in.point().length];
        Arrays.setAll(point, column -> in.point()[column] + weight * (out.point()[column] - in.point()[column]));
        return point;
    }
}
