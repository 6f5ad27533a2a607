package org.recourse.engine.highs.adapter;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.recourse.api.engine.Row;
import org.recourse.engine.support.Basis;
import org.recourse.engine.support.Claim;
import org.recourse.engine.support.Method;
import org.recourse.engine.support.Model;
import org.recourse.engine.support.Task;
import org.recourse.support.Tolerance;

/**
 * One run of HiGHS, in an instance made for it. An instance that is kept remembers scaling, weights and random numbers,
 * so its answers would depend on earlier solves.
 */
final class HighsCall {
    /** Recourse has threads of its own, and one thread keeps a search repeatable. */
    private static final Map<String, Object> ALWAYS =
            Map.of("threads", 1, "small_matrix_value", 1e-12, "mip_abs_gap", 0.0);

    private static final Consumer<Runnable> MUTED = MutedOutput.runner();

    private final Pointer highs;
    private final Model model;
    private final Task task;
    private final double costUnit;

    private HighsCall(Pointer highs, Model model, Task task) {
        this.highs = highs;
        this.model = model;
        this.task = task;
        costUnit = model.hasIntegers() ? costUnit(model.cost()) : 1;
    }

    /** Returns a method that starts from the task's basis, if it has one. */
    static Method warm(Map<String, Object> options) {
        return (model, task) -> solve(model, task, options, task.startFor(model));
    }

    static Method cold(Map<String, Object> options) {
        return (model, task) -> solve(model, task, options, Optional.empty());
    }

    private static Claim solve(Model model, Task task, Map<String, Object> options, Optional<Basis> start) {
        Pointer highs = Highs.create();
        HighsCall call = new HighsCall(highs, model, task);
        Highs.Listener listener = (event, message, report, reply, context) -> call.hear(event, report, reply);
        try {
            call.configure(options);
            // Set after the program, a listener gets a buffer for a whole solution, which is copied at every pivot.
            Highs.setCallback(highs, listener, null);
            if (!call.passModel()) {
                return Claim.of(Claim.Kind.FAILED);
            }
            start.ifPresent(call::passBasis);
            call.run();
            return call.claim();
        } finally {
            Highs.destroy(highs);
            Reference.reachabilityFence(listener);
        }
    }

    private void configure(Map<String, Object> options) {
        set("output_flag", false);
        ALWAYS.forEach(this::set);
        options.forEach(this::set);
        if (model.hasIntegers()) {
            // The margin leaves room for rounding the integers afterwards.
            set("mip_rel_gap", 0.99 * task.gap());
        } else if (model.isQuadratic()) {
            // The active-set method can cycle, and cannot be interrupted.
            set("qp_iteration_limit", 200 + 20 * (model.columnCount() + model.rowCount()));
        }
    }

    /** Sets an option by its type. HiGHS would read a number given as text in the format of the process's locale. */
    private void set(String option, Object value) {
        int status;
        if (value instanceof Boolean flag) {
            status = Highs.setBoolOptionValue(highs, option, flag ? 1 : 0);
        } else if (value instanceof Integer count) {
            status = Highs.setIntOptionValue(highs, option, count);
        } else if (value instanceof Double number) {
            status = Highs.setDoubleOptionValue(highs, option, number);
        } else {
            status = Highs.setStringOptionValue(highs, option, (String) value);
        }
        if (status == Highs.ERROR) {
            throw new IllegalStateException("HiGHS refuses the option " + option + "=" + value + ".");
        }
    }

    private boolean passModel() {
        int rowCount = model.rowCount();
        int[] starts = new int[rowCount + 1];
        double[] lower = new double[rowCount];
        double[] upper = new double[rowCount];
        for (int index = 0; index < rowCount; index++) {
            Row row = model.rows().get(index);
            starts[index + 1] = starts[index] + row.columns().length;
            lower[index] = row.lower();
            upper[index] = row.upper();
        }
        int[] columns = new int[starts[rowCount]];
        double[] values = new double[columns.length];
        for (int index = 0; index < rowCount; index++) {
            Row row = model.rows().get(index);
            System.arraycopy(row.columns(), 0, columns, starts[index], row.columns().length);
            System.arraycopy(row.values(), 0, values, starts[index], row.values().length);
        }
        int status = Highs.call(
                "passMip",
                highs,
                model.columnCount(),
                rowCount,
                columns.length,
                Highs.BY_ROWS,
                Highs.MINIMIZE,
                model.constant() / costUnit,
                Arrays.stream(model.cost()).map(cost -> cost / costUnit).toArray(),
                model.lower(),
                model.upper(),
                lower,
                upper,
                starts,
                columns,
                values,
                model.hasIntegers() ? integrality() : null);
        if (status != Highs.ERROR && model.isQuadratic()) {
            int[] diagonal = IntStream.range(0, model.columnCount()).toArray();
            status = Highs.passHessian(
                    highs, diagonal.length, diagonal.length, Highs.TRIANGULAR, diagonal, diagonal, model.curvature());
        }
        return status != Highs.ERROR;
    }

