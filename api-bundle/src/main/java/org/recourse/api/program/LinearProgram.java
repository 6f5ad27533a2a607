package org.recourse.api.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.recourse.internal.numerics.Feasibility;
import org.recourse.internal.numerics.Sum;

/**
 * An immutable linear program: optimize {@code constant + cost·x} subject to {@code rowLower ≤ Ax ≤ rowUpper} and
 * {@code columnLower ≤ x ≤ columnUpper}. A missing bound is infinite. Columns with a {@linkplain #curvature curvature}
 * make the objective a convex quadratic.
 */
public final class LinearProgram {
    private final Sense sense;
    private final double constant;
    private final double[] cost;
    private final double[] curvature;
    private final double[] columnLower;
    private final double[] columnUpper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final BitSet integers;
    private final SparseMatrix matrix;
    private final IntFunction<String> columnNames;
    private final IntFunction<String> rowNames;

    private LinearProgram(Builder builder) {
        sense = builder.sense;
        constant = builder.constant;
        cost = Arrays.copyOf(builder.cost, builder.columnCount);
        curvature = Arrays.copyOf(builder.curvature, builder.curvature.length == 0 ? 0 : builder.columnCount);
        columnLower = Arrays.copyOf(builder.columnLower, builder.columnCount);
        columnUpper = Arrays.copyOf(builder.columnUpper, builder.columnCount);
        rowLower = Arrays.copyOf(builder.rowLower, builder.rowCount);
        rowUpper = Arrays.copyOf(builder.rowUpper, builder.rowCount);
        integers = (BitSet) builder.integers.clone();
        matrix = builder.matrix.build(builder.rowCount, builder.columnCount);
        columnNames = builder.columnNames;
        rowNames = builder.rowNames;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts as a copy of this program. */
    public Builder toBuilder() {
        Builder builder = builder().sense(sense).constant(constant).names(columnNames, rowNames);
        for (int row = 0; row < rowCount(); row++) {
            builder.addRow(rowLower[row], rowUpper[row]);
        }
        for (int column = 0; column < columnCount(); column++) {
            builder.addCopy(this, column);
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                builder.addCoefficient(matrix.row(entry), column, matrix.value(entry));
            }
        }
        return builder;
    }

    /** Returns this program if it minimizes, and otherwise the one that minimizes the negated objective. */
    public LinearProgram minimizing() {
        if (sense == Sense.MINIMIZE) {
            return this;
        }
        Builder builder = toBuilder().sense(Sense.MINIMIZE).constant(-constant);
        for (int column = 0; column < columnCount(); column++) {
            builder.cost(column, -cost[column]);
        }
        return builder.build();
    }

    public Sense sense() {
        return sense;
    }

    public double constant() {
        return constant;
    }

    public int columnCount() {
        return cost.length;
    }

    public int rowCount() {
        return rowLower.length;
    }

    public double cost(int column) {
        return cost[column];
    }

    /** Returns the weight {@code w ≥ 0} with which a column adds {@code w·x²/2} to a cost, or takes it off a profit. */
    public double curvature(int column) {
        return column < curvature.length ? curvature[column] : 0;
    }

    /** Returns the columns that have a curvature. */
    public int[] curvedColumns() {
        return IntStream.range(0, curvature.length)
                .filter(column -> curvature[column] > 0)
                .toArray();
    }

    public boolean isQuadratic() {
        return curvedColumns().length > 0;
    }

    public double columnLower(int column) {
        return columnLower[column];
    }

    public double columnUpper(int column) {
        return columnUpper[column];
    }

    public double rowLower(int row) {
        return rowLower[row];
    }

    public double rowUpper(int row) {
        return rowUpper[row];
    }

    public boolean isInteger(int column) {
        return integers.get(column);
    }

    /** Returns whether a column can only be 0 or 1. */
    public boolean isBinary(int column) {
        return isInteger(column) && columnLower[column] > -1 && columnUpper[column] < 2;
    }

    public int integerCount() {
        return integers.cardinality();
    }

    public SparseMatrix matrix() {
        return matrix;
    }

    public String columnName(int column) {
        return columnNames.apply(column);
    }

    public String rowName(int row) {
        return rowNames.apply(row);
    }

    /** Returns the objective at a point, whose first values are those of this program's columns. */
    public double objectiveAt(double[] point) {
        Sum sum = new Sum().add(constant);
        for (int column = 0; column < cost.length; column++) {
            sum.add(cost[column] * point[column]);
        }
        for (int column = 0; column < curvature.length; column++) {
            sum.add(sense.sign() * curvature[column] * point[column] * point[column] / 2);
        }
        return sum.value();
    }

    /** Returns whether a point meets every bound, up to rounding. Integrality is not checked. */
    public boolean admits(double[] point) {
        return point.length == columnCount() && violations(point).isEmpty();
    }

    /** Names the rows and the columns' bounds that a point breaks by more than rounding. */
    public List<String> violations(double[] point) {
        return Feasibility.violations(this, point);
    }

