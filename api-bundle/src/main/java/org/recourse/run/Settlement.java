package org.recourse.run;

import java.util.BitSet;
import java.util.List;
import org.recourse.api.AcrossConstraint;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Response;
import org.recourse.internal.numerics.Dense;

/**
 * What is left of a program with statistics once a decision and its recourse are known.
 *
 * @param program an ordinary one with the same columns and rows, whose best responses to the decision are that recourse
 * @param withoutDuals the later rows, counted from the first of them, whose duals in that program mean nothing
 */
public record Settlement(Program program, List<AcrossConstraint> constraints, BitSet withoutDuals) {
    public Response shown(Response response) {
        double[] duals = response.duals();
        return new Response(
                response.cost(),
                response.values(),
                Dense.of(duals.length, row -> withoutDuals.get(row) ? Double.NaN : duals[row]));
    }
}
