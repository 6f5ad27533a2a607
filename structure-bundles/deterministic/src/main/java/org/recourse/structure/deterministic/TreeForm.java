package org.recourse.structure.deterministic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.Conflict;
import org.recourse.api.engine.Duals;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.structure.ExtensiveForm;

/** A built extensive form, which knows where each of its columns and rows comes from. */
record TreeForm(Program program, NodeLayout layout, LinearProgram linear) implements ExtensiveForm {
    @Override
    public int column(int scenario, int coreColumn) {
        return layout.column(scenario, coreColumn);
    }

    @Override
    public int row(int scenario, int coreRow) {
        return layout.row(scenario, coreRow);
    }

    @Override
    public List<Conflict> conflicts(LpSolver solver) {
        for (int row = 0; row < linear.rowCount(); row++) {
            if (linear.rowLower(row) > linear.rowUpper(row)) {
                return byScenario(IntStream.of(row));
            }
        }
        List<Conflict> conflicts = byScenario(Duals.conflictingRows(solver, layout.rowCount()));
        return conflicts.isEmpty() ? crossedColumn() : conflicts;
    }

    private List<Conflict> byScenario(IntStream rows) {
        Core core = program.core();
        Map<Optional<String>, List<String>> names = new LinkedHashMap<>();
        rows.forEach(row -> {
            int coreRow = layout.coreRow(row);
            Optional<String> scenario = scenario(core.stageOfRow(coreRow), layout.scenarioOfRow(row));
            names.computeIfAbsent(scenario, key -> new ArrayList<>())
                    .add(core.linear().rowName(coreRow));
        });
        return names.entrySet().stream()
                .map(entry -> new Conflict(entry.getKey(), entry.getValue()))
                .toList();
    }

    private List<Conflict> crossedColumn() {
        Core core = program.core();
        for (int scenario = 0; scenario < program.scenarios().count(); scenario++) {
            for (int column = 0; column < core.linear().columnCount(); column++) {
                int copy = layout.column(scenario, column);
                if (linear.columnLower(copy) > linear.columnUpper(copy)) {
                    return List.of(new Conflict(
                            scenario(core.stageOfColumn(column), scenario),
                            List.of(core.linear().limitsName(column))));
                }
            }
        }
        return List.of();
    }

    private Optional<String> scenario(int stage, int scenario) {
        return stage == 0 ? Optional.empty() : Optional.of(program.scenarios().name(scenario));
    }
}
