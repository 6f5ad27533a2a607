package org.recourse.model;

/** A number that is fixed when a model is instantiated, and that {@link Model#with} can change before then. */
public final class Parameter extends Expression {
    Parameter(Symbol symbol) {
        super(symbol);
    }

    public String name() {
        return symbol().name;
    }

    @Override
    public String toString() {
        return name();
    }
}
