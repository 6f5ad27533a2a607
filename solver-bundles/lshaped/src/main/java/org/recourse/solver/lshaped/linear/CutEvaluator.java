package org.recourse.solver.lshaped.linear;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.structure.Subproblem;

/** Solves the scenarios of a block at a trial, and turns their duals into cuts. */
final class CutEvaluator implements Evaluator<Trial, BlockAnswer> {
    private final CutJob job;
    private final Subproblem subproblem;
    private final Partition partition;
    private int timestamp = -1;
    private @Nullable Seeds seeds;

    /** The block's last start so far, and its pivots. */
    private Seeds.@Nullable Start last;

    private long pivots;

    CutEvaluator(CutJob job, Subproblem subproblem) {
        this.job = job;
        this.subproblem = subproblem;
        partition = job.partition;
    }

    @Override
    public Optional<BlockAnswer> evaluate(Decision<Trial> decision, int block, BooleanSupplier stop) {
        Trial trial = decision.value();
        moveTo(decision);
        int first = partition.startOfBlock(block);
        int end = partition.endOfBlock(block);
        last = null;
        pivots = 0;
        AnswerBuilder answer = new AnswerBuilder(trial, job.argumentColumns);
        for (int scenario = first; scenario < end; scenario++) {
            // A like scenario's optimum at this trial is nearer than its own at the last, and needs no new factors.
            LpStatus status = job.isClustered() && scenario > first
                    ? counted(scenario, null, stop)
                    : solveFromSaved(scenario, trial.isRay(), stop);
            if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
                return Optional.empty();
            }
            answer.add(subproblem, status, job.scenarios.probability(scenario));
            int group = partition.groupOf(scenario);
            if (scenario + 1 == Math.min(end, partition.endOfGroup(group))) {
                answer.endGroup(group);
            }
        }
        return Optional.of(answer.build(cuts -> job.combine(block, cuts, trial), end - first, pivots));
    }

    @Override
    public void close() {
        subproblem.close();
    }

    private LpStatus solveFromSaved(int scenario, boolean isRay, BooleanSupplier stop) {
        Seeds.Start own = isRay ? null : job.starts[scenario];
        Seeds.Start start = own != null && own.isOptimal() ? own : better(own, seeds().nearest(scenario, last, stop));
        LpStatus status = counted(scenario, start.state(), stop);
        if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
            return LpStatus.STOPPED;
        }
        boolean isSharedOptimum = start.isOptimal() && start.scenario() != scenario;
        last = status != LpStatus.OPTIMAL && isSharedOptimum
                ? start
                : saved(scenario, own, status == LpStatus.OPTIMAL || start.isOptimal());
        if (!isRay) {
            job.starts[scenario] = last;
        }
        return status;
    }

    /** Solves from a state, or else from where the last solve has ended, and counts the pivots. */
    private LpStatus counted(int scenario, @Nullable WarmStart start, BooleanSupplier stop) {
        long before = subproblem.pivots();
        LpStatus status =
                start == null ? subproblem.solveNext(scenario, stop) : subproblem.solve(scenario, start, stop);
        pivots += subproblem.pivots() - before;
        return status;
    }

    /** A state that has only ever shown infeasibility is further from the optimum than another's optimum is. */
    private static Seeds.Start better(Seeds.@Nullable Start own, Seeds.Start other) {
        return own == null || other.isOptimal() ? other : own;
    }

    /** Saves the engine's state over the scenario's own last one. Those in its block that share it follow. */
    private Seeds.Start saved(int scenario, Seeds.@Nullable Start old, boolean isOptimal) {
        WarmStart state = subproblem.save(old != null && old.scenario() == scenario ? old.state() : null);
        // A new record for every solve would keep the collector busy with millions of scenarios.
        return old != null && old.state().equals(state) && old.isOptimal() == isOptimal
                ? old
                : new Seeds.Start(scenario, state, isOptimal);
    }

    private void moveTo(Decision<Trial> decision) {
        if (decision.timestamp() == timestamp) {
            return;
        }
        timestamp = decision.timestamp();
        seeds = null;
        subproblem.assumeBinary(decision.value().binaries());
        if (job.argumentColumns.length > 0) {
            subproblem.setMultipliers(decision.value().multipliers());
        }
        if (decision.value().isRay()) {
            subproblem.moveAlong(decision.value().values());
        } else {
            subproblem.moveTo(decision.value().values());
        }
    }

    /** Each thread solves its own seeds. That work is not counted, so that the counts repeat too. */
    private Seeds seeds() {
        seeds = seeds == null ? new Seeds(job.scenarios, job.width, subproblem) : seeds;
        return seeds;
    }
}
