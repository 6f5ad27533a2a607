package org.recourse.model.union;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
final class Incomplete implements Distribution {
    private final ListedScenarios listed;
    private final int width;
    private final Map<Fingerprint, Absent> absences = new HashMap<>();

    Incomplete(ListedScenarios listed, int width, List<Absent> byScenario) {
        this.listed = listed;
        this.width = width;
        for (int scenario = 0; scenario < byScenario.size(); scenario++) {
            absences.putIfAbsent(fingerprint(listed, scenario), byScenario.get(scenario));
        }
    }

    @Override
    public Scenarios enumerate() {
        return new Marked(listed);
    }

    @Override
    public Scenarios sample(Sampling sampling) {
        return new Marked(listed.sample(sampling));
    }

    private Fingerprint fingerprint(Scenarios scenarios, int scenario) {
        double[] values = new double[width];
        scenarios.values(scenario, values);
        return Fingerprint.exact(values);
    }

    private final class Marked extends DerivedScenarios implements Absences {
        Marked(Scenarios source) {
            super(source);
        }

        @Override
        public Optional<Recipe> recipe() {
            return source().recipe();
        }

        @Override
        public Absent absentIn(int scenario) {
            return Objects.requireNonNull(absences.get(fingerprint(this, scenario)));
        }
    }
}
