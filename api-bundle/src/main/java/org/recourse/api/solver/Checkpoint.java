package org.recourse.api.solver;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * What a solver hands on to a later solve of the same program, as named parts. They are saved on the solving thread:
 * when a round is reported and a save is due, and after the solver has returned, also from the middle of a round.
 */
@ProviderType
public interface Checkpoint {
    /** That of a solve whose user has not asked for one. */
    Checkpoint NONE = new NoCheckpoint();

    /**
     * Returns the items that an earlier solve has saved as a part, or none, and saves the current ones from now on.
     *
     * @param part a name that starts with the solver's, and changes whenever the items' layout or meaning does
     */
    <T> List<T> keep(
            String part,
            Supplier<? extends Collection<T>> current,
            BiConsumer<T, Encoder> writer,
            Function<Decoder, T> reader);

    /** Saves the best decision with its true cost, and the best bound. No later solve, by any solver, ends worse. */
    void keepBest(Supplier<Outcome> best);

    /** Saves now if that is due, for a solver whose rounds are long. */
    void saveIfDue();
}
