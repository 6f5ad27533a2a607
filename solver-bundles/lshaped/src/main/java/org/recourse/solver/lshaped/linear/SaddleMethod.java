package org.recourse.solver.lshaped.linear;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.Status;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Round;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Statistic;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.proximal.Pull;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.numerics.Sum;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.scenarios.ArgumentValues;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.cuts.MasterProblem;
import org.recourse.solver.lshaped.branchandcut.Integers;
import org.recourse.solver.workers.Workers;

/**
 * The L-shaped method where means tie the scenarios together. Multipliers put those into the costs, so a pass over the
 * scenarios is at a decision and at multipliers. It gives the model a cut, which bounds the optimum from below, and
 * the {@link RestrictedMaster} a column, which bounds it from above. The next decision is a level step on the first,
 * and the next multipliers are the duals of the second (Lemaréchal, Nemirovskii and Nesterov).
 */
public final class SaddleMethod {
    /** A level is at most this share of the gap below the best mix. */
    private static final double DEEPEST = 0.7;

    /** The first is this share of the cost below it. */
    private static final double FIRST_DEPTH = 1e-3;

    /** The start is the optimum for a sample that is so many times smaller. */
    private static final int SHRINKAGE = 8;

    private static final double SAMPLE_GAP = 1e-4;

    /** The gap must halve within so many rounds, and one for each column. */
    private static final int PATIENCE = 100;

    private final Program program;
    private final SolveContext context;
    private final List<Statistic> means;
    private final Selection<Engine> engine;
    private final Selection<Proximal> proximal;
    private final CutJob job;
    private final CutModel model;
    private final RestrictedMaster mixes;
    private final Ledger ledger;
    private final double largestCost;
    private Optional<RestrictedMaster.Mix> best = Optional.empty();

    /** Takes a program whose second stage is continuous. */
    public SaddleMethod(Program program, SolveContext context) {
        this.program = program;
        this.context = context;
        means = program.core().statistics();
        for (Role<?> role : List.of(Regularization.ROLE, Aggregation.ROLE, Consolidation.ROLE, Crash.ROLE)) {
            if (context.settings().choices().containsKey(role)) {
                context.warn("Constraints across scenarios leave no use for --" + role.name() + ".");
            }
        }
        Program relaxed = new Program(program.core().relaxed(), program.scenarios());
        Selection<Engine> forScenarios = context.selectEngine(Engine.ROLE, CutModel.NEEDED);
        proximal = context.select(Proximal.ROLE, "quadratic");
        engine = context.selectEngine(
                Engine.MASTER_ROLE,
                EnumSet.of(Capability.LINEAR, Capability.RAYS, proximal.plugin().needs()));
        // Cuts under other multipliers are of other costs, so only the sum over all scenarios holds.
        Selection<Aggregation> full = context.registry().select(Aggregation.ROLE, Choice.parse("full"));
        VerticalForm form =
                Structure.find(context.registry(), VerticalStructure.class).build(relaxed);
        job = new CutJob(relaxed, form, forScenarios, full, Assembly.aggregator(relaxed, full, context));
        model = new CutModel(form.firstStage(), 1);
        model.resume(context.checkpoint(), "lshaped with means");
        mixes = new RestrictedMaster(relaxed.core(), engine, context);
        ledger = new Ledger(form.firstStage(), program.core().stages().get(0), context).resumed("lshaped with means");
        LinearProgram linear = program.core().linear();
        largestCost = Math.max(1, Dense.largest(Dense.of(linear.columnCount(), linear::cost)));
    }

    /** Returns the outcome, which is unbounded if some multipliers make a scenario so. */
    public Outcome run() {
        Outcome outcome = ledger.run(() -> {
            if (ledger.isClosed()) {
                return ledger.outcome(Status.OPTIMAL);
            }
            RestrictedMaster.Pass start = mixes.latest().orElseGet(this::start);
            try (Workers<Trial, BlockAnswer> workers = new Workers<>(job, context)) {
                return program.core().hasIntegersFrom(0)
                        ? searchIntegers(start, workers)
                                .withDuals(new double[0])
                                .withReducedCosts(new double[0])
                        : new Descent(model, ledger, workers).run(start.point(), start.multipliers());
            }
        });
        if (outcome.status() == Status.INFEASIBLE && outcome.conflicts().isEmpty()) {
            // Multipliers that grow and grow are no proof.
            return Outcome.none(Status.FAILED).withFailure(Ledger.stalled());
        }
        return best.map(mix -> outcome.withPlan(ArgumentValues.of(program.core(), mix::arguments)))
                .orElse(outcome);
    }

