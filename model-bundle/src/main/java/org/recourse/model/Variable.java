package org.recourse.model;

import org.recourse.api.program.Named;

/** A decision of the first stage, or a recourse decision of a later one. It is the key to its value in a result. */
public final class Variable extends Expression implements Named {
    final Domain domain;

    Variable(Symbol symbol, Domain domain) {
        super(symbol);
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
