package org.recourse.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.recourse.api.program.RandomEntry;
import org.recourse.model.text.Interruption;

/**
 * Gives each {@link Kink} that a model uses its variable and constraints. None goes into the first stage, so that a
 * decision consists of the user's own variables.
 */
final class Straightening {
    static final StageRecipe ROOM = new StageRecipe(List.of(), List.of(), List.of(), null, Expression.of(0));

    final List<StageRecipe> stages = new ArrayList<>();

    private final List<StageRecipe> declared;

    Straightening(List<StageRecipe> declared) {
        this.declared = declared;

        for (StageRecipe recipe : declared) {
            stages.add(new StageRecipe(
                    new ArrayList<>(recipe.variables()),
                    recipe.uncertain(),
                    new ArrayList<>(),
                    recipe.sense(),
                    recipe.objective()));
        }
        Deque<Expression> pending = new ArrayDeque<>();
        for (int stage = 0; stage < declared.size(); stage++) {
            pending.add(declared.get(stage).objective());
            for (Constraint constraint : declared.get(stage).constraints()) {
                boolean isKinked = constraint.relation.body.isKinked;
                stages.get(isKinked ? Math.max(1, stage) : stage).constraints().add(constraint);
                pending.add(constraint.relation.body);
            }
        }
        Set<Expression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Expression part = pending.poll(); part != null; part = pending.poll()) {
            if (part.isKinked && seen.add(part)) {
                Interruption.check(seen.size());
                Collections.addAll(pending, part.operands);
                if (part instanceof Variable variable && variable.kink != null) {
                    pending.addAll(variable.kink.pieces());
                    add(variable, variable.kink, Math.max(1, variable.symbol().stage));
                }
            }
        }
    }

    /** Gives a model with one stage a second, if it has kinks. */
    static List<StageRecipe> withRoom(List<StageRecipe> stages) {
        StageRecipe first = stages.get(0);
        boolean isKinked =
                first.objective().isKinked || first.constraints().stream().anyMatch(row -> row.relation.body.isKinked);
        return stages.size() == 1 && isKinked ? List.of(first, ROOM) : stages;
    }

    /** Returns a place as it is numbered among the declared rows and columns, where a kink's own are -1. */
    RandomEntry asDeclared(RandomEntry entry) {
        return new RandomEntry(
                entry.target(),
                asDeclared(entry.row(), StageRecipe::constraints),
                asDeclared(entry.column(), StageRecipe::variables));
    }

    private int asDeclared(int number, Function<StageRecipe, List<?>> items) {
        List<?> now = stages.stream().map(items).flatMap(List::stream).toList();
        List<?> before = declared.stream().map(items).flatMap(List::stream).toList();
        return number < 0 ? number : before.indexOf(now.get(number));
    }

    private void add(Variable variable, Kink kink, int stage) {
        List<Constraint> constraints = stages.get(stage).constraints();
        stages.get(stage).variables().add(variable);
        kink.ties(variable)
                .forEach(tie -> constraints.add(new Constraint(
                        "_" + kink.function() + "." + (stage + 1) + "." + constraints.size(), tie, variable)));
    }
}
