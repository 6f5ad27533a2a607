package org.recourse.solver.cuts;

/** Unwinds a solver, through any policy, when the solve is to stop. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stopped() {
        super("The solve was stopped.", null, false, false);
    }
}
