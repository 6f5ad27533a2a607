package org.recourse.structure.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.Interval;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StagedForm;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;

/** A core split into its stages, over a policy graph. All threads share it. */
final class StageLayout implements StagedForm {
    /** A penalty must not set the unit of the cost-to-go, so that is at most so many times the median cost. */
    private static final int LARGEST_UNIT = 32;

    final Core core;
    final List<List<States.State>> states;
    final Set<RandomEntry> random;

    /** What one unit of θ stands for. Near the largest cost, it gives cuts numbers like those of other rows. */
    final double thetaUnit;

    private final PolicyGraph graph;
    private final boolean isInteger;
    private final Supplier<Selection<Engine>> integerEngines;
    private @Nullable Selection<Engine> integerEngine;

    /**
     * For each stage, its first edge, by whose values engines scale it. The root's one value is the objective's
     * constant.
     */
    private final PolicyGraph.Edge[] firstEdges;

    private final Map<StageForm.Kind, StageForm> forms = new ConcurrentHashMap<>();

    /** Those of the states that enter the first stage, and then of those that leave each. */
    private final List<BinaryExpansion> expansions = new ArrayList<>();

    private final double[] costToGoBounds;

    /** Takes what selects the engine for a stage that is too much for a short search, once there is one. */
    StageLayout(Core core, PolicyGraph graph, Supplier<Selection<Engine>> integerEngines) {
        this.integerEngines = integerEngines;
        this.core = core;
        this.graph = graph;
        isInteger = core.hasIntegersFrom(1);
        states = States.of(core, graph);
        random = new HashSet<>(core.entries());
        double[] sizes = IntStream.range(0, core.linear().columnCount())
                .mapToDouble(column -> Math.abs(core.linear().cost(column)))
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        thetaUnit = sizes.length == 0
                ? 1
                : Math.scalb(
                        1.0,
                        Math.getExponent(Math.min(sizes[sizes.length - 1], LARGEST_UNIT * sizes[sizes.length / 2])));
        firstEdges = new PolicyGraph.Edge[core.stages().size()];
        double constant =
                random.contains(RandomEntry.constant()) ? 0 : core.linear().constant();
        firstEdges[0] = new PolicyGraph.Edge(0, "", new double[] {constant}, 0);
        for (int number = graph.nodes().size() - 1; number >= 0; number--) {
            PolicyGraph.Node node = graph.nodes().get(number);
            firstEdges[node.stage()] = graph.edges().get(node.edges()[0]);
        }
        Ranges ranges = new Ranges(core, graph);
        expand(ranges.ofStates(states));
        costToGoBounds = new CostToGoBounds(core, random, ranges).fromEachStage(graph);
    }

    @Override
    public PolicyGraph graph() {
        return graph;
    }

    @Override
    public PolicyGraph.Edge root() {
        return firstEdges[0];
    }

    @Override
    public int[] stateColumns(int stage) {
        return Arrays.stream(expansion(stage).stateOf)
                .map(state -> states.get(stage).get(state).column())
                .toArray();
    }

    @Override
    public double[] state(int stage, IntToDoubleFunction values) {
        return expansion(stage).components(Dense.of(states.get(stage).size(), k -> state(stage, k, values)));
    }

    @Override
    public boolean hasBinaryStates() {
        return expansions.stream().allMatch(BinaryExpansion::isBinary);
    }

    /** Lagrangian cuts, the first cuts of a cycle, and bounds on a state's random cost hold only within the ranges. */
    @Override
    public long digest(int stage) {
        boolean needsRanges = isInteger
                || graph.cycle().isPresent()
                || Arrays.stream(graph.entries()[stage])
                        .mapToObj(core.entries()::get)
                        .anyMatch(entry -> entry.inObjective()
                                && entry.column() >= 0
                                && core.stageOfColumn(entry.column()) < stage);
        BinaryExpansion entering = expansion(stage - 1);
        double[] ends = IntStream.range(0, needsRanges ? entering.ranges.size() : 0)
                .boxed()
                .flatMapToDouble(k -> DoubleStream.of(
                        entering.ranges.get(k).low(), entering.ranges.get(k).high(), entering.isInteger(k) ? 1 : 0))
                .toArray();
        return Fingerprint.digest(form(stage, false, true).digest, ends);
    }

    @Override
    public List<Interval> stateRanges(int stage) {
        return expansion(stage).componentRanges;
    }

