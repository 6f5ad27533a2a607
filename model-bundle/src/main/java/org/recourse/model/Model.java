package org.recourse.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.model.random.Endless;
import org.recourse.model.random.Repetition;
import org.recourse.model.random.StageWeights;
import org.recourse.model.random.Stagewise;
import org.recourse.model.reading.Origins;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.Messages;

/**
 * An immutable recipe for stochastic programs, with no data on what is uncertain. It can be instantiated any number of
 * times, from any thread. Each instance has one core, which all its scenarios share.
 */
public final class Model {
    private final String name;
    private final List<StageRecipe> stages;

    /** NaN stands for a parameter that has no value yet. */
    private final Map<String, Double> parameters;

    private final Optional<Repetition> repetition;

    Model(String name, List<StageRecipe> stages, Map<String, Double> parameters, Optional<Repetition> repetition) {
        this.repetition = repetition;
        this.name = name;
        this.stages = stages;
        this.parameters = parameters;
    }

    public static ModelBuilder builder(String name) {
        return new ModelBuilder(name);
    }

    public String name() {
        return name;
    }

    /** Returns this model with another value for a parameter. */
    public Model with(Parameter parameter, double value) {
        return with(Map.of(parameter.name(), value));
    }

    /**
     * Returns this model with other values for parameters, which are named as in {@code planting[corn]}.
     *
     * @throws InputException if it has no such parameter
     */
    public Model with(Map<String, ? extends Number> values) {
        Map<String, Double> changed = new LinkedHashMap<>(parameters);
        values.forEach((parameter, value) -> {
            if (changed.put(parameter, value.doubleValue()) == null) {
                throw new InputException("The model has no parameter " + Messages.quote(parameter) + "."
                        + Messages.suggestion(parameter, parameters.keySet()) + " Set only those that it declares.");
            }
        });
        return new Model(name, stages, changed, repetition);
    }

    /**
     * Returns the program over these scenarios. A model with no uncertain value needs none.
     *
     * @throws InputException if a parameter or an uncertain value has no data
     */
    public Program instantiate(Scenario... scenarios) {
        return instantiate(scenarios.length == 0 ? Uncertainty.independent() : Uncertainty.scenarios(scenarios))
                .enumerate();
    }

    /**
     * Returns the problem under this uncertainty, to be enumerated or sampled. Warnings go to the platform's logger.
     *
     * @throws InputException if the data are faulty, or a parameter or an uncertain value has none
     */
    public Problem instantiate(Uncertainty uncertainty) {
        return instantiate(
                uncertainty,
                warning -> System.getLogger(Model.class.getName()).log(System.Logger.Level.WARNING, warning));
    }

    /**
     * Returns the problem under this uncertainty, to be enumerated or sampled.
     *
     * @param warnings told of whatever in the data was doubtful or repaired
     * @throws InputException if the data are faulty, or a parameter or an uncertain value has none
     */
    public Problem instantiate(Uncertainty uncertainty, Consumer<String> warnings) {
        parameters.forEach((parameter, value) -> {
            if (value.isNaN()) {
                throw new InputException("The parameter " + Messages.quote(parameter)
                        + " has no value. Give it a default, or set it with Model.with.");
            }
        });
        Reading reading = Reading.of(warnings);
        Binding binding = new Binding(name, stages, parameters, reading);
        uncertainty.bindTo(binding);
        Distribution values = binding.finish();
        Straightening straight = new Straightening(stages);
        EntryNames names = new EntryNames(binding.uncertain(), reading.origins(), straight::asDeclared);
        Linearizer linearizer = new Linearizer(parameters, binding.uncertain());
        Squaring squaring = new Squaring(straight, linearizer, binding.costWeights(), reading.origins());
        Problem once = new Instantiation(straight.stages, squaring.curvatures, linearizer, names)
                .problem(
                        name,
                        values,
                        binding.isOneList(),
                        binding.costWeights(),
                        new ModelOutline(stages, straight.statistics, parameters, binding, reading.origins()),
                        core -> stages.size() > 2 || repetition.isPresent()
                                ? staging(core, binding, values, reading.origins())
                                : null);
        return repetition.isPresent() && once.distribution() instanceof ComputedDistribution computed
                ? new Problem(once.core(), new Endless(computed, computed.outline()))
                : once;
    }

    @Override
    public String toString() {
        return name;
    }

    @SuppressWarnings("ReferenceEquality")
    private Stageable staging(Core own, Binding binding, Distribution values, Origins origins) {
        List<Uncertain> uncertain = binding.uncertain();
        StageWeights costWeights = binding.costWeights();
        return (core, sampling) -> {
            if (core != own) {
                throw new InputException("The stages of a model cannot be laid out over another core. Use its own.");
            } else if (!core.statistics().isEmpty()) {
                throw new InputException(
                        "A mean, cvar, variance or probability needs all paths listed, and these are too many"
                                + " or have no end. Draw a tree with --samples, or use a penalty in each"
                                + " stage, or --risk.");
            }
            Stagewise outcomes = new Stagewise(
                    values, uncertain.stream().map(Uncertain::name).toList(), stages.size(), sampling, repetition);
            Straightening straight = new Straightening(stages);
            Linearizer linearizer = new Linearizer(parameters, uncertain);
            Squaring squaring = new Squaring(straight, linearizer, costWeights, origins);
            return new Instantiation(
                            Carrying.of(straight.stages, origins::nameOf),
                            squaring.curvatures,
                            linearizer,
                            new EntryNames(uncertain, new Origins(), entry -> entry))
                    .staged(name, outcomes, costWeights, repetition.map(each -> new Cycling(each, stages)));
        };
    }
}
