package org.recourse.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.recourse.api.program.Core;
import org.recourse.api.staged.SimulatedPath;
import org.recourse.api.staged.Simulation;
import org.recourse.api.staged.StageResult;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.outline.StageNames;
import org.recourse.model.io.CsvFiles;

/**
 * A simulation as a table: a row for each path and stage. A name that differs only in its stage's number has one
 * column.
 */
final class PathTable {
    private static final String DUAL = "dual:";

    private final List<String> header = new ArrayList<>(List.of("path", "stage", "cost"));

    /** The table's columns by the names of the variables, and by those of the constraints. */
    private final Map<String, Integer> values;

    private final Map<String, Integer> duals;

    private PathTable(Core core) {
        values = place("", core.linear().columnCount(), core.linear()::columnName, core::stageOfColumn);
        duals = place(DUAL, core.linear().rowCount(), core.linear()::rowName, core::stageOfRow);
    }

    /** Runs a simulation, and writes its paths as they come. */
    static Simulation write(Path file, Core core, Function<Consumer<SimulatedPath>, Simulation> run) {
        PathTable table = new PathTable(core);
        return CsvFiles.writeFrom(
                file,
                table.header,
                rows -> run.apply(path -> path.stages().forEach(stage -> rows.accept(table.row(path, stage)))));
    }

    private Map<String, Integer> place(String prefix, int count, IntFunction<String> names, IntUnaryOperator stages) {
        Map<String, Integer> columns = new HashMap<>();
        Map<String, Integer> headings = new HashMap<>();
        for (int k = 0; k < count; k++) {
            if (AuxiliaryNames.isPayer(names.apply(k))) {
                continue;
            }
            columns.put(
                    names.apply(k),
                    headings.computeIfAbsent(
                            prefix + StageNames.general(names.apply(k), stages.applyAsInt(k) + 1), heading -> {
                                header.add(heading);
                                return header.size() - 1;
                            }));
        }
        return columns;
    }

    private List<?> row(SimulatedPath path, StageResult stage) {
        List<Object> row = new ArrayList<>(List.of(path.name(), stage.stage(), stage.cost()));
        row.addAll(Collections.nCopies(header.size() - row.size(), Double.NaN));
        stage.values().forEach((name, value) -> row.set(Objects.requireNonNull(values.get(name)), value));
        stage.duals().forEach((name, value) -> row.set(Objects.requireNonNull(duals.get(name)), value));
        return row;
    }
}
