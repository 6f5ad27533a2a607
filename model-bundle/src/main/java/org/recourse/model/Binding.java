package org.recourse.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.Distribution;
import org.recourse.model.csv.ScenarioTables;
import org.recourse.model.language.DistributionFile;
import org.recourse.model.random.ChainFactor;
import org.recourse.model.random.ContinuousFactor;
import org.recourse.model.random.DiscreteFactor;
import org.recourse.model.random.Factor;
import org.recourse.model.random.Foresight;
import org.recourse.model.random.IndependentFactors;
import org.recourse.model.random.NormalFactor;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SamplerFactor;
import org.recourse.model.random.StageWeights;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Link;
import org.recourse.model.reading.Reading;
import org.recourse.model.text.DataFault;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;
import org.recourse.model.text.Placed;

/** Matches data with the uncertain values of one model, each of which has a slot and must get data exactly once. */
final class Binding {
    private final String origin;
    private final int stageCount;
    private final Map<String, Double> parameters;
    private final Reading reading;
    private final List<Uncertain> uncertain = new ArrayList<>();
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    private final BitSet claimed = new BitSet();
    private final List<Factor> factors = new ArrayList<>();
    private final List<String> unusedHeadings = new ArrayList<>();

    /** The sets of joined scenario files, each by the place that its factor takes. */
    private final Map<Integer, List<Path>> files = new LinkedHashMap<>();

    Binding(String modelName, List<StageRecipe> stages, Map<String, Double> parameters, Reading reading) {
        origin = Messages.printable(modelName);
        stageCount = stages.size();
        this.parameters = parameters;
        this.reading = reading;
        stages.forEach(stage -> uncertain.addAll(stage.uncertain()));
        uncertain.forEach(value -> slots.put(value.name(), slots.size()));
    }

    List<Uncertain> uncertain() {
        return uncertain;
    }

    int slotOf(String name) {
        Integer slot = slots.get(name);
        if (slot == null) {
            throw new InputException("The model has no uncertain value " + Messages.quote(name) + "."
                    + Messages.suggestion(name, slots.keySet()) + " Give data only for those that it declares.");
        }
        return slot;
    }

    int[] claim(List<String> names) {
        int[] taken = names.stream().mapToInt(this::slotOf).toArray();
        for (int slot : taken) {
            if (claimed.get(slot)) {
                throw DataFault.about(uncertain.get(slot).name(), "gets data twice. Keep one source.");
            }
            claimed.set(slot);
        }
        return taken;
    }

    void addQuantile(String name, DoubleUnaryOperator quantile) {
        int[] taken = claim(List.of(name));
        factors.add(new ContinuousFactor(taken, quantile, stagesOf(taken)[0]));
    }

    void addNormal(List<String> names, double[] mean, double[][] covariance) {
        int[] taken = claim(names);
        factors.add(new NormalFactor(taken, stagesOf(taken), mean, covariance));
    }

    void addScenarios(List<Scenario> scenarios) {
        ScenarioReader reader = new ScenarioReader(this, scenarios.get(0));
        DoubleStream.Builder table = DoubleStream.builder();
        Set<String> names = new LinkedHashSet<>();
        for (Scenario scenario : scenarios) {
            Interruption.check(names.size());
            String name = scenario.name == null ? "S" + (names.size() + 1) : scenario.name;
            if (!names.add(name)) {
                throw new InputException("Two scenarios are named " + Messages.quote(name) + ". Rename one.");
            }
            try {
                Arrays.stream(reader.read(scenario)).forEach(table);
            } catch (RuntimeException failure) {
                throw ScenarioReader.failed("Scenario " + Messages.quote(name), failure);
            }
        }
        factors.add(paths(reader.slots, table.build().toArray(), probabilitiesOf(scenarios), List.copyOf(names)));
    }

    /** Takes the first value's probabilities, followed by those after each state. */
    void addMarkovChain(List<String> names, List<double[]> states, List<double[]> rows) {
        List<ChainFactor.Rule> draws = new ArrayList<>();
        for (double[] row : rows) {
            int[] possible = IntStream.range(0, row.length)
                    .filter(state -> row[state] > 0)
                    .toArray();
            double[] chances = Arrays.stream(row).filter(chance -> chance > 0).toArray();
            draws.add(new ChainFactor.Draw(
                    possible, SumRule.NEAR_ONE.apply(chances, "a row of the chain", InputException::new, reading)));
        }
        addChain(IntStream.range(0, names.size())
                .mapToObj(step -> new Link(
                        List.of(names.get(step)),
                        states,
                        step == 0 ? draws.get(0) : new ChainFactor.Given(step - 1, draws.subList(1, draws.size())),
                        step == 0 ? Set.of() : Set.of(step - 1),
                        InputException::new))
                .toList());
    }

    /** A file is read last, since a heading that is only like a name gives way to any other source of that value. */
    void addScenarioFiles(List<Path> joined) {
        files.put(factors.size() + files.size(), joined);
    }

