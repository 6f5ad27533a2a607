package org.recourse.model.union;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.scenarios.Absences;
import org.recourse.internal.scenarios.Absences.Absent;
import org.recourse.model.random.ListedScenarios;

/** Listed scenarios of which some lack columns or rows. One that is drawn from them is known by its values. */
record Incomplete(ListedScenarios listed, int width, List<Absent> byScenario) implements Distribution {
    @Override
    public Scenarios enumerate() {
        return new Marked(listed, byScenario::get);
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        Map<Fingerprint, Absent> byValues = new HashMap<>();
        for (int scenario = 0; scenario < byScenario.size(); scenario++) {
            byValues.putIfAbsent(fingerprint(listed, scenario), byScenario.get(scenario));
        }
        Scenarios drawn = listed.sample(sampling);
        return new Marked(drawn, scenario -> Objects.requireNonNull(byValues.get(fingerprint(drawn, scenario))));
    }

    private Fingerprint fingerprint(Scenarios scenarios, int scenario) {
        double[] values = new double[width];
        scenarios.values(scenario, values);
        return Fingerprint.exact(values);
    }

    private static final class Marked extends DerivedScenarios implements Absences {
        private final IntFunction<Absent> absences;

        Marked(Scenarios source, IntFunction<Absent> absences) {
            super(source);
            this.absences = absences;
        }

        @Override
        public Optional<Recipe> recipe() {
            return source().recipe();
        }

        @Override
        public Absent absentIn(int scenario) {
            return absences.apply(scenario);
        }
    }
}
