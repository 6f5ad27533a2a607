package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.support.Dense;
import org.recourse.support.Plane;

/** The cuts on one future cost. Any number of threads may read them while nobody adds one. */
final class Planes {
    /** What follows the last stage. Nothing is ever added to it. */
    static final Planes NONE = new Planes(0, List.of());

    final List<Plane> limits = new ArrayList<>();
    final List<Plane> cuts = new ArrayList<>();

    /** The cuts' slopes by state, and last their constants, for loops that the compiler vectorizes. */
    private final double[][] columns;

    Planes(int width, List<Plane> planes) {
        columns = new double[width + 1][planes.size() + 1];
        planes.forEach(this::add);
    }

    /** Copies another's cuts. */
    Planes(Planes other) {
        limits.addAll(other.limits);
        cuts.addAll(other.cuts);
        columns = new double[other.columns.length][];
        Arrays.setAll(columns, k -> Arrays.copyOf(other.columns[k], cuts.size() + 1));
    }

    List<Plane> all() {
        return Stream.concat(limits.stream(), cuts.stream()).toList();
    }

    void add(Plane plane) {
        if (plane.isLimit()) {
            limits.add(plane);
            return;
        }
        for (int k = 0; k < columns.length; k++) {
            if (cuts.size() == columns[k].length) {
                columns[k] = Arrays.copyOf(columns[k], 2 * cuts.size());
            }
            columns[k][cuts.size()] = k < plane.gradient().length ? plane.gradient()[k] : plane.constant();
        }
        cuts.add(plane);
    }

    /** Returns the future cost that the cuts give a state. */
    double valueAt(double[] state, boolean isRay) {
        return cuts.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : highest(state, isRay, new double[cuts.size()]).valueAt(state, isRay);
    }

    /** Returns whether a plane says more at a state, or along a ray, than these do. */
    boolean isNews(Plane plane, double[] state, boolean isRay) {
        if (plane.isLimit()) {
            return !limits.contains(plane);
        }
        return cuts.isEmpty() || plane.exceeds(valueAt(state, isRay), state, isRay);
    }

    /**
     * Returns the plane that a state and its future cost break most, limits first.
     *
     * @param isMet says which planes an engine has been given, and has met within its tolerance
     * @param room at least as long as the list of cuts
     */
    @Nullable
    Plane broken(double[] state, double future, boolean isRay, Predicate<Plane> isMet, double[] room) {
        Plane worst = null;
        double most = 0;
        for (Plane limit : limits) {
            double value = limit.valueAt(state, isRay);
            if (value > most && limit.exceeds(0, state, isRay) && !isMet.test(limit)) {
                worst = limit;
                most = value;
            }
        }
        if (worst != null || cuts.isEmpty()) {
            return worst;
        }
        Plane highest = highest(state, isRay, room);
        return highest.exceeds(future, state, isRay) && !isMet.test(highest) ? highest : null;
    }

    private Plane highest(double[] state, boolean isRay, double[] values) {
        int count = cuts.size();
        if (isRay) {
            Arrays.fill(values, 0, count, 0);
        } else {
            System.arraycopy(columns[state.length], 0, values, 0, count);
        }
        for (int k = 0; k < state.length; k++) {
            Dense.add(values, state[k], columns[k], count);
        }
        int best = 0;
        double most = values[0];
        for (int cut = 1; cut < count; cut++) {
            if (values[cut] > most) {
                most = values[cut];
                best = cut;
            }
        }
        return cuts.get(best);
    }
}
