package org.recourse.model;

import org.recourse.api.program.Named;

/** A relation that a stage requires. It is the key to its dual in a result. */
public final class Constraint implements Named {
    final Relation relation;
    private final String name;

    Constraint(String name, Relation relation) {
        this.name = name;
        this.relation = relation;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
