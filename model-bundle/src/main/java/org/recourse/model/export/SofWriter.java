package org.recourse.model.export;

import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.solver.Feature;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.OutputFiles;

/** Writes a program as StochOptFormat 1.0. */
@Component(service = ProgramWriter.class)
public final class SofWriter extends AbstractPlugin implements ProgramWriter {
    public SofWriter() {
        super("sof", "A StochOptFormat 1.0 file, with one subproblem for each stage.");
    }

    @Override
    public boolean listsPaths() {
        return false;
    }

    @Override
    public boolean takes(Feature feature) {
        return feature == Feature.QUADRATIC_COSTS;
    }

    @Override
    public List<Path> write(Program program, Path output, Options options, Registry registry) {
        return new OutputFiles().add(output, new SofText(staged(program))).write();
    }

    private static Program staged(Program program) {
        if (program.stageCount() == 1) {
            Core core = Core.deterministic(
                    program.core().name(), program.expectedValue().linear(0));
            return new Program(core, new PolicyGraph(0, new int[1][0], List.of(), List.of()));
        }
        if (!program.scenarios().policyGraph().map(PolicyGraph::isStagewise).orElse(true)
                && !Stageable.hasCycle(program)) {
            throw new InputException("A policy graph that has discounts or leaves out stages cannot be written.");
        }
        try {
            return Stageable.staged(program, Thread.currentThread()::isInterrupted);
        } catch (Stopped stopped) {
            throw Interruption.stopped();
        }
    }
}
