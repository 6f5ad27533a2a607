package org.recourse.model.random;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import org.recourse.api.InputException;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;

/** The joint distribution of independent factors. With none, it has one certain outcome. */
public final class IndependentFactors implements Distribution {
    private static final int MOST_OUTCOMES = 1_000_000;

    final String origin;
    final List<Factor> factors;
    private final int width;
    private final int stageCount;

    /**
     * Combines factors.
     *
     * @param origin where the distribution was given, for messages
     * @param width the number of slots, which the factors share out between them
     */
    public IndependentFactors(String origin, List<Factor> factors, int width, int stageCount) {
        this.origin = origin;
        this.factors = List.copyOf(factors);
        this.width = width;
        this.stageCount = stageCount;
    }

    @Override
    public Scenarios enumerate() {

        BigDecimal count = BigDecimal.ONE;
        for (Factor factor : factors) {
            count = count.multiply(BigDecimal.valueOf(count(factor)), MathContext.DECIMAL64);
        }
        if (count.doubleValue() > MOST_OUTCOMES && factors.size() > 1) {
            String shown = count.doubleValue() < 1e12
                    ? String.format(Locale.ROOT, "%,.0f", count)
                    : String.format(Locale.ROOT, "about %.1e", count).replace("e+", "e");
            throw unlistable(
                    String.format(Locale.ROOT, "has %s outcomes, and at most %,d are listed", shown, MOST_OUTCOMES));
        }
        return new ProductScenarios(
                factors.stream()
                        .map(factor -> factor instanceof ChainFactor chain
                                ? chain.listed(count(chain))
                                : (DiscreteFactor) factor)
                        .toList(),
                stageCount);
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        return new SampledScenarios(origin, factors, width, stageCount, sampling);
    }

    private int count(Factor factor) {
        if (factor instanceof ChainFactor chain) {
            return chain.count(MOST_OUTCOMES).orElseThrow(() -> unlistable("has a chain with too many paths to list"));
        }
        if (factor instanceof DiscreteFactor finite) {
            return finite.count();
        }
        throw unlistable("is continuous or open-ended, so its outcomes cannot be listed");
    }

    private InputException unlistable(String cause) {
        return new InputException(
                origin + ": The distribution " + cause + ". " + SampledScenarios.advice(factors, stageCount));
    }
}
