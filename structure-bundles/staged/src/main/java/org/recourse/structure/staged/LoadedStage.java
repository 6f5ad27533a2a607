package org.recourse.structure.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.SolveException;
import org.recourse.api.engine.Engine;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.Row;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.StageProblem;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Dense;
import org.recourse.structure.vertical.SecondStage;

/**
 * One engine's copy of a stage. It holds few of its cost-to-go's cuts: a solve loads those that its answer violates, in
 * place of the ones that have been slack for longest.
 */
final class LoadedStage implements StageProblem {
    private static final int FEWEST_ROWS = 8;
    private static final int MOST_CAUSES = 2000;
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] NOTHING = {};

    private final StageForm form;
    private final SecondStage problem;
    private final int width;

    /** The rows grow to this many, and beyond it only if all are needed at once. */
    private final int usualRows;

    /** The cut in each added row that is in use, and the last solve that needed it. */
    private final List<Cut> loaded = new ArrayList<>();

    private long[] lastNeeded = new long[1];
    private long solves;

    /** Whether the first row still says that θ is at least 0, for want of a cut. */
    private boolean isGuessing = true;

    private double discount = 1;
    private double[] state = NOTHING;
    private boolean isRay;
    private boolean isPlaced;

    /** Whether a search has changed some limits, so that the duals give no cut. */
    private boolean isLimited;

    LoadedStage(StageForm form, Selection<Engine> engine) {
        this.form = form;
        problem = form.split.open(engine);
        width = form.cutColumns.length - 1;
        usualRows = FEWEST_ROWS + 2 * width;
        loaded.add(Cut.optimality(new double[width], 0));
        problem.addRows(List.of(form.row(loaded.get(0))));
    }

    @Override
    public StageSolution solve(
            PolicyGraph.Edge edge, double[] at, boolean alongRay, CutPool costToGo, BooleanSupplier stop) {
        moveTo(at, alongRay);
        isLimited = false;
        solves++;
        if (edge.discount() != discount) {
            discount = edge.discount();
            problem.solver().setCost(form.cutColumns[width], discount * form.thetaUnit);
        }
        if (isGuessing && !costToGo.optimalityCuts().isEmpty()) {
            isGuessing = false;
            put(
                    0,
                    costToGo.optimalityCuts()
                            .get(
                                    form.hasIntegers
                                            ? 0
                                            : costToGo.optimalityCuts().size() - 1));
        }
        if (form.hasIntegers) {
            loadAll(costToGo);
        }
        return withViolatedCuts(edge, costToGo, () -> problem.resolve(edge.values(), stop));
    }

    /** Solves the last solve's program with the limits that have been changed since. */
    StageSolution solveAgain(PolicyGraph.Edge edge, CutPool costToGo, BooleanSupplier stop) {
        solves++;
        return withViolatedCuts(edge, costToGo, () -> problem.resolve(stop));
    }

    void limit(int column, double lower, double upper) {
        isLimited = true;
        problem.solver().setColumnLimits(column, lower, upper);
    }

    Interval bounds(int column) {
        return problem.bounds(column);
    }

    double value(int column) {
        return problem.value(column);
    }

    /** Returns what the engine has minimized, and then the bound that it has proved on that. */
    double objective() {
        return problem.cost();
    }

    double bound() {
        return form.hasIntegers ? Math.min(problem.integerBound(), objective()) : objective();
    }

    private StageSolution withViolatedCuts(PolicyGraph.Edge edge, CutPool costToGo, Supplier<LpStatus> solver) {
        while (true) {
            LpStatus status = resolve(solver);
            if (status == LpStatus.INFEASIBLE || status == LpStatus.STOPPED) {
                Cut cut = status == LpStatus.STOPPED || !givesCuts() ? noCut() : feasibilityCut(edge);
                return new StageSolution(status, false, INFINITY, 0, INFINITY, NOTHING, cut, NOTHING);
            }
            boolean isDirection = isRay || status == LpStatus.UNBOUNDED;
            double[] next = leaving(isDirection);
            double theta = form.thetaUnit * problem.value(form.cutColumns[width]);
            if (form.hasIntegers) {
                return solution(status, edge, next, theta);
            }
            Optional<Cut> violated = costToGo.mostViolated(next, theta, isDirection, loaded::contains);
            noteNeeded(status == LpStatus.OPTIMAL);
            if (violated.isEmpty()) {
                return solution(status, edge, next, theta);
            }
            load(violated.get());
        }
    }

    @Override
    public void setRough(boolean isRough) {
        problem.solver().setRough(isRough);
    }

    @Override
    public double[] values() {
        return Dense.of(form.stage.columnCount(), problem::value);
    }

    @Override
    public double[] duals() {
        return form.hasIntegers ? NOTHING : Arrays.copyOf(problem.duals(), form.stage.rowCount());
    }

    @Override
    public double reducedCost(int column) {
        return problem.reducedCost(column);
    }

    @Override
    public long pivots() {
        return problem.pivots();
    }

    @Override
    public void close() {
        problem.close();
    }

    private LpStatus resolve(Supplier<LpStatus> solver) {
        try {
            return solver.get();
        } catch (SolveException failure) {
            throw new SolveException("Stage " + (form.number + 1) + ": " + failure.getMessage(), failure);
        }
    }

    private void moveTo(double[] at, boolean alongRay) {
        if (isPlaced && isRay == alongRay && Arrays.equals(state, at)) {
            return;
        }
        isPlaced = true;
        state = at;
        isRay = alongRay;
        if (form.isLagrangian) {
            problem.moveTo(NOTHING);
            IntStream.range(0, at.length).forEach(k -> problem.solver().setCost(form.copies[k], -at[k]));
        } else if (isRay) {
            problem.moveAlong(form.entering.states(at, true));
        } else {
            problem.moveTo(form.entering.states(at, false));
        }
    }

    private double[] leaving(boolean isDirection) {
        return isDirection ? Dense.of(width, k -> problem.value(form.cutColumns[k])) : form.leavingAt(problem::value);
    }

    private StageSolution solution(LpStatus status, PolicyGraph.Edge edge, double[] next, double theta) {
        boolean isGuess = isGuessing && edge.target() != PolicyGraph.END;
        if (status == LpStatus.UNBOUNDED) {
            double[] ray = Dense.largest(next) == 0 ? new double[width] : Dense.normalized(next);
            return new StageSolution(status, isGuess, -INFINITY, 0, -INFINITY, ray, noCut(), NOTHING);
        }
        Cut cut = givesCuts() ? dualCut() : noCut();
        double cost = problem.costBeforeLastColumn();
        return new StageSolution(
                status,
                isGuess,
                cost,
                theta,
                cost + discount * theta,
                next,
                cut,
                givesCuts() ? problem.rates() : NOTHING);
    }

    private boolean givesCuts() {
        return !form.hasIntegers && !form.isLagrangian && !isLimited;
    }

    private Cut dualCut() {
        double[] gradient = new double[form.entering.ranges.size()];
        double constant = problem.addCut(1, gradient);
        return form.entering.onComponents(Cut.optimality(gradient, constant));
    }

    private Cut noCut() {
        return Cut.optimality(new double[state.length], -INFINITY);
    }

    /** Returns the cut of the Farkas ray, with slopes of about 1, and all the constraints that it rests on. */
    private Cut feasibilityCut(PolicyGraph.Edge edge) {
        Cut ray = dualCut();
        double[] gradient = ray.gradient();
        double constant = ray.constant();
        double size = Dense.largest(gradient);
        double unit = Math.scalb(1.0, Math.getExponent(size > 0 ? size : constant));
        Set<Conflict> causes = new LinkedHashSet<>();
        List<String> own = problem.conflict().constraints().stream()
                .filter(name -> !name.startsWith("state "))
                .toList();
        causes.add(new Conflict(form.number == 0 ? Optional.empty() : Optional.of(edge.name()), own));
        for (int row = 0; row < loaded.size() && causes.size() < MOST_CAUSES; row++) {
            causes.addAll(
                    problem.dualOfAdded(row) == 0 ? List.of() : loaded.get(row).causes());
        }
        return Cut.feasibility(
                Arrays.stream(gradient).map(slope -> slope / unit).toArray(), constant / unit, List.copyOf(causes));
    }

    /** An integer engine does best with all cuts at once. */
    private void loadAll(CutPool costToGo) {
        Set<Cut> had = new HashSet<>(loaded.subList(1, loaded.size()));
        List<Cut> missing =
                costToGo.all().stream().filter(cut -> !had.contains(cut)).toList();
        loaded.addAll(missing);
        problem.addRows(missing.stream().map(form::row).toList());
    }

    /** Adding rows costs an engine more than changing them, so they are added in advance, as spare copies. */
    private void load(Cut cut) {
        if (loaded.size() == lastNeeded.length) {
            int oldest = isGuessing ? loaded.size() - 1 : 0;
            for (int row = 1; row < loaded.size(); row++) {
                oldest = lastNeeded[row] < lastNeeded[oldest] ? row : oldest;
            }
            if (loaded.size() >= usualRows && lastNeeded[oldest] < solves) {
                put(oldest, cut);
                return;
            }
            Row row = form.row(cut);
            int more = Math.max(2, Math.min(loaded.size(), usualRows - loaded.size()));
            problem.addRows(Collections.nCopies(
                    more, new Row(row.columns(), row.values(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
            lastNeeded = Arrays.copyOf(lastNeeded, loaded.size() + more);
        }
        loaded.add(cut);
        put(loaded.size() - 1, cut);
    }

    private void put(int row, Cut cut) {
        loaded.set(row, cut);
        lastNeeded[row] = solves;
        problem.replaceRow(row, form.row(cut));
    }

    /** Without duals to tell, all rows count as needed. */
    private void noteNeeded(boolean hasDuals) {
        for (int row = 0; row < loaded.size(); row++) {
            lastNeeded[row] = !hasDuals || problem.dualOfAdded(row) != 0 ? solves : lastNeeded[row];
        }
    }
}
