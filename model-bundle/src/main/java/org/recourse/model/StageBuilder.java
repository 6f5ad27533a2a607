package org.recourse.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.program.Sense;
import org.recourse.model.text.Messages;

/**
 * Collects one stage: what becomes known in it, what is then decided, and at what cost. Its expressions may use the
 * variables and uncertain values of this and earlier stages. Each method throws {@link InputException} at once if a
 * name is taken or a value belongs to a later stage.
 */
public final class StageBuilder {
    private final ModelBuilder model;
    private final int number;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Uncertain> uncertain = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private @Nullable Sense sense;
    private Expression objective = Expression.of(0);

    StageBuilder(ModelBuilder model, int number) {
        this.model = model;
        this.number = number;
    }

    public Variable variable(String name, Domain domain) {
        requireKnown(domain.lower);
        requireKnown(domain.upper);
        Variable variable = new Variable(model.declare(Symbol.Role.VARIABLE, name, number), domain);
        variables.add(variable);
        return variable;
    }

    /** Declares a variable for each combination of the sets' members. */
    public Indexed<Variable> variables(String name, Domain domain, Collection<?>... sets) {
        return new Indexed<>(name, List.of(sets), full -> variable(full, domain));
    }

    /** Declares a variable for each member of a set, each with its own domain. */
    public <K> Indexed<Variable> variables(String name, Collection<K> set, Function<? super K, Domain> domain) {
        return Indexed.over(name, set, (full, member) -> variable(full, domain.apply(member)));
    }

    /** Declares a variable for each pair of members, each with its own domain. */
    public <K, L> Indexed<Variable> variables(
            String name, Collection<K> rows, Collection<L> columns, BiFunction<? super K, ? super L, Domain> domain) {
        return Indexed.over(
                name, rows, columns, (full, pair) -> variable(full, domain.apply(pair.getKey(), pair.getValue())));
    }

    /** Declares a value that becomes known just before this stage's decision. */
    public Uncertain uncertain(String name) {
        return declareUncertain(name, null);
    }

    /** Declares an uncertain value for each combination of the sets' members. */
    public Indexed<Uncertain> uncertain(String name, Collection<?>... sets) {
        return new Indexed<>(name, List.of(sets), full -> uncertain(full));
    }

    /** Declares an uncertain value that scenarios of your own type can give, besides those of named values. */
    public <S> Uncertain uncertain(String name, Class<S> type, ToDoubleFunction<? super S> value) {
        return declareUncertain(name, Uncertain.Accessor.of(type, value));
    }

    /** Declares an uncertain value for each member of a set, which scenarios of your own type can give. */
    public <S, K> Indexed<Uncertain> uncertain(
            String name, Collection<K> set, Class<S> type, ToDoubleBiFunction<? super S, ? super K> value) {
        return Indexed.over(
                name, set, (full, member) -> uncertain(full, type, outcome -> value.applyAsDouble(outcome, member)));
    }

    /** Sets this stage's cost. The first objective gives the program its sense; one of the other enters negated. */
    public void minimize(Expression cost) {
        setObjective(Sense.MINIMIZE, cost);
    }

    /** Sets this stage's profit. The first objective gives the program its sense; one of the other enters negated. */
    public void maximize(Expression profit) {
        setObjective(Sense.MAXIMIZE, profit);
    }

    public Constraint require(Relation relation) {
        return require(model.nextConstraintName(), relation);
    }

    public Constraint require(String name, Relation relation) {
        requireKnown(relation.body.requireLinear("in a constraint"));
        requireKnown(relation.lower);
        requireKnown(relation.upper);
        model.declareConstraint(name);
        Constraint constraint = new Constraint(name, relation);
        constraints.add(constraint);
        return constraint;
    }

    /** Adds a constraint for each member of a set. */
    public <K> Indexed<Constraint> require(String name, Collection<K> set, Function<? super K, Relation> relation) {
        return Indexed.over(name, set, (full, member) -> require(full, relation.apply(member)));
    }

    /** Adds a constraint for each pair of members. */
    public <K, L> Indexed<Constraint> require(
            String name,
            Collection<K> rows,
            Collection<L> columns,
            BiFunction<? super K, ? super L, Relation> relation) {
        return Indexed.over(
                name, rows, columns, (full, pair) -> require(full, relation.apply(pair.getKey(), pair.getValue())));
    }

    StageRecipe recipe() {
        return new StageRecipe(
                List.copyOf(variables), List.copyOf(uncertain), List.copyOf(constraints), sense, objective);
    }

    private Uncertain declareUncertain(String name, Uncertain.@Nullable Accessor accessor) {
        if (number == 0) {
            throw new InputException(Messages.quote(name) + " cannot be uncertain in stage 1, which is decided before"
                    + " anything is revealed. Declare it in stage 2, whose objective may"
                    + " also price stage 1's variables.");
        }
        Uncertain value = new Uncertain(model.declare(Symbol.Role.UNCERTAIN, name, number), accessor);
        uncertain.add(value);
        return value;
    }

    private void setObjective(Sense chosen, Expression expression) {
        if (sense != null) {
            throw new InputException("Stage " + (number + 1) + " has an objective already. Join the two into one.");
        }
        requireKnown(expression);
        sense = chosen;
        objective = expression;
    }

    private void requireKnown(@Nullable Expression expression) {
        Symbol latest = expression == null ? null : expression.latest;
        if (latest == null) {
            return;
        }
        model.requireOwn(latest);
        if (latest.stage > number) {
            throw new InputException(latest.quoted() + " is not known until stage " + (latest.stage + 1) + ", so stage "
                    + (number + 1) + " cannot use it. Move this to stage " + (latest.stage + 1) + ".");
        }
    }
}
