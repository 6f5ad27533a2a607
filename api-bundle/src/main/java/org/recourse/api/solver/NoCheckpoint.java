package org.recourse.api.solver;

import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** Restores and saves nothing. */
final class NoCheckpoint implements Checkpoint {
    @Override
    public <T> List<T> keep(
            String part,
            Supplier<? extends Collection<T>> current,
            BiConsumer<T, Encoder> writer,
            Function<Decoder, T> reader) {
        return List.of();
    }

    @Override
    public void keepBest(Supplier<Outcome> best) {}

    @Override
    public void saveIfDue() {}
}
