package org.recourse.api.execution;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The workers' side of an algorithm. Its scenarios are split into blocks, which are the unit of work. The split depends
 * on the program alone, so the answers are the same for any number of threads.
 *
 * @param <D> a decision of the master
 * @param <R> a block's answer to a decision
 */
@ConsumerType
public interface Job<D, R> {
    int blockCount();

    /** Creates what one thread needs to evaluate any block. */
    Evaluator<D, R> newEvaluator();

    /** Returns how to run this job in other processes. Without that, it runs on the master's threads. */
    default Optional<Shipping<D, R>> shipping() {
        return Optional.empty();
    }
}
