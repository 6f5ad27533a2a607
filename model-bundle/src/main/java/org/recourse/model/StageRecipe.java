package org.recourse.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Sense;

/** One stage of a finished model. A stage without an objective has no sense. */
record StageRecipe(
        List<Variable> variables,
        List<Uncertain> uncertain,
        List<Constraint> constraints,
        @Nullable Sense sense,
        Expression objective) {}
