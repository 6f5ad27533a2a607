package org.recourse.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.model.random.NormalFactor;
import org.recourse.model.random.Quantiles;

/**
 * What is known about uncertain values: scenarios, distributions or a sampler. It is immutable, and refers to values
 * by name, so it serves any model that declares them. A factory throws {@link InputException} if an argument is out of
 * range; files are read when a model is instantiated.
 */
public final class Uncertainty {
    private final Consumer<Binding> binder;

    private Uncertainty(Consumer<Binding> binder) {
        this.binder = binder;
    }

    public static Uncertainty scenarios(Scenario... scenarios) {
        return scenarios(List.of(scenarios));
    }

    /**
     * Lists outcomes, each a {@link Scenario} or an object of your own type. With more than two stages they are paths,
     * and those that agree on all values up to a stage share its decision.
     */
    public static Uncertainty scenarios(List<?> outcomes) {
        if (outcomes.isEmpty()) {
            throw new InputException("The list of scenarios is empty. Give at least one.");
        }
        List<Scenario> scenarios = outcomes.stream().map(Scenario::of).toList();
        return new Uncertainty(binding -> binding.addScenarios(scenarios));
    }

    /** Reads scenarios from a CSV file. */
    public static Uncertainty scenarioFile(Path file) {
        return scenarioFiles(List.of(file));
    }

    /** Reads scenarios from tables that are joined on the scenario's name. */
    public static Uncertainty scenarioFiles(List<Path> files) {
        if (files.isEmpty()) {
            throw new InputException("The list of tables is empty. Give at least one.");
        }
        List<Path> joined = List.copyOf(files);
        return new Uncertainty(binding -> binding.addScenarioFiles(joined));
    }

    /** Reads distributions from a {@code .dist} file, which may use the model's parameters. */
    public static Uncertainty distributionFile(Path file) {
        return new Uncertainty(binding -> binding.addDistributionFile(file));
    }

    /**
     * Draws one stage's values with a function that returns a {@link Scenario} or an object of your own type. It is
     * called from many threads, and again for the same scenario, so it must depend on its generator alone.
     */
    public static Uncertainty sampler(Function<? super RandomGenerator, ?> sampler) {
        return new Uncertainty(binding -> binding.addSampler(sampler));
    }

    /** Joins parts that are independent of each other, each about different values. */
    public static Uncertainty independent(Uncertainty... parts) {
        List<Uncertainty> all = List.of(parts);
        return new Uncertainty(binding -> all.forEach(part -> part.bindTo(binding)));
    }

    public static Uncertainty normal(Uncertain value, double mean, double deviation) {
        return checked(value, () -> Quantiles.normal(mean, deviation));
    }

    /** Makes a value's logarithm normal, with this mean and standard deviation. */
    public static Uncertainty lognormal(Uncertain value, double mean, double deviation) {
        return checked(value, () -> Quantiles.lognormal(mean, deviation));
    }

    public static Uncertainty uniform(Uncertain value, double low, double high) {
        return checked(value, () -> Quantiles.uniform(low, high));
    }

    public static Uncertainty triangular(Uncertain value, double low, double mode, double high) {
        return checked(value, () -> Quantiles.triangular(low, mode, high));
    }

    public static Uncertainty gamma(Uncertain value, double shape, double scale) {
        return checked(value, () -> Quantiles.gamma(shape, scale));
    }

    public static Uncertainty beta(Uncertain value, double alpha, double beta) {
        return checked(value, () -> Quantiles.beta(alpha, beta));
    }

    public static Uncertainty poisson(Uncertain value, double mean) {
        return checked(value, () -> Quantiles.poisson(mean));
    }

    /** Gives a value any distribution, by its inverse distribution function on the open interval from 0 to 1. */
    public static Uncertainty quantile(Uncertain value, DoubleUnaryOperator quantile) {
        return new Uncertainty(binding -> binding.addQuantile(value.name(), quantile));
    }

    /** Makes values jointly normal. They may belong to different stages, and the covariance may be singular. */
    public static Uncertainty multivariateNormal(Iterable<Uncertain> values, double[] mean, double[][] covariance) {
        List<String> names = new ArrayList<>();
        values.forEach(value -> names.add(value.name()));
        int size = names.size();
        if (mean.length != size
                || covariance.length != size
                || Arrays.stream(covariance).anyMatch(row -> row.length != size)) {
            throw new InputException("The mean or the covariance does not fit " + size + " values. Give " + size
                    + " means, and " + size + " rows of " + size + " numbers.");
        }
        double[] ownMean = mean.clone();
        double[][] ownCovariance =
                Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        NormalFactor.root(ownCovariance);
        return new Uncertainty(binding -> binding.addNormal(names, ownMean, ownCovariance));
    }

    /**
     * Lets values follow a Markov chain, one after another. Other values can be functions of them in the model.
     *
     * @param states the numbers that each value can be
     * @param first the probabilities of the first value's states
     * @param transitions for each state, the probabilities of the next value's states
     */
    public static Uncertainty markovChain(
            Iterable<Uncertain> values, double[] states, double[] first, double[][] transitions) {
        List<double[]> rows = Stream.concat(Stream.of(first), Arrays.stream(transitions))
                .map(double[]::clone)
                .toList();
        if (transitions.length != states.length
                || rows.stream()
                        .anyMatch(row -> row.length != states.length
                                || !Arrays.stream(row).allMatch(chance -> chance >= 0))) {
            throw new InputException("The probabilities do not fit " + states.length
                    + " states. Give the first value, and each state, a row of " + states.length
                    + " numbers from 0 to 1.");
        }
        List<String> names = new ArrayList<>();
        values.forEach(value -> names.add(value.name()));
        List<double[]> outcomes =
                Arrays.stream(states).mapToObj(state -> new double[] {state}).toList();
        return new Uncertainty(binding -> binding.addMarkovChain(names, outcomes, rows));
    }

    void bindTo(Binding binding) {
        binder.accept(binding);
    }

    private static Uncertainty checked(Uncertain value, Supplier<DoubleUnaryOperator> quantile) {
        try {
            return quantile(value, quantile.get());
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(
                    outOfRange.getMessage() + " Correct the distribution of "
                            + value.symbol().quoted() + ".",
                    outOfRange);
        }
    }
}
