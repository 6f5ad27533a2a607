package org.recourse.model.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.structure.DeterministicStructure;
import org.recourse.api.structure.ExtensiveForm;
import org.recourse.api.structure.Listing;
import org.recourse.model.Fixtures;

/** Runs the writers as plugins, with a stand-in for the deterministic structure that takes one stage only. */
final class Exports {
    private static final Registry STRUCTURES = new Registry() {
        @Override
        public <T extends Plugin> List<T> all(Class<T> kind) {
            return List.of(kind.cast(new OneStage()));
        }
    };

    private Exports() {}

    static List<Path> write(String format, Program program, Path output) {
        Selection<ProgramWriter> writer = Fixtures.PLUGINS.select(ProgramWriter.ROLE, Choice.parse(format));
        return writer.plugin().write(program, output, writer.options(), STRUCTURES);
    }

    private static final class OneStage implements DeterministicStructure {
        @Override
        public String name() {
            return "deterministic";
        }

        @Override
        public String summary() {
            return "The core of a program with one stage.";
        }

        @Override
        public List<Listing> listings(Program program, int scenarios) {
            throw new AssertionError("A writer shows nothing.");
        }

        @Override
        public ExtensiveForm build(Program program) {
            assertThat(program.stageCount()).isEqualTo(1);
            return new Itself(program.core().linear());
        }
    }

    private record Itself(LinearProgram linear) implements ExtensiveForm {
        @Override
        public int column(int scenario, int coreColumn) {
            return coreColumn;
        }

        @Override
        public int row(int scenario, int coreRow) {
            return coreRow;
        }

        @Override
        public List<Conflict> conflicts(LpSolver solver) {
            throw new AssertionError("A writer solves nothing.");
        }
    }
}
