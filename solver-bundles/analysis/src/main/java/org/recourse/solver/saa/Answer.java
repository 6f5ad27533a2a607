package org.recourse.solver.saa;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.recourse.api.Conflict;
import org.recourse.api.Costs;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/**
 * What an experiment needs of a finished solve, in the minimizing sense.
 *
 * @param gap that which a solve was asked for
 * @param costs those of an evaluation, unless it comes from a checkpoint
 */
record Answer(
        double gap,
        double loss,
        double bound,
        Map<String, Double> decision,
        Map<String, String> configuration,
        List<Conflict> conflicts,
        Optional<Costs> costs) {

    static Answer ofSolve(Result result, double gap) {
        double bound = Double.isNaN(result.bound())
                ? Double.NEGATIVE_INFINITY
                : result.sense().sign() * result.bound();
        return new Answer(
                gap,
                Solves.loss(result),
                bound,
                result.decision(),
                result.configuration(),
                List.of(),
                Optional.empty());
    }

    static Answer ofValue(Result result, boolean withCosts) {
        Optional<Costs> costs =
                withCosts && result.status().isSolved() ? Optional.of(result.costs()) : Optional.empty();
        return new Answer(0, Solves.loss(result), Double.NaN, Map.of(), Map.of(), result.conflicts(), costs);
    }

    static Answer read(Decoder in) {
        return new Answer(
                in.number(),
                in.number(),
                in.number(),
                map(in, Decoder::number),
                map(in, Decoder::text),
                in.list(Decoder::conflict),
                Optional.empty());
    }

    void write(Encoder out) {
        out.number(gap).number(loss).number(bound);
        out.list(decision.entrySet(), (item, value) -> item.text(value.getKey()).number(value.getValue()));
        out.list(
                configuration.entrySet(),
                (item, role) -> item.text(role.getKey()).text(role.getValue()));
        out.list(conflicts, Encoder::conflict);
    }

    boolean isTightEnough(Settings settings) {
        return gap <= settings.gap() || settings.isOptimal(loss, bound);
    }

    boolean isUnbounded() {
        return loss == Double.NEGATIVE_INFINITY;
    }

    private static <T> Map<String, T> map(Decoder in, Function<Decoder, T> value) {
        Map<String, T> map = new LinkedHashMap<>();
        in.list(item -> Map.entry(item.text(), value.apply(item)))
                .forEach(entry -> map.put(entry.getKey(), entry.getValue()));
        return Collections.unmodifiableMap(map);
    }
}
