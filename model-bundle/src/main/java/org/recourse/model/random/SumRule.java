package org.recourse.model.random;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;
import org.recourse.model.text.Decimals;

/** What becomes of probabilities whose sum misses 1. */
public enum SumRule {
    /** Rescales a sum within 1% of 1, and refuses any other. */
    NEAR_ONE,
    /** Does the same for a user who could have chosen one of the rules below, and is told so. */
    UNSTATED,
    RESCALE,
    /** Rescales any sum, and leaves it as the probabilities' {@linkplain Probabilities#mass mass}. */
    AS_WRITTEN;

    /** The option of every reader that meets probabilities. */
    public static final Option<String> OPTION = Option.oneOf(
            "probabilities",
            List.of("rescale", "as-written"),
            "What to do with a sum that misses 1. If unset, one within 1% is rescaled and any other refused.");

    /** A sum this near 1 comes from probabilities written with eight digits or more, and merits no warning. */
    private static final double ROUNDING = 1e-7;

    private static final double TOLERANCE = 0.01;

    public static SumRule of(Options options) {
        return options.find(OPTION)
                .map(word -> word.equals("rescale") ? RESCALE : AS_WRITTEN)
                .orElse(UNSTATED);
    }

    /** Returns whether a sum is near enough to 1 to be rescaled unasked. */
    public static boolean isNearOne(double total) {
        return Math.abs(total - 1) <= TOLERANCE + ROUNDING;
    }

    /**
     * Takes probabilities as a user gave them, none negative.
     *
     * @param owner what they are the probabilities of, for messages
     */
    public Probabilities apply(
            double[] given, String owner, Function<String, InputException> fault, Consumer<String> warnings) {
        double total = Probabilities.sum(given);
        if (Math.abs(total - 1) <= ROUNDING) {
            return new Probabilities(given);
        }
        String finding =
                "The probabilities of " + owner + " add up to " + Decimals.format(Math.rint(total * 1e10) / 1e10);
        boolean isUsable = total > 0 && Double.isFinite(total);
        boolean isChosen = this == RESCALE || this == AS_WRITTEN;
        if (!isUsable || !(isChosen || isNearOne(total))) {
            throw fault.apply(finding + ", more than 1% away from 1. Correct them, or add what is missing."
                    + (isUsable && this == UNSTATED
                            ? " To go on with these, pass --probabilities rescale or --probabilities as-written."
                            : ""));
        }
        if (this == AS_WRITTEN) {
            warnings.accept(finding + ". They weigh the costs as written, so the objective is not a true mean.");
            return Probabilities.asWritten(given);
        }
        warnings.accept(finding + ". They are rescaled to add up to 1.");
        return new Probabilities(given);
    }
}
