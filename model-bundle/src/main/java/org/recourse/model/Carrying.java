package org.recourse.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.model.random.Operation;
import org.recourse.model.text.Interruption;

/**
 * Rewrites a model so that its stages look back less. Where one uses a formula of an earlier stage that is random or
 * has been accumulating, it gets a variable of that stage instead, which an equation ties to the formula. A stock is
 * then one state, not all that ever went into it, and an autoregressive inflow leaves the stages' outcomes independent.
 */
final class Carrying {

    private final Function<Expression, Optional<String>> names;
    private final IdentityHashMap<Expression, Variable> carriers = new IdentityHashMap<>();

    /** For each stage, the formulas that later ones want carried. */
    private final List<List<Expression>> wanted = new ArrayList<>();

    /** The parts that have been rewritten for the stage at hand. */
    private final IdentityHashMap<Expression, Expression> rewritten = new IdentityHashMap<>();

    private int stage;

    private Carrying(Function<Expression, Optional<String>> names) {
        this.names = names;
    }

    /** Returns the new stages. Their variables and constraints start with the old ones. */
    static List<StageRecipe> of(List<StageRecipe> recipes, Function<Expression, Optional<String>> names) {
        Carrying carrying = new Carrying(names);
        recipes.forEach(recipe -> carrying.wanted.add(new ArrayList<>()));
        List<StageRecipe> result = new ArrayList<>(recipes);
        for (int stage = recipes.size() - 1; stage > 0; stage--) {
            result.set(stage, carrying.rewrite(recipes.get(stage), stage));
        }
        return result;
    }

    private StageRecipe rewrite(StageRecipe recipe, int number) {
        stage = number;
        rewritten.clear();
        List<Variable> variables = new ArrayList<>(recipe.variables());
        List<Constraint> constraints = new ArrayList<>();
        List<Constraint> further = new ArrayList<>();
        for (Constraint constraint : recipe.constraints()) {
            Relation relation = constraint.relation;
            Expression body = rewrite(relation.body);
            constraints.add(new Constraint(
                    constraint.name(),
                    new Relation(body, own(relation.lower), own(relation.upper)),
                    constraint.defined));
            addLimits(constraint.name(), body, relation.lower, relation.upper, further);
        }
        for (Variable variable : recipe.variables()) {
            addLimits(variable.name(), variable, variable.domain.lower, variable.domain.upper, further);
        }
        for (Expression formula : wanted.get(stage)) {
            Variable carrier = Objects.requireNonNull(carriers.get(formula));
            variables.add(carrier);
            further.add(new Constraint(carrier.name() + AuxiliaryNames.EQUATION, carrier.equalTo(rewrite(formula))));
        }
        constraints.addAll(further);
        return new StageRecipe(variables, recipe.uncertain(), constraints, recipe.sense(), rewrite(recipe.objective()));
    }

    /** Returns whether a limit of a stage depends on earlier outcomes, and so becomes a constraint of its own. */
    static boolean looksBack(@Nullable Expression limit, int stage) {
        return limit != null && limit.earliest < stage;
    }

    private @Nullable Expression own(@Nullable Expression limit) {
        return looksBack(limit, stage) ? null : limit;
    }

    private void addLimits(
            String name,
            Expression body,
            @Nullable Expression lower,
            @Nullable Expression upper,
            List<Constraint> into) {
        if (lower != null && looksBack(lower, stage)) {
            into.add(new Constraint(name + ".lower", body.atLeast(rewrite(lower))));
        }
        if (upper != null && looksBack(upper, stage)) {
            into.add(new Constraint(name + ".upper", body.atMost(rewrite(upper))));
        }
    }

    /** Works from the leaves up without recursion, since a sum may be a long chain. */
    private Expression rewrite(Expression root) {
        Deque<Expression> pending = new ArrayDeque<>(List.of(root));
        for (long steps = 0; !pending.isEmpty(); steps++) {
            Interruption.check(steps);
            Expression part = pending.peek();
            List<Expression> terms = part.earliest >= stage || isCarried(part) ? List.of() : terms(part);
            int waiting = pending.size();
            terms.stream().filter(term -> !rewritten.containsKey(term)).forEach(pending::push);
            if (pending.size() == waiting) {
                rewritten.computeIfAbsent(pending.pop(), whole -> rebuild(whole, terms));
            }
        }
        return ready(root);
    }

    /**
     * Returns the operands in which a formula is linear. Of two random factors, that is the one that looks back
     * further.
     */
    private static List<Expression> terms(Expression part) {
        Expression[] operands = part.operands;
        return switch (part.kind) {
            case SUM -> List.of(operands);
            case PRODUCT ->
                List.of(operands[part.variable == null && operands[0].earliest < operands[1].earliest ? 0 : 1]);
            case FUNCTION ->
                part.function instanceof Operation operation && operation == Operation.DIVIDE
                        ? List.of(operands[0])
                        : List.of();
            case NUMBER, SYMBOL -> List.of();
        };
    }

    @SuppressWarnings("ReferenceEquality")
    private Expression rebuild(Expression part, List<Expression> terms) {
        if (terms.isEmpty()) {
            return isCarried(part) ? carriers.computeIfAbsent(part, this::newCarrier) : part;
        }
        Expression[] operands = part.operands;
        return switch (part.kind) {
            case PRODUCT -> operands[terms.get(0) == operands[1] ? 0 : 1].times(ready(terms.get(0)));
            case FUNCTION -> ready(operands[0]).dividedBy(operands[1]);
            default -> Expression.sum(terms, this::ready);
        };
    }

    /**
     * A certain multiple is left to the stage that uses it, so that all multiples share one carrier. A kink is not
     * carried, since its uses must be seen to be convex.
     */
    private boolean isCarried(Expression part) {
        int own = part.latest == null ? 0 : part.latest.stage;
        boolean isMultiple = part.kind == Expression.Kind.PRODUCT
                && Arrays.stream(part.operands).anyMatch(factor -> factor.earliest == Integer.MAX_VALUE);
        return own > 0
                && own < stage
                && !part.isKinked
                && (part.isRandom || part.earliest < own)
                && (!isMultiple || names.apply(part).isPresent());
    }

    private Variable newCarrier(Expression formula) {
        Symbol latest = formula.symbol();
        List<Expression> others = wanted.get(latest.stage);
        others.add(formula);
        String name = names.apply(formula)
                .orElse(
                        formula instanceof Uncertain
                                ? latest.name + AuxiliaryNames.KEPT
                                : AuxiliaryNames.CARRIED + others.size() + "[" + (latest.stage + 1) + "]");
        return new Variable(new Symbol(Symbol.Role.VARIABLE, name, latest.stage, latest.owner), Domain.FREE);
    }

    private Expression ready(Expression part) {
        return Objects.requireNonNull(rewritten.get(part));
    }
}
