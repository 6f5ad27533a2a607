package org.recourse.model;

import org.jspecify.annotations.Nullable;

/** A comparison of expressions. It binds once a stage {@linkplain StageBuilder#require requires} it. */
public final class Relation {
    final Expression body;
    final @Nullable Expression lower;
    final @Nullable Expression upper;

    Relation(Expression body, @Nullable Expression lower, @Nullable Expression upper) {
        this.body = body;
        this.lower = lower;
        this.upper = upper;
    }
}
