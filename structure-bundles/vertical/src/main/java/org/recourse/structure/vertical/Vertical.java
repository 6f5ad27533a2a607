package org.recourse.structure.vertical;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.structure.Structure;
import org.recourse.api.structure.VerticalForm;
import org.recourse.api.structure.VerticalStructure;

/** The {@code vertical} structure. */
@Component(service = Structure.class)
public final class Vertical implements VerticalStructure {
    public Vertical() {}

    @Override
    public String name() {
        return "vertical";
    }

    @Override
    public String summary() {
        return "A first stage, and a subproblem for each scenario given its decision.";
    }

    @Override
    public VerticalForm build(Program program) {
        if (program.stageCount() != 2 || program.sense() != Sense.MINIMIZE) {
            throw new IllegalArgumentException("The vertical structure is for programs that minimize over two stages.");
        }
        return new StageSplit(program);
    }
}
