package org.recourse.api.execution;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.osgi.annotation.versioning.ConsumerType;

/** One thread's means of evaluating blocks. No block is given to two evaluators at once. */
@ConsumerType
public interface Evaluator<D, R> extends AutoCloseable {
    /** Returns a block's answer, or nothing if it gave up because {@code stop} said so. */
    Optional<R> evaluate(Decision<D> decision, int block, BooleanSupplier stop);

    @Override
    void close();
}
