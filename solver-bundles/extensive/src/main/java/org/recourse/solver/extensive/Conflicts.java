package org.recourse.solver.extensive;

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

/** Explains an infeasible extensive form in terms of scenarios and the core's constraints. */
final class Conflicts {
    private Conflicts() {}

    static List<Conflict> find(Program program, ExtensiveForm form, LpSolver solver) {
        LinearProgram linear = form.linear();
        for (int row = 0; row < linear.rowCount(); row++) {
            if (linear.rowLower(row) > linear.rowUpper(row)) {
                return byScenario(program, form, IntStream.of(row));
            }
        }
        List<Conflict> conflicts = byScenario(program, form, Duals.conflictingRows(solver, linear.rowCount()));
        return conflicts.isEmpty() ? crossedColumn(program, form) : conflicts;
    }

    private static List<Conflict> byScenario(Program program, ExtensiveForm form, IntStream rows) {
        Core core = program.core();
        Map<Optional<String>, List<String>> names = new LinkedHashMap<>();
        rows.forEach(row -> {
            int coreRow = form.coreRow(row);
            Optional<String> scenario = scenario(program, core.stageOfRow(coreRow), form.scenarioOfRow(row));
            names.computeIfAbsent(scenario, key -> new ArrayList<>())
                    .add(core.linear().rowName(coreRow));
        });
        return names.entrySet().stream()
                .map(entry -> new Conflict(entry.getKey(), entry.getValue()))
                .toList();
    }

    private static List<Conflict> crossedColumn(Program program, ExtensiveForm form) {
        Core core = program.core();
        for (int scenario = 0; scenario < program.scenarios().count(); scenario++) {
            for (int column = 0; column < core.linear().columnCount(); column++) {
                int copy = form.column(scenario, column);
                if (form.linear().columnLower(copy) > form.linear().columnUpper(copy)) {
                    return List.of(new Conflict(
                            scenario(program, core.stageOfColumn(column), scenario),
                            List.of(Duals.limitsOf(core.linear().columnName(column)))));
                }
            }
        }
        return List.of();
    }

    private static Optional<String> scenario(Program program, int stage, int scenario) {
        return stage == 0 ? Optional.empty() : Optional.of(program.scenarios().name(scenario));
    }
}
