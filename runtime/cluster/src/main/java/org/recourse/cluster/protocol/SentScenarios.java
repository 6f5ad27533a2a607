package org.recourse.cluster.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.recourse.api.SolveException;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** Scenarios that a worker cannot compute. It knows the whole tree's shape, a few common scenarios, and its share. */
public final class SentScenarios implements Scenarios {
    private final int count;

    /** For each stage between the first and the last. */
    private final List<int[]> leaders;

    private final Map<Integer, Known> known = new ConcurrentHashMap<>();

    private record Known(String name, double probability, double[] values) {}

    SentScenarios(Decoder outline) {
        count = outline.integer();
        leaders = outline.list(Decoder::integers);
        for (int common = outline.integer(); common > 0; common--) {
            add(outline);
        }
    }

    static void writeOutline(Program program, int[] common, Encoder out) {
        Scenarios scenarios = program.scenarios();
        List<int[]> leaders = IntStream.range(1, program.stageCount() - 1)
                .mapToObj(stage -> IntStream.range(0, scenarios.count())
                        .map(scenario -> scenarios.leader(scenario, stage))
                        .toArray())
                .toList();
        out.integer(scenarios.count()).list(leaders, Encoder::integers);
        int[] always = IntStream.concat(IntStream.of(0), Arrays.stream(common))
                .distinct()
                .toArray();
        out.integer(always.length);
        for (int scenario : always) {
            write(program, scenario, scenario + 1, out);
        }
    }

    /** Writes consecutive scenarios for {@link #add}. */
    public static void write(Program program, int first, int end, Encoder out) {
        Scenarios scenarios = program.scenarios();
        double[] values = new double[program.core().entries().size()];
        out.integer(first).integer(end);
        for (int scenario = first; scenario < end; scenario++) {
            scenarios.values(scenario, values);
            out.text(scenarios.name(scenario))
                    .number(scenarios.probability(scenario))
                    .numbers(values);
        }
    }

    public void add(Decoder in) {
        int first = in.integer();
        int end = in.integer();
        for (int scenario = first; scenario < end; scenario++) {
            known.put(scenario, new Known(in.text(), in.number(), in.numbers()));
        }
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public double probability(int scenario) {
        return get(scenario).probability();
    }

    @Override
    public void values(int scenario, double[] into) {
        double[] values = get(scenario).values();
        System.arraycopy(values, 0, into, 0, values.length);
    }

    @Override
    public String name(int scenario) {
        return get(scenario).name();
    }

    @Override
    public int leader(int scenario, int stage) {
        return stage >= 1 && stage <= leaders.size()
                ? leaders.get(stage - 1)[scenario]
                : Scenarios.super.leader(scenario, stage);
    }

    private Known get(int scenario) {
        Known found = known.get(scenario);
        if (found == null) {
            throw new SolveException(
                    "The job read scenario number " + (scenario + 1) + ", which is outside its share.");
        }
        return found;
    }
}
