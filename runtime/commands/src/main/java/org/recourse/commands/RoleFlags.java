package org.recourse.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.recourse.api.Recourse;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.Estimator;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Transport;
import org.recourse.api.format.NamedModel;
import org.recourse.api.format.ProblemReader;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Stopping;
import org.recourse.api.structure.Structure;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that choose plugins: one for each of {@link Recourse#roles}, whose help names what is installed. */
final class RoleFlags {
    /** The command, the model's file or the cluster's options decide these. */
    static final Set<Role<?>> WITHOUT_FLAG = Set.of(
            Analyzer.ROLE,
            Estimator.ROLE,
            Structure.ROLE,
            Transport.ROLE,
            ProblemReader.ROLE,
            ProgramWriter.ROLE,
            NamedModel.ROLE);

    private static final Map<Role<?>, String> PURPOSES = Map.ofEntries(
            Map.entry(Solver.ROLE, "The method (default: auto)"),
            Map.entry(Regularization.ROLE, "How L-shaped steps are kept short"),
            Map.entry(Aggregation.ROLE, "How L-shaped cuts are combined"),
            Map.entry(Consolidation.ROLE, "How old L-shaped cuts are merged"),
            Map.entry(Penalty.ROLE, "How hedging sets its penalty"),
            Map.entry(Proximal.ROLE, "The distance in regularized, level and hedging"),
            Map.entry(Risk.ROLE, "What to optimize in place of the mean"),
            Map.entry(CutSelection.ROLE, "Which cuts nested and sddp use"),
            Map.entry(Duality.ROLE, "How nested and sddp make a cut"),
            Map.entry(PathSampling.ROLE, "Which paths sddp learns along"),
            Map.entry(Stopping.ROLE, "When sddp checks its gap, and stops"),
            Map.entry(Execution.ROLE, "How rounds of subproblems are run"),
            Map.entry(Reduction.ROLE, "How --reduce chooses its scenarios"),
            Map.entry(Crash.ROLE, "How the first trial point is found"),
            Map.entry(Engine.ROLE, "The code that solves linear programs"),
            Map.entry(Engine.MASTER_ROLE, "The engine for the master alone"));

    private RoleFlags() {}

    /** Returns the flags, which pass each choice on as they are parsed. */
    static List<OptionSpec> of(Registry registry, BiConsumer<Role<?>, String> chosen) {
        List<Role<?>> roles = new ArrayList<>(Recourse.roles());
        roles.removeAll(WITHOUT_FLAG);
        roles.add(Engine.MASTER_ROLE);
        return roles.stream().map(role -> flag(role, registry, chosen)).toList();
    }

    private static OptionSpec flag(Role<?> role, Registry registry, BiConsumer<Role<?>, String> chosen) {
        // Listing plugins creates them, which takes time. Only help goes through this.
        Iterable<String> installed = () ->
                registry.all(role.kind()).stream().map(Plugin::name).sorted().iterator();
        return OptionSpec.builder("--" + role.name())
                .type(String.class)
                .paramLabel("CHOICE")
                .description(PURPOSES.getOrDefault(role, "The " + role.name()) + ": ${COMPLETION-CANDIDATES}.")
                .completionCandidates(installed)
                .hasInitialValue(false)
                .setter(new ISetter() {
                    @Override
                    public <T> T set(T choice) {
                        chosen.accept(role, (String) choice);
                        return choice;
                    }
                })
                .build();
    }
}
