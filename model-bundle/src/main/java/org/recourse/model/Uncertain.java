package org.recourse.model;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A number that differs between scenarios, and is known from its stage on. */
public final class Uncertain extends Expression {
    final @Nullable Accessor accessor;

    /** Gets the value from a scenario of the user's own type. */
    record Accessor(Class<?> type, ToDoubleFunction<Object> read) {
        static <S> Accessor of(Class<S> type, ToDoubleFunction<? super S> read) {
            return new Accessor(type, outcome -> read.applyAsDouble(type.cast(outcome)));
        }
    }

    Uncertain(Symbol symbol, @Nullable Accessor accessor) {
        super(symbol);
        this.accessor = accessor;
    }

    public String name() {
        return symbol().name;
    }

    @Override
    public String toString() {
        return name();
    }
}
