package org.recourse.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.numerics.Tolerance;

/** The sizes of a program's numbers, over all its scenarios. */
final class Numbers {
    /** A bound of this size stands for none, and says nothing of units. */
    private static final double NO_BOUND = 1e20;

    /** Numbers from here up to {@link Tolerance#FAR} suit the engines as they are. */
    private static final double SMALL = 1e-3;

    private static final int SCENARIOS_BETWEEN_POLLS = 1024;

    private final Program program;
    private final List<Size> sizes = new ArrayList<>();
    private double rarest = 1;

    /** The number of outcomes among which the rarest is one. */
    private int outcomes = 1;

    /** The least, the usual and the largest size of the nonzero values at one place. */
    record Size(RandomEntry place, double least, double usual, double largest) {
        boolean isBound() {
            return Numbers.isBound(place);
        }
    }

    /**
     * Measures a program. If told to stop, it leaves out the remaining scenarios.
     *
     * @throws InputException if a value is not a number, or far too large
     */
    Numbers(Program program, BooleanSupplier stop) {
        this.program = program;
        LinearProgram linear = program.core().linear();
        Set<RandomEntry> random = new HashSet<>(program.core().entries());
        Consumer<RandomEntry> certain = place -> {
            double size = random.contains(place) ? 0 : sizeOf(place, place.valueIn(linear));
            add(new Size(place, size, size, size));
        };
        SparseMatrix matrix = linear.matrix();
        for (int column = 0; column < linear.columnCount(); column++) {
            certain.accept(RandomEntry.cost(column));
            certain.accept(RandomEntry.columnLower(column));
            certain.accept(RandomEntry.columnUpper(column));
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                certain.accept(RandomEntry.coefficient(matrix.row(entry), column));
            }
        }
        for (int row = 0; row < linear.rowCount(); row++) {
            certain.accept(RandomEntry.rowLower(row));
            certain.accept(RandomEntry.rowUpper(row));
        }
        measureScenarios(stop);
    }

    /** Returns the sizes at all places that are not always zero or without bound, except the objective's constant. */
    List<Size> sizes() {
        return sizes;
    }

    /** Returns whether the engines can take the numbers as they are. */
    boolean areOrdinary() {
        for (Size size : sizes) {
            if (size.usual < SMALL || size.largest > Tolerance.FAR) {
                return false;
            }
        }
        LinearProgram linear = program.core().linear();
        return Arrays.stream(linear.curvedColumns())
                .mapToDouble(linear::curvature)
                .allMatch(curvature -> curvature >= SMALL && curvature <= Tolerance.FAR);
    }

    /** Returns whether an engine's error could show in the answer. */
    boolean areRisky() {
        // A draw of a bound may well come close to zero, and does no harm there.
        return !areOrdinary()
                || hasRareScenario()
                || sizes.stream().anyMatch(size -> !size.isBound() && size.least < Tolerance.ACCURACY);
    }

    /** Says which numbers are extreme, in sentences that each start with a space. */
    String extremes() {
        return spread("costs", size -> size.place.inObjective())
                + spread("coefficients", size -> size.place.target() == RandomEntry.Target.COEFFICIENT)
                + spread("limits", Size::isBound)
                + (hasRareScenario() ? " The least probability is " + text(rarest) + "." : "");
    }

    private boolean hasRareScenario() {
        return rarest * outcomes * Tolerance.FAR < 1;
    }

    private void measureScenarios(BooleanSupplier stop) {
        Scenarios scenarios = program.scenarios();
        Tally tally = new Tally();
        if (scenarios.policyGraph().isPresent()) {
            PolicyGraph graph = scenarios.policyGraph().get();
            graph.edges().forEach(edge -> tally.take(graph.entries()[edge.stage()], edge.values()));
            graph.nodes().forEach(node -> Arrays.stream(node.probabilities()).forEach(this::noteProbability));
            outcomes = graph.nodes().stream()
                    .mapToInt(node -> node.edges().length)
                    .max()
                    .orElse(1);
        } else {
            int[] all = IntStream.range(0, tally.entries.length).toArray();
            double[] values = new double[all.length];
            outcomes = scenarios.count();
            for (int scenario = 0; scenario < outcomes; scenario++) {
                if ((scenario + 1) % SCENARIOS_BETWEEN_POLLS == 0 && stop.getAsBoolean()) {
                    break;
                }
                noteProbability(scenarios.probability(scenario));
                scenarios.values(scenario, values);
                tally.take(all, values);
            }
        }
        tally.finish();
    }

    private void noteProbability(double probability) {
        rarest = probability > 0 && probability < rarest ? probability : rarest;
    }

    private double sizeOf(RandomEntry place, double value) {
        double size = Math.abs(value);
        if (size < NO_BOUND) {
            return size;
        }
        boolean isBound = isBound(place);
        if (isBound ? Double.isNaN(size) : !(size < Tolerance.TOO_LARGE)) {
            throw new InputException("The " + name(place) + " is " + value + ". Give a number below "
                    + text(Tolerance.TOO_LARGE) + " in size.");
        }
        return isBound ? 0 : size;
    }

    private void add(Size size) {
        if (size.largest > 0) {
            sizes.add(size);
        }
    }

    private static boolean isBound(RandomEntry place) {
        return !place.inObjective() && place.target() != RandomEntry.Target.COEFFICIENT;
    }

    private String spread(String kind, Predicate<Size> isOfKind) {
        Optional<Size> least = sizes.stream().filter(isOfKind).min(Comparator.comparingDouble(Size::least));
        Optional<Size> most = sizes.stream().filter(isOfKind).max(Comparator.comparingDouble(Size::largest));
        if (least.isEmpty() || most.isEmpty() || most.get().largest < Tolerance.FAR * least.get().least) {
            return "";
        }
        return " The " + kind + " range from " + text(least.get().least) + " (the " + name(least.get().place) + ") to "
                + text(most.get().largest) + " (the " + name(most.get().place) + ").";
    }

    private String name(RandomEntry place) {
        LinearProgram linear = program.core().linear();
        return switch (place.target()) {
            case CONSTANT -> "objective's constant";
            case COST -> "cost of " + linear.columnName(place.column());
            case COEFFICIENT ->
                "coefficient of " + linear.columnName(place.column()) + " in " + linear.rowName(place.row());
            case ROW_LOWER, ROW_UPPER -> "right-hand side of " + linear.rowName(place.row());
            case COLUMN_LOWER, COLUMN_UPPER -> "limit of " + linear.columnName(place.column());
        };
    }

    private static String text(double size) {
        return String.format(Locale.ROOT, "%.0e", size).replaceFirst("e(?:\\+|(-))0?", "e$1");
    }

    /** The sizes of the random entries' values so far. */
    private final class Tally {
        final RandomEntry[] entries = program.core().entries().toArray(RandomEntry[]::new);
        final double[] least = new double[entries.length];
        final double[] largest = new double[entries.length];
        final long[] exponents = new long[entries.length];
        final int[] counts = new int[entries.length];

        Tally() {
            Arrays.fill(least, Double.POSITIVE_INFINITY);
        }

        void take(int[] places, double[] values) {
            for (int at = 0; at < values.length; at++) {
                int k = places[at];
                double size = sizeOf(entries[k], values[at]);
                if (size > 0) {
                    least[k] = size < least[k] ? size : least[k];
                    largest[k] = size > largest[k] ? size : largest[k];
                    exponents[k] += Math.getExponent(size);
                    counts[k]++;
                }
            }
        }

        void finish() {
            for (int k = 0; k < entries.length; k++) {
                if (entries[k].target() != RandomEntry.Target.CONSTANT) {
                    double usual = Math.min(largest[k], Math.pow(2, 0.5 + (double) exponents[k] / counts[k]));
                    add(new Size(entries[k], least[k], usual, largest[k]));
                }
            }
        }
    }
}
