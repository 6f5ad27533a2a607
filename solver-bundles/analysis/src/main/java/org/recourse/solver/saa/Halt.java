package org.recourse.solver.saa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.Result;
import org.recourse.api.Status;

/** Ends the estimation early, from whichever solve met a limit, failed, or proved that there is no answer. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Status status;
    private final transient @Nullable Result result;

    Halt(Status status, @Nullable Result result) {
        super(status.label(), null, false, false);
        this.status = status;
        this.result = result;
    }

    Status status() {
        return status;
    }

    List<Conflict> conflicts() {
        return result == null ? List.of() : result.conflicts();
    }

    Optional<String> failure() {
        return result == null ? Optional.empty() : result.message();
    }

    Map<String, Double> decision() {
        return result == null ? Map.of() : result.decision();
    }
}
