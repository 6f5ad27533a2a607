package org.recourse.api.lshaped;

import java.util.function.DoubleConsumer;

/**
 * A proposed trial point.
 *
 * @param onEvaluated is told the point's true cost, infinite if some scenario has no recourse. Under asynchronous
 *     execution later steps may have been proposed by then.
 */
public record Step(Estimate estimate, DoubleConsumer onEvaluated) {
    /** Returns a step whose outcome is of no interest. */
    public static Step to(Estimate estimate) {
        return new Step(estimate, cost -> {});
    }
}
