package org.recourse.solver.lshaped.branchandcut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.Status;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Estimate;
import org.recourse.api.lshaped.Round;
import org.recourse.api.lshaped.Step;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.wire.Decoder;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.solver.cuts.CutModel;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.lshaped.linear.BlockAnswer;
import org.recourse.solver.lshaped.linear.CutJob;
import org.recourse.solver.lshaped.linear.Evaluation;
import org.recourse.solver.lshaped.linear.LShapedMethod;
import org.recourse.solver.lshaped.linear.Masters;
import org.recourse.solver.lshaped.linear.Partition;
import org.recourse.solver.lshaped.linear.Reweighting;
import org.recourse.solver.lshaped.linear.ScenarioClusters;
import org.recourse.solver.lshaped.linear.Trial;
import org.recourse.solver.workers.Workers;

/** Passes over the linear subproblems that are waited for in full. Their cuts go into the model. */
public final class LinearPasses {
    private static final int MAX_CAUSES = 20;

    /** Means that miss more than this share of the cost would leave the relaxation's work to the tree. */
    private static final double FAR_BELOW = 0.05;

    final Partition partition;
    final List<Cut> feasibilityCuts = new ArrayList<>();

    private final Program program;
    private final CutModel model;
    private final @Nullable Reweighting reweighting;
    private final Workers<Trial, BlockAnswer> workers;
    private final SolveContext context;
    private final Map<Optional<String>, Conflict> causes = new LinkedHashMap<>();

    /** The passes over the means of clusters, if the scenarios have such. */
    final @Nullable LinearPasses means;

    private final String name;
    private int[] binaries = {};
    private boolean hasEnded;
    private boolean meansMislead;

    /** The additions to the model that wait for the relaxation to end, or null once it has. */
    private @Nullable List<Runnable> held = new ArrayList<>();

    /** The cost of the linear recourse at a point, and the groups' optimality cuts there. */
    record Pass(double recourse, List<Cut> cuts) {}

    /** Takes a reweighting if the model's one θ is a measure of risk. Each group is then one scenario. */
    public LinearPasses(
            CutModel model,
            CutJob job,
            @Nullable Reweighting reweighting,
            Workers<Trial, BlockAnswer> workers,
            SolveContext context) {
        this(model, job, reweighting, workers, null, "", context);
    }

    /** Takes passes over the means of clusters, which stand in for the scenarios wherever a bound will do. */
    public LinearPasses(
            LinearPasses means, ScenarioClusters clusters, CutJob job, Workers<Trial, BlockAnswer> workers) {
        this(means.model, job, null, workers, means, clusters.name(), means.context);
    }

    private LinearPasses(
            CutModel model,
            CutJob job,
            @Nullable Reweighting reweighting,
            Workers<Trial, BlockAnswer> workers,
            @Nullable LinearPasses means,
            String name,
            SolveContext context) {
        this.reweighting = reweighting;
        this.means = means;
        this.name = name;
        this.model = model;
        program = job.program();
        partition = job.partition;
        this.workers = workers;
        this.context = context;
    }

    /** Returns whether the model has come from a solve that had ended the relaxation, and so no longer bounds it. */
    public boolean resumesAfterRelaxation() {
        hasEnded = context.checkpoint()
                .keep(
                        partition.name() + name + " whole",
                        () -> List.of(hasEnded),
                        (ended, out) -> out.flag(ended),
                        Decoder::flag)
                .contains(true);
        return hasEnded;
    }

    /** Returns what a checkpoint calls the relaxation. */
    public String relaxationName() {
        return " relaxation" + name;
    }

    /** Solves the relaxation, in which any means stand in for their clusters. It fails if they do that badly. */
    public Outcome relax(Masters masters, Ledger relaxed, Optional<double[]> start) {
        if (means == null) {
            return new LShapedMethod(masters, partition, reweighting, workers, context).run(start);
        }
        Outcome outcome = means.relax(masters, relaxed, start.filter(model::admits));
        if (outcome.status() == Status.OPTIMAL) {
            Estimate best = relaxed.incumbent();
            double cost =
                    model.base().objectiveAt(best.point()) + at(best.point()).recourse();
            meansMislead = !(cost - best.cost() <= FAR_BELOW * Math.abs(best.cost()));
        }
        return meansMislead ? outcome.withStatus(Status.FAILED) : outcome;
    }

    /** Returns whether the means have turned out far cheaper than their clusters, or feasible where those are not. */
    public boolean meansMislead() {
        return meansMislead;
    }

    /** Ends the relaxation, which the model then no longer bounds. Later cuts may take these columns to be 0 or 1. */
    public void endRelaxation(int[] binaryColumns) {
        binaries = binaryColumns;
        if (means != null) {
            means.endRelaxation(binaryColumns);
        }
        Objects.requireNonNull(held).forEach(Runnable::run);
        held = null;
        hasEnded = true;
    }

    /** Adds a cut for each group, or none, as made for the scenarios of the relaxation in their own order. */
    public void addFloors(BiFunction<Program, Partition, List<Cut>> floors) {
        LinearPasses relaxing = means == null ? this : means;
        List<Cut> cuts = floors.apply(relaxing.program, relaxing.partition);
        if (!cuts.isEmpty()) {
            combined(cuts, new double[model.base().columnCount()]).forEach(model::add);
        }
    }

    /** Adds a cut that holds at integer-feasible points only. */
    void addIntegerCut(Cut cut) {
        Runnable addition = cut.isFeasibility() ? () -> exclude(cut) : () -> model.add(cut);
        if (held == null) {
            addition.run();
        } else {
            held.add(addition);
        }
    }

    Pass at(double[] point) {
        Trial trial = new Trial(point, false, new Round(1, Double.POSITIVE_INFINITY), binaries);
        Evaluation evaluation = new Evaluation(trial, Step.to(new Estimate(point, Double.NaN)), partition, reweighting);
        List<Cut> cuts = new ArrayList<>();
        int timestamp = workers.submit(trial);
        workers.gather(
                reply -> {
                    BlockAnswer answer = reply.value();
                    context.count(answer.solves(), answer.pivots());
                    answer.feasibilityCuts().forEach(this::exclude);
                    if (reply.work().timestamp() == timestamp) {
                        cuts.addAll(evaluation.add(reply.work().block(), answer));
                    }
                },
                () -> !evaluation.isComplete());
        // The cuts of all scenarios would contradict the costs of the means, so they wait for the relaxation to end.
        cuts.forEach(means == null ? model::add : this::addIntegerCut);
        return new Pass(evaluation.expectedCost(), reweighting == null ? cuts : evaluation.blockCuts());
    }

    /** Returns the model's cuts for those of all groups, at a point. */
    List<Cut> combined(List<Cut> cuts, double[] point) {
        return reweighting == null ? cuts : List.of(reweighting.cut(cuts, point, false));
    }

    /** Returns the second stage's cost, given each group's share of the expected one. */
    double total(double[] shares) {
        return reweighting == null ? Arrays.stream(shares).reduce(0, Tolerance::sum) : reweighting.of(shares, false);
    }

    private void exclude(Cut cut) {
        model.add(cut);
        feasibilityCuts.add(cut);
        if (causes.size() < MAX_CAUSES) {
            cut.causes().forEach(cause -> causes.putIfAbsent(cause.scenario(), cause));
        }
    }

    /** Returns the verdict on a program in which the cuts have left no integer-feasible point. */
    public Outcome infeasible() {
        return Outcome.infeasible(List.copyOf(causes.values()))
                .withMessage("The constraints can be met, but not with whole values in the integer columns.");
    }
}
