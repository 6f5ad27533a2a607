package org.recourse.model;

import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Named;

/** A decision of the first stage, or a recourse decision of a later one. It is the key to its value in a result. */
public final class Variable extends Expression implements Named {
    final Domain domain;

    /** What it stands for, if the user has not declared it. */
    final @Nullable Definition definition;

    Variable(Symbol symbol, Domain domain) {
        this(symbol, domain, null);
    }

    Variable(Symbol symbol, Domain domain, @Nullable Definition definition) {
        super(symbol, definition);
        this.definition = definition;
        this.domain = domain;
    }

    @Override
    public String name() {
        return symbol().name;
    }

    @Override
    public String toString() {
        return name();
    }
}