    @Override
    public double costToGoBound(int stage) {
        return Math.abs(costToGoBounds[stage]) < Tolerance.FAR * thetaUnit
                ? costToGoBounds[stage]
                : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double firstCost(double[] decision) {
        Sum cost = new Sum().add(root().values()[0]);
        for (int column = 0; column < decision.length; column++) {
            cost.add(
                    random.contains(RandomEntry.cost(column))
                            ? 0
                            : core.linear().cost(column) * decision[column]);
        }
        return cost.value();
    }

    @Override
    public boolean hasIntegers(int stage) {
        return form(stage, false, true).integers.length > 0;
    }

    @Override
    public StageProblem openRelaxation(int stage, Selection<Engine> engine) {
        return new LoadedStage(form(stage, false, true), engine);
    }

    @Override
    public StageProblem open(int stage, Selection<Engine> engine) {
        return hasIntegers(stage) ? searched(stage, false, engine) : openRelaxation(stage, engine);
    }

    @Override
    public StageProblem openLagrangian(int stage, Selection<Engine> engine) {
        return searched(stage, true, engine);
    }

    /** Returns that of the states that leave a stage, or under -1 that of none. */
    BinaryExpansion expansion(int stage) {
        return expansions.get(stage + 1);
    }

    private StageProblem searched(int stage, boolean isLagrangian, Selection<Engine> engine) {
        StageForm relaxed = form(stage, isLagrangian, true);
        Set<Capability> able = engine.plugin().capabilities();
        boolean isAlone = able.contains(Capability.INTEGERS) && (stage == 0 || !able.contains(Capability.RAYS));
        return new IntegerStage(
                relaxed,
                isAlone ? Optional.empty() : Optional.of(new LoadedStage(relaxed, engine)),
                () -> new LoadedStage(form(stage, isLagrangian, false), isAlone ? engine : integerEngine()));
    }

    private synchronized Selection<Engine> integerEngine() {
        integerEngine = integerEngine == null ? integerEngines.get() : integerEngine;
        return integerEngine;
    }

    private StageForm form(int stage, boolean isLagrangian, boolean isRelaxed) {
        return forms.computeIfAbsent(
                new StageForm.Kind(stage, isLagrangian, isRelaxed),
                kind -> new StageForm(this, kind, firstEdges[stage].values()));
    }

    /** A state of a cycle is an integer if it is one in every round. */
    private void expand(List<List<Interval>> ranges) {
        int last = states.size() - 1;
        int beforeCycle = graph.cycle().map(cycle -> cycle.firstStage() - 1).orElse(-1);
        expansions.add(new BinaryExpansion(List.of(), state -> false));
        Map<Integer, Integer> standIns = new HashMap<>();
        graph.cycle()
                .ifPresent(cycle -> IntStream.range(0, cycle.columns().length)
                        .forEach(k -> standIns.put(cycle.columns()[k], cycle.standIns()[k])));
        for (int stage = 0; stage <= last; stage++) {
            List<States.State> own = states.get(stage);
            BinaryExpansion entering = expansion(stage - 1);
            IntPredicate integers = k -> {
                int source = own.get(k).sources()[0];
                return isInteger
                        && own.get(k).sources().length == 1
                        && (source >= entering.ranges.size() || entering.isInteger(source))
                        && Stream.iterate(own.get(k).column(), column -> standIns.getOrDefault(column, column))
                                .limit(standIns.size() + 1L)
                                .allMatch(this::isWhole);
            };
            expansions.add(
                    stage == last && beforeCycle >= 0
                            ? expansion(beforeCycle)
                            : new BinaryExpansion(ranges.get(stage), integers));
        }
    }

    private boolean isWhole(int column) {
        LinearProgram linear = core.linear();
        boolean isFixed = linear.columnLower(column) == linear.columnUpper(column)
                && !random.contains(RandomEntry.columnLower(column))
                && !random.contains(RandomEntry.columnUpper(column));
        return linear.isInteger(column) || (isFixed && linear.columnLower(column) % 1 == 0);
    }

    /** Follows a state back through the stages, in a loop, since it may have passed through very many. */
    private double state(int last, int number, IntToDoubleFunction values) {
        Sum sum = new Sum();
        Map<Integer, Double> factors = Map.of(number, 1.0);
        for (int stage = last; !factors.isEmpty(); stage--) {
            int entering = stage == 0 ? 0 : states.get(stage - 1).size();
            Map<Integer, Double> earlier = new TreeMap<>();
            for (Map.Entry<Integer, Double> part : factors.entrySet()) {
                States.State state = states.get(stage).get(part.getKey());
                for (int term = 0; term < state.sources().length; term++) {
                    int source = state.sources()[term];
                    double factor = part.getValue() * state.factors()[term];
                    if (source < entering) {
                        earlier.merge(source, factor, Double::sum);
                    } else {
                        sum.add(factor
                                * values.applyAsDouble(core.stages().get(stage).firstColumn() + source - entering));
                    }
                }
            }
            factors = earlier;
        }
        return sum.value();
    }
}