    /** Solves the relaxation, and then the program for each choice of the integers that the model favours. */
    private Outcome searchIntegers(RestrictedMaster.Pass start, Workers<Trial, BlockAnswer> workers) {
        Outcome last = new Descent(model, ledger.ofRelaxation(), workers).run(start.point(), start.multipliers());
        double[] multipliers = mixes.latest().orElse(start).multipliers();
        LinearProgram first = program.core().linear(0).build();
        Selection<Engine> integerEngine = context.selectEngine(Integers.ROLE, Set.of(Capability.INTEGERS));
        Map<Fingerprint, Status> tried = new HashMap<>();
        try (MasterProblem master = new MasterProblem(model.over(first), integerEngine, ledger, context)) {
            while (last.status() == Status.OPTIMAL || (last.status() == Status.INFEASIBLE && !tried.isEmpty())) {
                MasterProblem.Solution least = master.solve();
                if (ledger.isClosed()) {
                    return ledger.outcome(Status.OPTIMAL);
                }
                double[] point = least.values();
                Fingerprint choice =
                        Fingerprint.exact(Dense.of(point.length, k -> first.isInteger(k) ? point[k] + 0.0 : 0));
                if (!ledger.hasIncumbent()
                        && (least.status() == LpStatus.INFEASIBLE || tried.get(choice) == Status.INFEASIBLE)) {
                    return Outcome.infeasible(List.of());
                } else if (least.status() != LpStatus.OPTIMAL || tried.containsKey(choice)) {
                    throw Ledger.stalled();
                }
                LinearProgram.Builder fixed = model.base().toBuilder();
                IntStream.range(0, point.length)
                        .filter(first::isInteger)
                        .forEach(k -> fixed.columnLimits(k, point[k], point[k]));
                CutModel view = model.over(fixed.build());
                last = new Descent(view, ledger.ofRestriction(view.base()), workers).run(point, multipliers);
                tried.put(choice, last.status());
            }
        }
        return last.status().isCutShort() ? ledger.outcome(last.status()) : last;
    }

    /** The multipliers are those that the duals of a sample's optimum give the means' columns. */
    private RestrictedMaster.Pass start() {
        Program sample = job.program()
                .subsample(
                        Math.max(1, program.scenarios().count() / SHRINKAGE),
                        context.settings().seed());
        Outcome found = context.solveAuxiliary(sample, SAMPLE_GAP);
        LinearProgram first = model.base();
        double[] duals = found.duals();
        double[] reducedCosts = found.reducedCosts();
        double[] multipliers = Dense.of(means.size(), k -> {
            int column = means.get(k).column();
            if (column == Statistic.NO_COLUMN || reducedCosts.length == 0) {
                return 0;
            }
            Sum price = new Sum().add(first.cost(column)).add(-reducedCosts[column]);
            IntStream.range(first.matrix().start(column), first.matrix().end(column))
                    .forEach(entry -> price.add(
                            -first.matrix().value(entry) * duals[first.matrix().row(entry)]));
            return price.value();
        });
        double[] point = context.start(program).or(found::feasibleDecision).orElse(new double[first.columnCount()]);
        return new RestrictedMaster.Pass(point, multipliers, 0, new double[0], new double[0][]);
    }

    /** The method within one version of the first stage, which has a ledger of its own. */
    private final class Descent {
        private final CutModel view;
        private final Ledger own;
        private final Workers<Trial, BlockAnswer> workers;
        private Optional<RestrictedMaster.Mix> feasible = Optional.empty();
        private int rounds;
        private double gapOfOld = Double.POSITIVE_INFINITY;
        private double depth;
        private double lastCost = Double.NaN;
        private double lastLevel;

        Descent(CutModel view, Ledger own, Workers<Trial, BlockAnswer> workers) {
            this.view = view;
            this.own = own;
            this.workers = workers;
        }

        Outcome run(double[] start, double[] multipliers) {
            try (MasterProblem master = new MasterProblem(view, engine, own, context);
                    ProximalMaster levels = new ProximalMaster(view, proximal, engine, context)) {
                MultiplierBox box = new MultiplierBox(multipliers, largestCost);
                for (double[] point = start; ; ) {
                    if (!pass(point, box.multipliers)) {
                        return Outcome.none(Status.UNBOUNDED);
                    }
                    MasterProblem.Solution least = master.solve();
                    if (least.status() == LpStatus.INFEASIBLE && !own.hasIncumbent()) {
                        return Outcome.infeasible(master.conflicts());
                    }
                    Optional<RestrictedMaster.Mix> centre = mix(box);
                    Optional<Outcome> end = own.finishRound();
                    if (end.isPresent() || box.isExhausted() || Dense.largest(point) > Tolerance.FAR * Tolerance.FAR) {
                        boolean isInfeasible = box.isExhausted() && !own.hasIncumbent();
                        return end.orElse(
                                isInfeasible ? Outcome.infeasible(List.of()) : Outcome.none(Status.UNBOUNDED));
                    }
                    requireProgress();
                    point = step(centre, point, levels)
                            .or(() -> least.estimate().map(Estimate::point))
                            .orElse(centre.map(RestrictedMaster.Mix::point).orElse(point));
                }
            }
        }

