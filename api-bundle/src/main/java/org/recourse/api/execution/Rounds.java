package org.recourse.api.execution;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A master's view of its workers. Every decision that is submitted gets evaluated in every block. */
@ConsumerType
public interface Rounds<D, R> extends AutoCloseable {
    /** Has a decision evaluated, and returns its timestamp. */
    int submit(D decision);

    /**
     * Waits until the master should move on, and returns the new answers, in order of timestamp and block. They are
     * fewer than usual, or none, if the solve is to stop.
     */
    List<Reply<R>> await();

    @Override
    void close();
}
