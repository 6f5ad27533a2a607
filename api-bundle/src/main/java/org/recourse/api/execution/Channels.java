package org.recourse.api.execution;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.SolveException;

/** The master's end of the decision, work and cut channels. Each piece of work is answered once, in any order. */
@ProviderType
public interface Channels<D, R> extends AutoCloseable {
    /** Makes a decision known to every worker. */
    void publish(Decision<D> decision);

    /** Asks for work on a published decision. */
    void assign(Work work);

    /**
     * Waits for the next answer, and returns nothing if the solve is to stop first.
     *
     * @throws SolveException if a worker failed
     */
    Optional<Reply<R>> receive();

    /** Lets the workers forget a decision whose work is all answered. */
    void retire(int timestamp);

    /** Ends the workers' part, and drops whatever is unanswered. */
    @Override
    void close();
}
