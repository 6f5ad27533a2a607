package org.recourse.structure.deterministic;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.ExtensiveForm;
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
        return new TreeForm(layout, new Assembler(program, layout).assemble());
    }

    private record TreeForm(NodeLayout layout, LinearProgram linear) implements ExtensiveForm {
        @Override
        public int column(int scenario, int coreColumn) {
            return layout.column(scenario, coreColumn);
        }

        @Override
        public int coreRow(int row) {
            return layout.coreRow(row);
        }

        @Override
        public int scenarioOfRow(int row) {
            return layout.scenarioOfRow(row);
        }
    }
}