        /**
         * Projects the best mix onto a level set. Such steps would near a mean's limit from outside for ever, so every
         * second one goes twice as far while the mix misses a limit.
         */
        private Optional<double[]> step(Optional<RestrictedMaster.Mix> centre, double[] last, ProximalMaster levels) {
            double[] from = centre.map(RestrictedMaster.Mix::point).orElse(last);
            double length = Pull.typicalSize(from);
            boolean overshoots =
                    rounds % 2 == 0 && centre.filter(mix -> mix.penalty() > 0).isPresent();
            LinearProgram first = view.base();
            return levels.solve(
                            new Pull(from, 1 / length, length),
                            0,
                            centre.map(this::level).orElse(Double.POSITIVE_INFINITY))
                    .map(Estimate::point)
                    .map(to -> !overshoots
                            ? to
                            : Dense.of(
                                    to.length,
                                    k -> Math.max(
                                            first.columnLower(k),
                                            Math.min(first.columnUpper(k), 2 * to[k] - from[k]))));
        }

        private void requireProgress() {
            double gap = own.incumbent().cost() - own.bound();
            if (++rounds % (PATIENCE + view.base().columnCount()) == 0) {
                if (gap > gapOfOld / 2) {
                    throw Ledger.stalled();
                }
                gapOfOld = gap;
            }
        }

        /** Offers the best feasible mix, moves the multipliers, and returns the mix that they belong to. */
        private Optional<RestrictedMaster.Mix> mix(MultiplierBox box) {
            if (mixes.latest().isEmpty()) {
                return Optional.empty();
            }
            // A decision at the edge of the feasible ones meets the means only up to rounding.
            feasible = mixes.feasible(view.base(), 0).or(() -> mixes.feasible(view.base(), Tolerance.ACCURACY));
            feasible.ifPresent(mix -> {
                double before = ledger.incumbent().cost();
                own.offer(mix.point(), Math.max(mix.cost(), own.bound()));
                best = ledger.incumbent().cost() < before ? feasible : best;
            });
            Optional<RestrictedMaster.Mix> centre = mixes.within(view.base(), box.side(-1), box.side(1));
            centre.ifPresentOrElse(
                    mix -> box.moveTo(mix.multipliers(), mix.cost() - own.bound() <= mix.penalty() / 2), box::widen);
            mixes.keepOnly(Stream.concat(feasible.stream(), centre.stream()).toList());
            return centre;
        }

        /** The depth doubles while the steps gain half of it. It is at least the price of missing the means. */
        private double level(RestrictedMaster.Mix centre) {
            double cost = centre.cost();
            if (Double.isNaN(lastCost)) {
                depth = FIRST_DEPTH * (cost == 0 ? 1 : Math.abs(cost));
            } else if (cost <= (lastCost + lastLevel) / 2) {
                depth = Math.max(depth, 2 * (lastCost - lastLevel));
            }
            double gap = cost - own.bound();
            lastCost = cost;
            lastLevel = gap > 0
                    ? cost - Math.min(Math.max(depth, centre.penalty()), DEEPEST * gap)
                    : own.bound() - (1 - DEEPEST) * gap;
            return lastLevel;
        }

        /** Solves all scenarios, and returns false if one is unbounded. */
        private boolean pass(double[] point, double[] given) {
            double[] multipliers = Dense.of(
                    given.length, k -> means.get(k).kind() == Statistic.Kind.MEAN ? given[k] : Math.max(0, given[k]));
            List<BlockAnswer> answers =
                    workers.evaluate(new Trial(point, false, new Round(1, own.gap()), new int[0], multipliers));
            answers.forEach(answer -> context.count(answer.solves(), answer.pivots()));
            List<Cut> exclusions = answers.stream()
                    .flatMap(answer -> answer.feasibilityCuts().stream())
                    .toList();
            exclusions.forEach(model::add);
            boolean isBounded = answers.stream().noneMatch(BlockAnswer::unbounded);
            if (exclusions.isEmpty() && isBounded) {
                take(point, multipliers, answers);
            }
            return isBounded;
        }
    }

    private void take(double[] point, double[] multipliers, List<BlockAnswer> answers) {
        Scenarios scenarios = program.scenarios();
        double[] all = answers.stream()
                .flatMapToDouble(answer -> Arrays.stream(answer.arguments()))
                .toArray();
        Cut cut = Cut.sum(
                answers.stream().flatMap(answer -> answer.cuts().stream()).toList());
        double[] gradient = cut.gradient().clone();
        double[] uses = new double[means.size()];
        double[][] arguments = new double[uses.length][0];
        for (int k = 0; k < uses.length; k++) {
            Statistic mean = means.get(k);
            int offset = k;
            double[] values = Dense.of(scenarios.count(), scenario -> all[scenario * uses.length + offset]);
            if (mean.column() == Statistic.NO_COLUMN) {
                arguments[k] = values;
                continue;
            }
            gradient[mean.column()] -= multipliers[k];
            uses[k] = mean.parameter()
                    * IntStream.range(0, values.length)
                            .mapToDouble(s -> scenarios.probability(s)
                                    * values[s]
                                    * (mean.kind() == Statistic.Kind.MEAN ? 1 : values[s]))
                            .sum();
        }
        model.add(new Cut(cut.groups(), gradient, cut.constant()));
        double cost = answers.stream().mapToDouble(BlockAnswer::cost).sum() - Dense.dot(multipliers, uses);
        mixes.add(new RestrictedMaster.Pass(point, multipliers, cost, uses, arguments));
    }
}
