package org.recourse.structure.staged;

import java.util.List;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.StagedForm;
import org.recourse.api.staged.StagedStructure;
import org.recourse.api.structure.Listing;
import org.recourse.api.structure.Structure;
import org.recourse.internal.scenarios.Stageable;

/** The {@code staged} structure. */
@Component(service = Structure.class)
public final class Staged extends AbstractPlugin implements StagedStructure {
    public Staged() {
        super("staged", "A policy graph, and a problem for each stage given the state that enters it.");
    }

    @Override
    public StagedForm build(Program program, SolveContext context) {
        PolicyGraph graph = Stageable.staged(program, context::isStopRequested)
                .scenarios()
                .policyGraph()
                .orElseThrow();
        for (PolicyGraph.Edge edge : graph.edges()) {
            int next = edge.target() == PolicyGraph.END
                    ? program.stageCount()
                    : graph.nodes().get(edge.target()).stage();
            boolean isLast = edge.stage() + 1 == program.stageCount();
            if (next
                    != graph.cycle()
                            .filter(any -> isLast)
                            .map(PolicyGraph.Cycle::firstStage)
                            .orElse(edge.stage() + 1)) {
                throw new InputException("The edge '" + edge.name() + "' of stage " + (edge.stage() + 1)
                        + " does not lead to the next stage. Give its paths a node in every stage.");
            }
        }
        graph.cycle().ifPresent(cycle -> requireDiscount(graph, cycle));
        return new StageLayout(
                program.core(), graph, () -> context.selectEngine(Engine.MASTER_ROLE, Set.of(Capability.INTEGERS)));
    }

    private static void requireDiscount(PolicyGraph graph, PolicyGraph.Cycle cycle) {
        if (!(graph.roundDiscount() < 1) || graph.edges().stream().anyMatch(edge -> edge.discount() > 1)) {
            throw new InputException("A round of the cycle from stage " + (cycle.firstStage() + 1) + " can be made"
                    + " without a discount, so its costs have no sum. Discount all the ways out of one of its stages.");
        }
    }

    @Override
    public List<Listing> listings(Program program, int scenarios) {
        throw new InputException("The staged problems hold cuts, which only a solve makes."
                + " Use --structure deterministic or horizontal.");
    }
}
