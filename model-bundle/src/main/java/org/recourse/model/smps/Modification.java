package org.recourse.model.smps;

/** How a number of the stoch file combines with the core's. */
enum Modification {
    REPLACE,
    ADD,
    MULTIPLY;

    double apply(double coreValue, double value) {
        return this == REPLACE ? value : this == ADD ? coreValue + value : coreValue * value;
    }
}
