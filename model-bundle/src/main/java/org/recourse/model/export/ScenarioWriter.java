package org.recourse.model.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.InputException;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Feature;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.outline.Outline;
import org.recourse.model.io.CsvFiles;

/** Writes a model's scenarios as a table that reads back. */
@Component(service = ProgramWriter.class)
public final class ScenarioWriter extends AbstractPlugin implements ProgramWriter {
    public ScenarioWriter() {
        super("csv", "The scenarios of a model, as a table for --scenarios.");
    }

    @Override
    public boolean takes(Feature feature) {
        return true;
    }

    @Override
    public List<Path> write(Program program, Path output, Options options, Registry registry) {
        Scenarios scenarios = program.scenarios();
        Optional<Outline> outline = Outline.of(scenarios);
        IntFunction<Map<String, Double>> values =
                scenario -> outline.map(known -> known.uncertainIn(scenario)).orElse(Map.of());
        if (values.apply(0).isEmpty() && !program.core().entries().isEmpty()) {
            throw new InputException("Only a model names its uncertain values, as a table needs. Use --format smps.");
        }
        Labels labels = Labels.of(scenarios);
        List<String> header = new ArrayList<>(List.of("scenario", "probability"));
        header.addAll(values.apply(0).keySet());
        return CsvFiles.writeFrom(output, header, table -> {
            for (int scenario = 0; scenario < scenarios.count(); scenario++) {
                List<Object> row = new ArrayList<>(List.of(scenarios.name(scenario), scenarios.probability(scenario)));
                values.apply(scenario).forEach((name, value) -> row.add(labels.outcome(name, value)));
                table.accept(row);
            }
            return List.of(output);
        });
    }
}