    /**
     * The tolerances of a search are absolute, so small costs, such as those times a probability, are scaled up to 1,
     * as far as the largest allows.
     */
    private static double costUnit(double[] costs) {
        double[] sizes = Arrays.stream(costs)
                .map(Math::abs)
                .filter(size -> size > 0)
                .sorted()
                .toArray();
        double unit = sizes.length == 0 ? 1 : Math.max(sizes[0], sizes[sizes.length - 1] / (100 * Tolerance.FAR));
        return Math.scalb(1.0, Math.min(0, Math.getExponent(unit)));
    }

    private int[] integrality() {
        int[] kinds = new int[model.columnCount()];
        model.integers().stream().forEach(column -> kinds[column] = 1);
        return kinds;
    }

    /** HiGHS repairs a basis that is singular or has the wrong number of basic variables. */
    private void passBasis(Basis basis) {
        int[] columns = new int[model.columnCount()];
        int[] rows = new int[model.rowCount()];
        Arrays.setAll(columns, column -> basis.codes()[column]);
        Arrays.setAll(rows, row -> basis.codes()[columns.length + row]);
        if (rows.length > 0 && Highs.setBasis(highs, columns, rows) != Highs.ERROR) {
            set("solver", "simplex");
        }
    }

    private void run() {
        Highs.startCallback(highs, Highs.SIMPLEX_INTERRUPT);
        Highs.startCallback(highs, Highs.INTERIOR_POINT_INTERRUPT);
        Highs.startCallback(highs, Highs.IMPROVING_SOLUTION);
        Highs.startCallback(highs, Highs.INTEGER_INTERRUPT);
        MUTED.accept(() -> Highs.run(highs));
        task.count(info("simplex_iteration_count"));
        task.count(info("ipm_iteration_count"));
        task.count(info("qp_iteration_count"));
    }

    private void hear(int event, Pointer report, Pointer reply) {
        if (event == Highs.IMPROVING_SOLUTION) {
            task.offer(
                    model, Highs.getCallbackDataOutItem(report, "mip_solution").getDoubleArray(0, model.columnCount()));
            return;
        }
        if (event == Highs.INTEGER_INTERRUPT && !task.isCancelled()) {
            task.prove(
                    model,
                    costUnit
                            * Highs.getCallbackDataOutItem(report, "mip_dual_bound")
                                    .getDouble(0));
        }
        if (task.isCancelled()) {
            reply.setInt(0, 1);
        }
    }

    private Claim claim() {
        if (!model.hasIntegers() && !model.isQuadratic() && info("basis_validity") == 1) {
            keepBasis();
        }
        return switch (Highs.getModelStatus(highs)) {
            case Highs.OPTIMAL -> optimum();
            case Highs.INFEASIBLE -> Claim.of(Claim.Kind.INFEASIBLE);
            case Highs.UNBOUNDED, Highs.UNBOUNDED_OR_INFEASIBLE -> Claim.of(Claim.Kind.NO_OPTIMUM);
            // A quadratic solve that cycles or misses a tolerance is often at or near the optimum, and all claims are
            // checked.
            default -> model.isQuadratic() ? optimum() : Claim.of(Claim.Kind.FAILED);
        };
    }

    private Claim optimum() {
        double[] point = new double[model.columnCount()];
        double[] duals = new double[model.rowCount()];
        Highs.getSolution(highs, point, null, null, duals);
        if (!model.hasIntegers()) {
            return Claim.optimum(point, duals);
        }
        double[] bound = {Double.NEGATIVE_INFINITY};
        Highs.getDoubleInfoValue(highs, "mip_dual_bound", bound);
        return Claim.integerOptimum(point, costUnit * bound[0]);
    }

    private void keepBasis() {
        int[] columns = new int[model.columnCount()];
        int[] rows = new int[model.rowCount()];
        Highs.getBasis(highs, columns, rows);
        byte[] codes = new byte[columns.length + rows.length];
        for (int variable = 0; variable < codes.length; variable++) {
            codes[variable] = (byte) (variable < columns.length ? columns[variable] : rows[variable - columns.length]);
        }
        task.endedAt(model, new Basis(codes, Highs.BASIC));
    }

    private int info(String name) {
        int[] value = {0};
        Highs.getIntInfoValue(highs, name, value);
        return value[0];
    }
}
