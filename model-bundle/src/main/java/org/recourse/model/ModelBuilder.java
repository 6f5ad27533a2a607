package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.recourse.api.InputException;
import org.recourse.model.random.Repetition;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** Collects a model's parameters and stages. It is not safe for many threads, but the models that it builds are. */
public final class ModelBuilder {
    private final String name;
    private final Object identity = new Object();
    private final Set<String> symbolNames = new HashSet<>();
    private final Set<String> constraintNames = new HashSet<>();
    private final Map<String, Double> defaults = new LinkedHashMap<>();
    private final List<StageBuilder> stages = new ArrayList<>();

    private Optional<Repetition> repetition = Optional.empty();

    ModelBuilder(String name) {
        this.name = name;
    }

    /** Declares a parameter with no default, which {@link Model#with} must set. */
    public Parameter parameter(String parameterName) {
        return parameter(parameterName, Double.NaN);
    }

    public Parameter parameter(String parameterName, double defaultValue) {
        Parameter parameter = new Parameter(declare(Symbol.Role.PARAMETER, parameterName, 0));
        defaults.put(parameterName, defaultValue);
        return parameter;
    }

    /** Declares a parameter for each member of a set, with their defaults in the set's order, or with none. */
    public Indexed<Parameter> parameters(String family, List<?> set, double... defaultValues) {
        if (defaultValues.length != 0 && defaultValues.length != set.size()) {
            throw new InputException(Messages.quote(family) + " has " + set.size() + " members but "
                    + defaultValues.length + " defaults. Give one for each member, or none.");
        }
        Iterator<Double> values = Arrays.stream(defaultValues).iterator();
        return Indexed.over(
                family, set, (full, member) -> parameter(full, values.hasNext() ? values.next() : Double.NaN));
    }

    /** Declares a parameter for each pair of members, with a function that gives its default. */
    public <K, L> Indexed<Parameter> parameters(
            String family,
            Collection<K> rows,
            Collection<L> columns,
            ToDoubleBiFunction<? super K, ? super L> defaultValue) {
        return Indexed.over(
                family,
                rows,
                columns,
                (full, pair) -> parameter(full, defaultValue.applyAsDouble(pair.getKey(), pair.getValue())));
    }

    /** Adds the next stage. */
    public StageBuilder stage() {
        StageBuilder stage = new StageBuilder(this, stages.size());
        stages.add(stage);
        return stage;
    }

    /**
     * Has the stages from one on, counted from 1, come again for ever after the last. In the next round, a variable
     * such as {@code level[1]} has the value of its family's member a round later, if there is one.
     *
     * @param discount the weight of each round against the one before, between 0 and 1
     */
    public ModelBuilder repeat(int firstStage, double discount) {
        if (firstStage < 2 || firstStage > stages.size()) {
            throw new InputException("Stage " + firstStage + " cannot be the first to repeat. After the last stage,"
                    + " name one from 2 to that. Stage 1 holds the start.");
        } else if (!(discount > 0 && discount < 1)) {
            throw new InputException("The discount is " + discount + ". Give one above 0 and below 1, such as 0.95,"
                    + " so that the endless sum of costs has a value.");
        }
        repetition = Optional.of(new Repetition(firstStage - 1, discount));
        return this;
    }

    /**
     * Returns the model as it stands. Later changes to this builder do not reach it.
     *
     * @throws InputException if it has no variable
     */
    public Model build() {
        List<StageRecipe> recipes = stages.stream().map(StageBuilder::recipe).toList();
        if (recipes.stream().allMatch(stage -> stage.variables().isEmpty())) {
            throw new InputException("The model has nothing to decide. Declare a variable in one of its stages.");
        }
        if (repetition.filter(each -> each.firstStage() == 1).isPresent() && Straightening.needsRoom(recipes.get(0))) {
            throw new InputException(
                    "Stage 1 has a max, min, abs or product of variables, which would repeat with stage 2."
                            + " Move it to a stage 2 that does not repeat, and repeat from 3.");
        }
        return new Model(name, Straightening.withRoom(recipes), new LinkedHashMap<>(defaults), repetition);
    }

    Symbol declare(Symbol.Role role, String symbolName, int stage) {
        claim(symbolNames, symbolName);
        return new Symbol(role, symbolName, stage, identity);
    }

    void declareConstraint(String constraintName) {
        claim(constraintNames, constraintName);
    }

    String nextConstraintName() {
        return "constraint." + (constraintNames.size() + 1);
    }

    void requireOwn(Symbol symbol) {
        symbol.requireOwner(identity);
    }

    private static void claim(Set<String> taken, String wanted) {
        Interruption.check(taken.size());
        if (wanted.isBlank() || wanted.chars().anyMatch(Messages::isControl)) {
            throw new InputException(Messages.quote(wanted) + " cannot be a name. Use visible characters.");
        }
        if (!taken.add(wanted)) {
            throw new InputException(Messages.quote(wanted) + " is declared twice. Rename one, or give them indices.");
        }
    }
}
