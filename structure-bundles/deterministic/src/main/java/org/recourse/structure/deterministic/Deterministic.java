package org.recourse.structure.deterministic;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.api.structure.Listing;
import org.recourse.api.structure.Structure;

/** The {@code deterministic} structure. */
@Component(service = Structure.class)
public final class Deterministic implements DeterministicStructure {
    public Deterministic() {}

    @Override
    public String name() {
        return "deterministic";
    }

    @Override
    public String summary() {
        return "One linear program with a copy of each stage for each node of the scenario tree.";
    }

    @Override
    public ExtensiveForm build(Program program) {
        NodeLayout layout = new NodeLayout(program);
        return new TreeForm(program, layout, new Assembler(program, layout).assemble());
    }

    @Override
    public List<Listing> listings(Program program, int scenarios) {
        Program shown = new Program(program.core(), new FirstScenarios(program.scenarios(), scenarios));
        return List.of(new Listing("Deterministic equivalent", build(shown).linear(), 0));
    }

    /** The first scenarios with the probabilities that they have among all, so that costs are shown as they are. */
    private record FirstScenarios(Scenarios all, int count) implements Scenarios {
        @Override
        public double probability(int scenario) {
            return all.probability(scenario);
        }

        @Override
        public void values(int scenario, double[] into) {
            all.values(scenario, into);
        }

        @Override
        public String name(int scenario) {
            return all.name(scenario);
        }

        @Override
        public int leader(int scenario, int stage) {
            return all.leader(scenario, stage);
        }
    }
}
