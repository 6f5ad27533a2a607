package org.recourse.api.execution;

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
}
