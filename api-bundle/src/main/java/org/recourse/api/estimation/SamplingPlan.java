package org.recourse.api.estimation;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.program.Sampling;

/** An immutable statement of how accurate a sample average approximation must be, and how it draws its samples. */
public final class SamplingPlan {
    private static final int MOST_SAMPLES = 100_000;

    private double confidence = 0.95;
    private double relativeWidth = 0.01;
    private double absoluteWidth = Settings.ABSOLUTE_GAP;
    private Sampling.Method method = Sampling.Method.RANDOM;
    private OptionalInt firstSize = OptionalInt.empty();
    private OptionalInt largestSize = OptionalInt.empty();
    private int replications = 10;
    private int batches = 30;
    private OptionalInt batchSize = OptionalInt.empty();
    private boolean comparisons = true;

    private SamplingPlan() {}

    public static SamplingPlan defaults() {
        return new SamplingPlan();
    }

    /** Sets the probability with which each interval holds its true value. The default is 0.95. */
    public SamplingPlan withConfidence(double level) {
        require(
                level >= 0.5 && level < 1,
                "The confidence is " + level + ". It must be from 0.5 to below 1, such as 0.95.");
        return changed(next -> next.confidence = level);
    }

    /** Asks for an interval around the optimum no wider than this share of either end. The default is 0.01. */
    public SamplingPlan withRelativeWidth(double width) {
        requireWidth("relative", width);
        return changed(next -> next.relativeWidth = width);
    }

    /** Also accepts an interval of this width in the objective's units, which an optimum near zero needs. */
    public SamplingPlan withAbsoluteWidth(double width) {
        requireWidth("absolute", width);
        return changed(next -> next.absoluteWidth = width);
    }

    /** Sets how the draws within each sample are spread. The default is independent draws. */
    public SamplingPlan withMethod(Sampling.Method spread) {
        return changed(next -> next.method = spread);
    }

    /** Sets the number of scenarios in each instance of the first round. The default is 64. */
    public SamplingPlan withFirstSize(int size) {
        requireSizes(size, largestSize.orElse(size));
        return changed(next -> next.firstSize = OptionalInt.of(size));
    }

    /** Sets the number of scenarios at which the instances stop growing. The default is 262,144. */
    public SamplingPlan withLargestSize(int size) {
        requireSizes(firstSize.orElse(size), size);
        return changed(next -> next.largestSize = OptionalInt.of(size));
    }

    /** Sets how many instances a round solves for the optimistic side. The default is 10. */
    public SamplingPlan withReplications(int count) {
        requireCount("replications", count);
        return changed(next -> next.replications = count);
    }

    /** Sets on how many fresh samples a round evaluates its decision. The default is 30. */
    public SamplingPlan withBatches(int count) {
        requireCount("batches", count);
        return changed(next -> next.batches = count);
    }

    /** Sets the number of scenarios in each of those samples. By default it is that of the round's instances. */
    public SamplingPlan withBatchSize(int size) {
        requireSizes(size, size);
        return changed(next -> next.batchSize = OptionalInt.of(size));
    }

    /**
     * Sets whether EWS, EEV, EVPI and VSS are estimated, which takes two more solves of each draw. By default they are.
     */
    public SamplingPlan withComparisons(boolean wanted) {
        return changed(next -> next.comparisons = wanted);
    }

    public double confidence() {
        return confidence;
    }

    public double relativeWidth() {
        return relativeWidth;
    }

    public double absoluteWidth() {
        return absoluteWidth;
    }

    public Sampling.Method method() {
        return method;
    }

    public int firstSize() {
        return firstSize.orElse(Math.min(64, largestSize.orElse(Integer.MAX_VALUE)));
    }

    public int largestSize() {
        return largestSize.orElse(Math.max(1 << 18, firstSize()));
    }

    public int replications() {
        return replications;
    }

    public int batches() {
        return batches;
    }

    public OptionalInt batchSize() {
        return batchSize;
    }

    public boolean hasComparisons() {
        return comparisons;
    }

    private SamplingPlan changed(Consumer<SamplingPlan> change) {
        SamplingPlan next = new SamplingPlan();
        next.confidence = confidence;
        next.relativeWidth = relativeWidth;
        next.absoluteWidth = absoluteWidth;
        next.method = method;
        next.firstSize = firstSize;
        next.largestSize = largestSize;
        next.replications = replications;
        next.batches = batches;
        next.batchSize = batchSize;
        next.comparisons = comparisons;
        change.accept(next);
        return next;
    }

    private static void requireWidth(String kind, double width) {
        require(
                width >= 0 && Double.isFinite(width),
                "The interval's " + kind + " width is " + width + ". It must be a number from 0, such as 0.01.");
    }

    private static void requireSizes(int first, int largest) {
        int least = Math.min(first, largest);
        require(least >= 1, "The sample size is " + least + ". Ask for at least 1 scenario.");
        require(
                first <= largest,
                "The first sample size, " + first + ", is above the largest, " + largest + ". Change one of them.");
    }

    private static void requireCount(String what, int count) {
        require(
                count >= 2 && count <= MOST_SAMPLES,
                "The number of " + what + " is " + count + ". It must be from 2, which a variance needs, to "
                        + MOST_SAMPLES + ".");
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new InputException(fault);
        }
    }
}
