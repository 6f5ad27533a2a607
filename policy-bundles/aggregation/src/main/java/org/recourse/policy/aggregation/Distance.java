package org.recourse.policy.aggregation;

import java.util.List;
import java.util.Locale;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;

/** How unlike two cuts are. Each is first divided by the number of its groups. No result is NaN. */
enum Distance {
    /** The distance of gradient and constant together, relative to the larger. */
    ABSOLUTE,
    /** One minus the cosine between the gradients. */
    ANGULAR,
    /** The angular distance plus the relative difference of the constants. */
    SPATIOANGULAR;

    static final Option<String> OPTION = Option.oneOf(
                    "distance",
                    List.of("absolute", "angular", "spatioangular"),
                    "How the likeness of cuts is measured.")
            .withDefault("angular");

    static Distance of(Options options) {
        return valueOf(options.get(OPTION).toUpperCase(Locale.ROOT));
    }

    double between(Cut first, Cut second) {
        double firstShare = 1.0 / first.groups().length;
        double secondShare = 1.0 / second.groups().length;
        double firstSquare = 0;
        double secondSquare = 0;
        double product = 0;
        for (int column = 0; column < first.gradient().length; column++) {
            double left = firstShare * first.gradient()[column];
            double right = secondShare * second.gradient()[column];
            firstSquare += left * left;
            secondSquare += right * right;
            product += left * right;
        }
        double left = firstShare * first.constant();
        double right = secondShare * second.constant();
        if (this == ABSOLUTE) {
            double difference = Math.max(0, firstSquare - 2 * product + secondSquare) + (left - right) * (left - right);
            return Math.sqrt(ratio(difference, Math.max(firstSquare + left * left, secondSquare + right * right)));
        }
        // Two flat cuts point the same way, and a flat one is at right angles to any other.
        boolean bothFlat = firstSquare == 0 && secondSquare == 0;
        double angular =
                bothFlat ? 0 : Math.max(0, 1 - ratio(product, Math.sqrt(firstSquare) * Math.sqrt(secondSquare)));
        return this == ANGULAR
                ? angular
                : angular + ratio(Math.abs(left - right), Math.max(Math.abs(left), Math.abs(right)));
    }

    private static double ratio(double numerator, double denominator) {
        return denominator == 0 ? 0 : numerator / denominator;
    }
}