    void addDistributionFile(Path file) {
        DistributionFile.read(file, uncertain, parameters, reading).bindTo(this);
    }

    void addSampler(Function<? super RandomGenerator, ?> sampler) {
        Scenario trial;
        try {
            trial = Scenario.of(sampler.apply(SamplerFactor.trialGenerator()));
        } catch (RuntimeException failure) {
            throw ScenarioReader.failed("A trial scenario", failure);
        }
        ScenarioReader reader = new ScenarioReader(this, trial);
        int[] stages = stagesOf(reader.slots);
        if (stages[0] != stages[stages.length - 1]) {
            throw new InputException("One sampler gives values of stages " + (stages[0] + 1) + " and "
                    + (stages[stages.length - 1] + 1)
                    + ", so the earlier would foresee the later. Give each stage its"
                    + " own sampler with Uncertainty.independent, and state any"
                    + " dependence as arithmetic in the model.");
        }
        factors.add(new SamplerFactor(
                (random, into) -> {
                    double[] values = reader.read(Scenario.of(sampler.apply(random)));
                    for (int position = 0; position < values.length; position++) {
                        into[reader.slots[position]] = values[position];
                    }
                },
                stages[0]));
    }

    boolean isOneList() {
        return factors.size() == 1 && factors.get(0) instanceof DiscreteFactor;
    }

    StageWeights costWeights() {
        StageWeights weights = new StageWeights(stageCount);
        reading.masses().forEach((names, mass) -> {
            int[] stages = stagesOf(names.stream().mapToInt(this::slotOf).toArray());
            weights.include(mass, Arrays.stream(stages).min().orElse(1), InputException::new);
        });
        return weights;
    }

    Distribution finish() {
        reading.chains().forEach(this::addChain);
        readFiles();
        int missing = claimed.nextClearBit(0);
        if (missing < uncertain.size()) {
            String name = uncertain.get(missing).name();
            String nearest = Messages.suggestion(name, unusedHeadings);
            throw DataFault.about(
                    name,
                    "has no data. Give it a value in every scenario, or a distribution."
                            + (nearest.isEmpty() ? "" : " A column has a heading like it." + nearest));
        }
        return new IndependentFactors(origin, factors, uncertain.size(), stageCount);
    }

    private void addChain(List<Link> links) {
        List<ChainFactor.Step> steps = new ArrayList<>();
        for (Link link : links) {
            int[] taken = claim(link.names());
            int[] stages = stagesOf(taken);
            if (Arrays.stream(stages).distinct().count() > 1) {
                throw link.fault()
                        .apply("These values belong to several stages, so they cannot be part of a chain."
                                + " Give each stage's values a distribution of their own.");
            }
            for (int parent : link.parents()) {
                if (steps.get(parent).stage() > stages[0]) {
                    throw link.fault()
                            .apply("This depends on "
                                    + Messages.quote(links.get(parent).names().get(0))
                                    + ", which a later stage reveals. Let the later value depend on the earlier.");
                }
            }
            steps.add(new ChainFactor.Step(taken, stages[0], link.states(), link.rule()));
        }
        factors.add(new ChainFactor(steps));
    }

    private void readFiles() {
        Set<String> elsewhere = files.size() < 2
                ? Set.of()
                : files.values().stream()
                        .flatMap(List::stream)
                        .flatMap(file -> ScenarioTables.exactHeadings(file, slots.keySet()).stream())
                        .collect(Collectors.toSet());
        files.forEach((place, joined) -> {
            ScenarioTables table = Placed.within(() -> new ScenarioTables(
                    joined, slots.keySet(), name -> !claimed.get(slotOf(name)) && !elsewhere.contains(name), reading));
            unusedHeadings.addAll(table.unusedHeadings);
            factors.add(place, paths(claim(table.columns), table.values, table.probabilities, table.names));
        });
    }

    private Factor paths(int[] taken, double[] table, Probabilities probabilities, List<String> names) {
        DiscreteFactor paths = DiscreteFactor.ofPaths(taken, stagesOf(taken), table, probabilities, names);
        paths.foreseenSlot()
                .ifPresent(slot -> reading.accept(origin + ": "
                        + Foresight.warning(
                                Messages.quote(uncertain.get(slot).name()),
                                uncertain.get(slot).symbol().stage)));
        return paths;
    }

    private Probabilities probabilitiesOf(List<Scenario> scenarios) {
        double[] given = scenarios.stream()
                .mapToDouble(scenario -> scenario.probability)
                .filter(probability -> !Double.isNaN(probability))
                .toArray();
        if (given.length == 0) {
            return Probabilities.equal(scenarios.size());
        }
        if (given.length < scenarios.size()) {
            throw new InputException("Only " + given.length + " of " + scenarios.size()
                    + " scenarios have a probability. Give one to each, or to none.");
        }
        return SumRule.NEAR_ONE.apply(given, "the scenarios", InputException::new, reading);
    }

    private int[] stagesOf(int[] taken) {
        return Arrays.stream(taken)
                .map(slot -> uncertain.get(slot).symbol().stage)
                .toArray();
    }
}
