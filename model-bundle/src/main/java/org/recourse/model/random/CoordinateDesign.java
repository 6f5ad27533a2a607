package org.recourse.model.random;

import java.util.function.DoubleSupplier;

/** A design that can compute any coordinate of any point directly. */
interface CoordinateDesign extends Design {
    double coordinate(int scenario, int dimension);

    @Override
    default DoubleSupplier point(int scenario) {
        return new DoubleSupplier() {
            private int dimension;

            @Override
            public double getAsDouble() {
                return coordinate(scenario, dimension++);
            }
        };
    }
}
