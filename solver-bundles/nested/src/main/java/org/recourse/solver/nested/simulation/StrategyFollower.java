package org.recourse.solver.nested.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.estimation.Interval;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutPlan;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StageResult;
import org.recourse.api.staged.StageSolution;
import org.recourse.api.staged.StateValue;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.simulation.Simulator;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.nested.stage.Stages;

/** Decides by a plan: solves each stage with its cuts, at the state that the stage before has left. */
final class StrategyFollower implements Simulator.Follower {
    private static final int RARE = 10;

    final Simulator.Setup setup;
    final Stages stages;

    private final Selection<Engine> engine;
    private final List<CutPool> costsToGo = new ArrayList<>();
    private final NearestNodes nearest;
    private final StageDecision first;
    private final double deferred;

    /** For each stage, the discount that all its edges have, or NaN. */
    private final Map<Integer, Double> discounts = new HashMap<>();

    StrategyFollower(Simulator.Setup setup, SolveContext context) {
        this.setup = setup;
        stages = new Stages(setup.scaled(), context);
        engine = context.selectEngine(Engine.ROLE, CutModel.NEEDED);
        for (CutPlan.CostToGo node : setup.plan().nodes()) {
            int stage = stages.graph.nodes().get(costsToGo.size()).stage();
            if (!Arrays.equals(node.states(), stages.form.stateColumns(stage - 1))) {
                throw new InputException(
                        "This strategy has other states than the model. Solve again with --save-strategy.");
            }
            costsToGo.add(new CutPool(node.states().length, node.cuts()));
        }
        nearest = new NearestNodes(setup.observations().graph());
        stages.graph
                .edges()
                .forEach(edge -> discounts.merge(
                        edge.stage(), edge.discount(), (one, other) -> one.equals(other) ? one : Double.NaN));
        double[] decision = setup.plan().decision();
        deferred = deferredCost(Map.of());
        try (StageProblem problem = stages.form.openRelaxation(0, engine)) {
            // The plan's own decision stands. The cuts give its duals, unless it has integers.
            double[] duals = stages.core.hasIntegersFrom(0)
                    ? new double[0]
                    : decideAt(problem, stages.form.root(), new double[0])
                            .map(StageDecision::multipliers)
                            .orElse(new double[0]);
            double[] state = stages.form.state(0, column -> decision[column]);
            first = new StageDecision(
                    setup,
                    0,
                    stages.form.firstCost(decision) + deferred,
                    costsToGo.get(0).valueAt(state, false) - deferred,
                    decision,
                    duals,
                    1,
                    state);
        }
    }

    @Override
    public Optional<StageResult> decide(int stage, Map<String, Double> known) {
        if (stage < 1 || stage > stages.count()) {
            throw new InputException("There is no stage " + stage + ". The stages are 1 to " + stages.count() + ".");
        }
        if (stage == 1) {
            return Optional.of(first);
        }
        List<String> names = setup.observations().names();
        Arrays.stream(setup.observations().graph().entries()[stage - 1])
                .forEach(slot -> require(known, names.get(slot), stage));
        double[] uncertain = names.stream()
                .mapToDouble(name -> known.getOrDefault(name, Double.NaN))
                .toArray();
        double[] state = stages.form.state(
                stage - 2,
                column -> require(known, stages.core.linear().columnName(column), stage) / setup.columnUnits()[column]);
        try (StageProblem problem = open(stage - 1)) {
            Optional<StageDecision> decided =
                    decideAt(problem, edge(stage - 1, uncertain, nearest.nodes(uncertain, stage)[stage - 1]), state);
            if (decided.isEmpty() && stages.isInteger && !stages.isInRange(stage - 2, state)) {
                requireBounds(stage - 1);
            }
            return decided.map(own -> stage == 2 ? own.dearerBy(deferred - deferredCost(known)) : own);
        }
    }

    /** Returns what the core's second stage pays for the first, at the plan's decision with some other values. */
    double deferredCost(Map<String, Double> known) {
        double[] units = setup.columnUnits();
        double[] own = setup.plan().decision();
        return setup.firstCost()
                .map(cost -> {
                    double[] point = Dense.of(
                            own.length,
                            k -> known.getOrDefault(stages.core.linear().columnName(k), own[k] * units[k]));
                    return cost.applyAsDouble(point) / setup.costUnit()
                            - stages.form.firstCost(Dense.of(own.length, k -> point[k] / units[k]));
                })
                .orElse(0.0);
    }

    /** An integer state without bounds has only the digits that the solve's own start needs. */
    private void requireBounds(int stage) {
        LinearProgram linear = stages.core.linear();
        for (int column : stages.form.stateColumns(stage)) {
            if (linear.isInteger(column)
                    && Double.isInfinite(linear.columnUpper(column) - linear.columnLower(column))) {
                throw new InputException("These values are beyond what the strategy's solve could reach. Give "
                        + linear.columnName(column) + " and its like both bounds, and solve again.");
            }
        }
    }

    @Override
    public Simulation simulate(int paths, Consumer<SimulatedPath> listener, SolveContext context) {
        warnOfRareOutcomes(paths, context);
        Simulation simulation = follow(paths, listener, context);
        warnOfBetterThanBound(simulation.interval(), context);
        return simulation;
    }

    @Override
    public Simulation replay(Scenarios paths, Consumer<SimulatedPath> listener, SolveContext context) {
        IntFunction<List<PolicyGraph.Edge>> given = path -> {
            double[] uncertain = new double[setup.observations().names().size()];
            paths.values(path, uncertain);
            return edges(uncertain);
        };
        return new SimulationJob(this, given, context).run(paths.count(), Optional.of(paths), listener);
    }

