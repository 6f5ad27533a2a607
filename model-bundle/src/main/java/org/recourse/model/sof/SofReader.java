package org.recourse.model.sof;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.format.ProblemReader;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Problem;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.reading.Json;
import org.recourse.model.text.Messages;

/** Reads StochOptFormat 1.0. */
@Component(service = ProblemReader.class)
public final class SofReader extends AbstractPlugin implements ProblemReader {
    public SofReader() {
        super("sof", "StochOptFormat 1.0 files with linear constraints, as SDDP.jl writes them.", SumRule.OPTION);
    }

    @Override
    public boolean claims(Path model) {
        return ForeignFiles.isMarked(model, ".json");
    }

    @Override
    public Problem read(Source source, Options options, Consumer<String> warnings) {
        return ForeignFiles.read(source, "StochOptFormat", () -> read(source.model(), SumRule.of(options), warnings));
    }

    private static Problem read(Path path, SumRule rule, Consumer<String> warnings) {
        Json file = Json.read(path);
        if (file.find("root").isEmpty() || file.find("nodes").isEmpty()) {
            throw file.fault("This JSON lacks 'root' or 'nodes', so it is not StochOptFormat. Name a .sof.json file,"
                    + " or write a model with one stage as LP or MPS.");
        }
        Json version = file.get("version");
        if (version.get("major").number() != 1) {
            throw version.fault("Only version 1 of StochOptFormat is read. Write the file with a current SDDP.jl.");
        }
        file.find("validation_scenarios")
                .filter(scenarios -> !scenarios.items().isEmpty())
                .ifPresent(scenarios -> warnings.accept(
                        scenarios.located("These scenarios are not read. They do not affect the optimum.")));
        Graph graph = new Graph(file, rule, warnings);
        List<List<Graph.Visit>> layers = graph.layers();
        String name = file.find("name")
                .map(Json::text)
                .orElse(ForeignFiles.stem(path, ".sof.json").orElse("sof"));
        return new Assembly(file.get("root").get("state_variables"), layers, warnings)
                .problem(Messages.printable(name), Messages.printable(path.toString()), graph.firstRepeated);
    }
}
