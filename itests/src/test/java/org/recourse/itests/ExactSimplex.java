package org.recourse.itests;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A textbook simplex method and branch and bound in exact fractions. It shares nothing with the engines. */
final class ExactSimplex {
    private static final int MAX_NODES = 2000;

    /** Each row gives a basic variable by the others. The last row is the objective. A missing limit is null. */
    private final BigFraction[][] rows;

    private final int[] basic;
    private final int[] nonbasic;
    private final BigFraction[] lower;
    private final BigFraction[] upper;
    private final BigFraction[] value;
    private final BitSet integers;
    private BigFraction[] best;
    private int nodes;

    /** Thrown when a search would take too long to tell anything. */
    static final class TooHard extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Takes the rows and then the costs, and the limits of the columns and then of the rows. */
    ExactSimplex(BigFraction[][] rows, double[] lowers, double[] uppers, BitSet integers) {
        int columns = rows[0].length;
        this.rows = rows;
        this.integers = integers;
        nonbasic = IntStream.range(0, columns).toArray();
        basic = IntStream.range(columns, columns + rows.length).toArray();
        value = new BigFraction[columns + rows.length];
        Arrays.fill(value, BigFraction.ZERO);
        lower = Arrays.copyOf(limits(lowers), value.length);
        upper = Arrays.copyOf(limits(uppers), value.length);
    }

    /** Returns the optimum, which is infinite if there is none. */
    double solve() {
        if (!makeFeasible()) {
            return Double.POSITIVE_INFINITY;
        }
        boolean isBounded = minimize();
        if (!isBounded) {
            Arrays.fill(rows[rows.length - 1], BigFraction.ZERO);
        }
        search();
        if (best == null) {
            return Double.POSITIVE_INFINITY;
        }
        return isBounded ? best[best.length - 1].doubleValue() : Double.NEGATIVE_INFINITY;
    }

    /** Returns a column's value at the optimum. */
    double value(int column) {
        return best == null ? 0 : best[column].doubleValue();
    }

    private void search() {
        if (++nodes > MAX_NODES) {
            throw new TooHard();
        }
        int last = value.length - 1;
        if (!makeFeasible() || !minimize() || (best != null && less(best[last], value[last], true))) {
            return;
        }
        int column = integers.stream()
                .filter(candidate -> !value[candidate].getDenominator().abs().equals(BigInteger.ONE))
                .findFirst()
                .orElse(-1);
        if (column < 0) {
            best = value.clone();
            return;
        }
        BigFraction floor = BigFraction.of(
                value[column].bigDecimalValue(0, RoundingMode.FLOOR).toBigInteger());
        // The side toward zero goes first, or the search could descend for ever.
        for (boolean down : new boolean[] {floor.signum() >= 0, floor.signum() < 0}) {
            BigFraction[] limits = down ? upper : lower;
            BigFraction old = limits[column];
            limits[column] = down ? floor : floor.add(1);
            search();
            limits[column] = old;
        }
    }

    /** Pivots out the violated variable of least number, by Bland's rule. */
    private boolean makeFeasible() {
        for (int variable = 0; variable < value.length; variable++) {
            if (less(upper[variable], lower[variable], false)) {
                return false;
            }
        }
        for (int place = 0; place < nonbasic.length; place++) {
            move(place, nearest(nonbasic[place]).subtract(value[nonbasic[place]]));
        }
        while (true) {
            int row = least(basic, other -> nearest(basic[other]) != value[basic[other]]);
            if (row < 0) {
                return true;
            }
            BigFraction change = nearest(basic[row]).subtract(value[basic[row]]);
            int place = least(nonbasic, other -> canMove(nonbasic[other], change.signum() * rows[row][other].signum()));
            if (place < 0) {
                return false;
            }
            move(place, change.divide(rows[row][place]));
            pivot(row, place);
        }
    }

    /** Returns false if the cost has no limit. */
    private boolean minimize() {
        BigFraction[] costs = rows[rows.length - 1];
        while (true) {
            int place = least(nonbasic, other -> canMove(nonbasic[other], -costs[other].signum()));
            if (place < 0) {
                return true;
            }
            int sign = -costs[place].signum();
            BigFraction step = room(nonbasic[place], sign);
            int blocking = -1;
            for (int row = 0; row < rows.length; row++) {
                BigFraction room = room(basic[row], sign * rows[row][place].signum());
                BigFraction reach = room == null ? null : room.divide(rows[row][place].abs());
                if (reach != null
                        && (step == null || less(reach, step, blocking >= 0 && basic[row] < basic[blocking]))) {
                    step = reach;
                    blocking = row;
                }
            }
            if (step == null) {
                return false;
            }
            move(place, step.multiply(sign));
            if (blocking >= 0) {
                pivot(blocking, place);
            }
        }
    }

    private void move(int place, BigFraction change) {
        value[nonbasic[place]] = value[nonbasic[place]].add(change);
        for (int row = 0; row < rows.length; row++) {
            value[basic[row]] = value[basic[row]].add(change.multiply(rows[row][place]));
        }
    }

    private void pivot(int row, int place) {
        BigFraction inverse = rows[row][place].reciprocal();
        Arrays.setAll(
                rows[row],
                other -> other == place
                        ? inverse
                        : rows[row][other].multiply(inverse).negate());
        for (BigFraction[] line : rows) {
            BigFraction factor = line[place];
            if (line != rows[row] && factor.signum() != 0) {
                line[place] = BigFraction.ZERO;
                Arrays.setAll(line, other -> line[other].add(factor.multiply(rows[row][other])));
            }
        }
        int leaving = basic[row];
        basic[row] = nonbasic[place];
        nonbasic[place] = leaving;
    }

    private BigFraction nearest(int variable) {
        if (less(value[variable], lower[variable], false)) {
            return lower[variable];
        }
        return less(upper[variable], value[variable], false) ? upper[variable] : value[variable];
    }

    private boolean canMove(int variable, int sign) {
        return sign != 0
                && (room(variable, sign) == null || room(variable, sign).signum() > 0);
    }

    private BigFraction room(int variable, int sign) {
        BigFraction limit = sign > 0 ? upper[variable] : lower[variable];
        return limit == null || sign == 0
                ? null
                : limit.subtract(value[variable]).abs();
    }

    private static int least(int[] variables, IntPredicate qualifies) {
        return IntStream.range(0, variables.length)
                .filter(qualifies)
                .reduce((first, second) -> variables[first] < variables[second] ? first : second)
                .orElse(-1);
    }

    private static boolean less(BigFraction first, BigFraction second, boolean orEqual) {
        return first != null && second != null && first.subtract(second).signum() < (orEqual ? 1 : 0);
    }

    private static BigFraction[] limits(double[] values) {
        return Arrays.stream(values)
                .mapToObj(limit -> Double.isFinite(limit) ? BigFraction.from(limit) : null)
                .toArray(BigFraction[]::new);
    }
}
