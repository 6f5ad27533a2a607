package org.recourse.model;

import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/** What a name in a model stands for. Two symbols are equal only if they are the same object. */
final class Symbol {
    final Role role;
    final String name;

    /** The first stage that knows the value, counted from 0. */
    final int stage;

    /** Stands for the builder, without keeping it or its later changes within reach. */
    final Object owner;

    enum Role {
        PARAMETER,
        UNCERTAIN,
        VARIABLE
    }

    Symbol(Role role, String name, int stage, Object owner) {
        this.role = role;
        this.name = name;
        this.stage = stage;
        this.owner = owner;
    }

    String quoted() {
        return Messages.quote(name);
    }

    void requireOwner(Object expected) {
        if (!owner.equals(expected)) {
            throw new InputException(quoted() + " belongs to another model. Declare it in this one.");
        }
    }
}