    @Override
    public List<StateValue> values(Map<String, List<Double>> grids, SolveContext context) {
        return new ValueTable(this).over(grids, context);
    }

    /** Follows fresh paths. A chain cannot be drawn round by round, so in a cycle it keeps to the listed outcomes. */
    Simulation follow(int paths, Consumer<SimulatedPath> listener, SolveContext context) {
        long seed = context.settings().seed();
        Optional<Observations.Sample> sample = setup.observations().sample();
        if (sample.isPresent()
                && stages.graph.cycle().isPresent()
                && stages.graph.nodes().size() >= stages.count()) {
            context.warn("The paths of a Markov chain that repeats are drawn from the strategy's own sample.");
            sample = Optional.empty();
        }
        IntFunction<List<PolicyGraph.Edge>> draws = sample.<IntFunction<List<PolicyGraph.Edge>>>map(
                        drawn -> path -> draw(drawn.truth(), seed, path))
                .orElse(path -> draw(new SplittableRandom(new SplittableRandom(seed).nextLong() + path).split()));
        return new SimulationJob(this, draws, context).run(paths, Optional.empty(), listener);
    }

    StageProblem open(int stage) {
        return stages.form.open(stage, engine);
    }

    StageDecision first() {
        return first;
    }

    /** Returns an edge's decision, or nothing if it has none. */
    Optional<StageDecision> decideAt(StageProblem problem, PolicyGraph.Edge edge, double[] state) {
        StageSolution solution = problem.solve(
                edge,
                state,
                false,
                edge.target() == PolicyGraph.END ? new CutPool(0, List.of()) : costsToGo.get(edge.target()),
                () -> false);
        return solution.status() == LpStatus.OPTIMAL
                ? Optional.of(new StageDecision(
                        setup,
                        edge.stage(),
                        solution.cost() - (edge.stage() == 1 ? deferred : 0),
                        solution.costToGo(),
                        problem.values(),
                        problem.duals(),
                        edge.discount(),
                        solution.nextState()))
                : Optional.empty();
    }

    /** An outcome is rare if it is far less likely than its siblings, and the paths are not likely to draw it. */
    private void warnOfRareOutcomes(int paths, SolveContext context) {
        stages.graph.nodes().stream()
                .flatMapToDouble(node -> Arrays.stream(node.probabilities())
                        .filter(chance -> chance > 0 && chance * Math.max(paths, RARE * node.edges().length) < 1))
                .min()
                .ifPresent(least -> context.warn(String.format(
                        Locale.ROOT,
                        "Some outcomes have a probability of only %.0e, so the mean and the interval of %d paths may"
                                + " leave them out. The objective of solve counts them.",
                        least,
                        paths)));
    }

    /** The cuts have counted runs of outcomes that the paths may not have drawn. */
    private void warnOfBetterThanBound(Interval interval, SolveContext context) {
        double bound = first.scaledCost() + first.costToGo();
        double worst = Math.max(interval.low() / setup.costUnit(), interval.high() / setup.costUnit());
        if (setup.risk().isEmpty() && setup.observations().sample().isEmpty() && Tolerance.contradicts(bound, worst)) {
            context.warn(String.format(
                    Locale.ROOT,
                    "The strategy's true mean is no better than %.6g, by its own cuts, so these paths have been lucky"
                            + " or have missed rare events. Use more paths, or the objective of solve.",
                    bound * setup.costUnit()));
        }
    }

    private List<PolicyGraph.Edge> draw(SplittableRandom random) {
        List<PolicyGraph.Edge> path = new ArrayList<>();
        int length = stages.pathLength(Stages.FADED);
        for (int next = 0;
                next != PolicyGraph.END && path.size() + 1 < length;
                next = path.get(path.size() - 1).target()) {
            PolicyGraph.Node node = stages.graph.nodes().get(next);
            path.add(stages.edge(node.edges()[node.branchAt(random.nextDouble())]));
        }
        return path;
    }

    private List<PolicyGraph.Edge> draw(Observations.Truth truth, long seed, int number) {
        List<PolicyGraph.Edge> path = new ArrayList<>(edges(truth.draw(seed, number)));
        SplittableRandom seeds = new SplittableRandom(seed);
        for (int round = 1; round < stages.rounds(Stages.FADED); round++) {
            path.addAll(edges(truth.draw(seeds.nextLong(), number))
                    .subList(stages.firstRepeated() - 1, stages.count() - 1));
        }
        return path;
    }

    private List<PolicyGraph.Edge> edges(double[] uncertain) {
        int[] nodes = nearest.nodes(uncertain, stages.count());
        return IntStream.range(1, nodes.length)
                .mapToObj(stage -> edge(stage, uncertain, nodes[stage]))
                .toList();
    }

    private PolicyGraph.Edge edge(int stage, double[] uncertain, int node) {
        double discount = discounts.getOrDefault(stage, Double.NaN);
        if (Double.isNaN(discount)) {
            throw new InputException(
                    "Given values do not tell which discount of a policy graph applies. Simulate drawn paths.");
        }
        Observations observations = setup.observations();
        double[] values = observations
                .formula()
                .apply(
                        stage,
                        Arrays.stream(observations.graph().entries()[stage])
                                .mapToDouble(slot -> uncertain[slot])
                                .toArray());
        int[] entries = stages.graph.entries()[stage];
        return new PolicyGraph.Edge(
                stage, "", Dense.of(entries.length, k -> values[k] * setup.factors()[entries[k]]), node, discount);
    }

    private static double require(Map<String, Double> known, String name, int stage) {
        Double value = known.get(name);
        if (value == null || value.isNaN()) {
            throw new InputException("The decision in stage " + stage + " depends on " + name + ". Give its value.");
        }
        return value;
    }
}