    /** Names a column's bounds as a constraint. */
    public String limitsName(int column) {
        return "the limits of " + columnName(column);
    }

    /** Assembles a linear program. Columns and rows are numbered from 0 in the order in which they are added. */
    public static final class Builder {
        private final SparseMatrix.Builder matrix = SparseMatrix.builder();
        private final BitSet integers = new BitSet();
        private Sense sense = Sense.MINIMIZE;
        private double constant;
        private double[] cost = new double[8];
        private double[] curvature = {};
        private double[] columnLower = new double[8];
        private double[] columnUpper = new double[8];
        private double[] rowLower = new double[8];
        private double[] rowUpper = new double[8];
        private int columnCount;
        private int rowCount;
        private IntFunction<String> columnNames = column -> "x" + (column + 1);
        private IntFunction<String> rowNames = row -> "r" + (row + 1);

        private Builder() {}

        public Builder sense(Sense value) {
            sense = value;
            return this;
        }

        public Builder constant(double value) {
            constant = value;
            return this;
        }

        /** Names columns and rows by functions, which must not change, so that a large program stores no names. */
        public Builder names(IntFunction<String> ofColumns, IntFunction<String> ofRows) {
            columnNames = ofColumns;
            rowNames = ofRows;
            return this;
        }

        /** Adds a column and returns its number. */
        public int addColumn(double unitCost, double lower, double upper) {
            if (columnCount == cost.length) {
                cost = Arrays.copyOf(cost, 2 * columnCount);
                columnLower = Arrays.copyOf(columnLower, 2 * columnCount);
                columnUpper = Arrays.copyOf(columnUpper, 2 * columnCount);
            }
            int column = columnCount++;
            cost(column, unitCost).columnLimits(column, lower, upper);
            return column;
        }

        /** Adds a column that is like one of another program, except for its coefficients, and returns its number. */
        public int addCopy(LinearProgram other, int column) {
            int added = addColumn(other.cost(column), other.columnLower(column), other.columnUpper(column));
            integer(added, other.isInteger(column)).curvature(added, other.curvature(column));
            return added;
        }

        /** Adds a row and returns its number. */
        public int addRow(double lower, double upper) {
            if (rowCount == rowLower.length) {
                rowLower = Arrays.copyOf(rowLower, 2 * rowCount);
                rowUpper = Arrays.copyOf(rowUpper, 2 * rowCount);
            }
            int row = rowCount++;
            rowLimits(row, lower, upper);
            return row;
        }

        /** Adds to the coefficient at this place. */
        public Builder addCoefficient(int row, int column, double value) {
            matrix.add(row, column, value);
            return this;
        }

        public Builder cost(int column, double value) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("The cost of column " + column + " is " + value + ".");
            }
            cost[Objects.checkIndex(column, columnCount)] = value;
            return this;
        }

        /** Sets a column's {@linkplain LinearProgram#curvature curvature}. */
        public Builder curvature(int column, double weight) {
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new IllegalArgumentException("The curvature of column " + column + " is " + weight + ".");
            }
            if (weight > 0 && Objects.checkIndex(column, columnCount) >= curvature.length) {
                curvature = Arrays.copyOf(curvature, cost.length);
            }
            if (column < curvature.length) {
                curvature[column] = weight;
            }
            return this;
        }

        public Builder columnLimits(int column, double lower, double upper) {
            requireLimits(lower, upper);
            columnLower[Objects.checkIndex(column, columnCount)] = lower;
            columnUpper[column] = upper;
            return this;
        }

        public Builder rowLimits(int row, double lower, double upper) {
            requireLimits(lower, upper);
            rowLower[Objects.checkIndex(row, rowCount)] = lower;
            rowUpper[row] = upper;
            return this;
        }

        /** Replaces the number at a place. A coefficient is changed by adding to it, so its present value is needed. */
        Builder replace(RandomEntry entry, double present, double value) {
            int row = entry.row();
            int column = entry.column();
            return switch (entry.target()) {
                case CONSTANT -> constant(value);
                case COST -> cost(column, value);
                case COEFFICIENT -> addCoefficient(row, column, -present).addCoefficient(row, column, value);
                case ROW_LOWER -> rowLimits(row, value, rowUpper[row]);
                case ROW_UPPER -> rowLimits(row, rowLower[row], value);
                case COLUMN_LOWER -> columnLimits(column, value, columnUpper[column]);
                case COLUMN_UPPER -> columnLimits(column, columnLower[column], value);
            };
        }

        public Builder integer(int column, boolean isInteger) {
            integers.set(Objects.checkIndex(column, columnCount), isInteger);
            return this;
        }

        public LinearProgram build() {
            return new LinearProgram(this);
        }

        private static void requireLimits(double lower, double upper) {
            if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("[" + lower + ", " + upper + "] is not a pair of limits.");
            }
        }
    }
}
