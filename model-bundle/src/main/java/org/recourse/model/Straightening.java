package org.recourse.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.recourse.api.program.RandomEntry;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.model.text.Interruption;

/**
 * Gives each {@link Definition} that a model uses its variable and constraints. None goes into the first stage, so that
 * a
 * decision consists of the user's own variables.
 */
final class Straightening {
    static final StageRecipe ROOM = new StageRecipe(List.of(), List.of(), List.of(), null, Expression.of(0));

    final List<StageRecipe> stages = new ArrayList<>();

    /** The variables that stand for statistics, in the core's order of those. */
    final List<Variable> statistics = new ArrayList<>();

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
                if (part instanceof Variable variable && variable.definition != null) {
                    pending.addAll(variable.definition.pieces());
                    add(variable, Math.max(1, variable.symbol().stage));
                }
            }
        }
    }

    /** Gives a model with one stage a second, if it has kinks. */
    static List<StageRecipe> withRoom(List<StageRecipe> stages) {
        return stages.size() == 1 && needsRoom(stages.get(0)) ? List.of(stages.get(0), ROOM) : stages;
    }

    static boolean needsRoom(StageRecipe first) {
        return first.objective().isKinked || first.constraints().stream().anyMatch(row -> row.relation.body.isKinked);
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

    void add(Variable variable, int stage) {
        Definition definition = Objects.requireNonNull(variable.definition);
        if (definition instanceof Product) {
            return;
        } else if (definition instanceof Summary) {
            statistics.add(variable);
        }
        List<Constraint> constraints = stages.get(stage).constraints();
        stages.get(stage).variables().add(variable);
        definition
                .ties(variable)
                .forEach(tie -> constraints.add(new Constraint(
                        AuxiliaryNames.of(definition.function(), (stage + 1) + "." + constraints.size()),
                        tie,
                        variable)));
    }
}
