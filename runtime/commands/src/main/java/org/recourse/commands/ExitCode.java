package org.recourse.commands;

import org.recourse.api.Status;

/** The exit codes, which scripts rely on. */
final class ExitCode {
    static final int SUCCESS = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int NO_OPTIMUM = 3;
    static final int LIMIT = 4;

    private ExitCode() {}

    static int of(Status status) {
        return switch (status) {
            case OPTIMAL, CONVERGED -> SUCCESS;
            case FAILED -> FAILURE;
            case INFEASIBLE, UNBOUNDED -> NO_OPTIMUM;
            case TIME_LIMIT, ITERATION_LIMIT, INTERRUPTED -> LIMIT;
        };
    }
}
