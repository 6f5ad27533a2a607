package org.recourse.model.random;

import java.util.function.DoubleUnaryOperator;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** An inverse distribution function that knows its family and parameters, so that it can be sent to a worker. */
record Quantile(Family family, double[] parameters, DoubleUnaryOperator function) implements DoubleUnaryOperator {
    enum Family {
        UNIFORM,
        NORMAL,
        LOGNORMAL,
        GAMMA,
        BETA,
        TRIANGULAR,
        POISSON;

        Quantile with(DoubleUnaryOperator function, double... parameters) {
            return new Quantile(this, parameters, function);
        }
    }

    static DoubleUnaryOperator read(Decoder in) {
        Family family = in.constant(Family.values());
        double[] given = in.numbers();
        return switch (family) {
            case UNIFORM -> Quantiles.uniform(given[0], given[1]);
            case NORMAL -> Quantiles.normal(given[0], given[1]);
            case LOGNORMAL -> Quantiles.lognormal(given[0], given[1]);
            case GAMMA -> Quantiles.gamma(given[0], given[1]);
            case BETA -> Quantiles.beta(given[0], given[1]);
            case TRIANGULAR -> Quantiles.triangular(given[0], given[1], given[2]);
            case POISSON -> Quantiles.poisson(given[0]);
        };
    }

    @Override
    public double applyAsDouble(double uniform) {
        return function.applyAsDouble(uniform);
    }

    void write(Encoder out) {
        out.constant(family).numbers(parameters);
    }
}
