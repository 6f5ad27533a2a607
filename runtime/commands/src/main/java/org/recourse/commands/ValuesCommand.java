package org.recourse.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Status;
import org.recourse.api.staged.StateValue;
import org.recourse.model.io.CsvFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code recourse values}. */
@Command(
        description = "Tabulates what a state is worth after each stage, as water values do.",
        abbreviateSynopsis = true,
        footer = {
            "",
            StrategyCommand.SAME_MODEL,
            "",
            "Example: recourse values examples/seasons.sp --distribution examples/seasons.dist --strategy"
                    + " seasons.strategy --over 'level=0..80 by 10'"
        })
final class ValuesCommand extends StrategyCommand {
    private static final List<String> HEADER = List.of("stage", "state", "amount", "futureCost", "marginalValue");

    @Option(
            names = "--over",
            paramLabel = "STATE=AMOUNTS",
            required = true,
            description = "A state without its stage, and amounts like '0..600 by 50' or '10,20,50'. Repeatable.")
    List<String> over = new ArrayList<>();

    @Option(names = "--output", paramLabel = "FILE.csv", description = "Save the table, in place of printing it.")
    @Nullable
    Path output;

    ValuesCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        Map<String, List<Double>> grids = new LinkedHashMap<>();
        for (String word : over) {
            Assignment grid = Assignment.of("--over", word, "'level=0..600 by 50'");
            grids.computeIfAbsent(grid.name(), name -> new ArrayList<>()).addAll(grid.numbers());
        }
        SaveOptions.requireWritable(output);
        List<StateValue> table = read().values(grids, settings());
        Status status = Thread.currentThread().isInterrupted() ? Status.INTERRUPTED : Status.CONVERGED;
        List<List<?>> rows = table.stream()
                .<List<?>>map(
                        row -> List.of(row.stage(), row.state(), row.amount(), row.futureCost(), row.marginalValue()))
                .toList();
        if (output != null) {
            CsvFiles.write(output, HEADER, rows);
        }
        if (json) {
            console.out().println(Json.object(out -> {
                out.put("status", status.label());
                out.putObjects(
                        "rows",
                        rows,
                        row -> members ->
                                IntStream.range(0, HEADER.size()).forEach(k -> members.put(HEADER.get(k), row.get(k))));
            }));
        } else if (output == null) {
            Stream<List<String>> cells = rows.stream()
                    .map(row -> row.stream()
                            .map(cell -> cell instanceof Double number ? Text.number(number, 8) : cell.toString())
                            .toList());
            Text.table("", Stream.concat(Stream.of(HEADER), cells).toList()).forEach(console::print);
        }
        return Answer.of(table, status);
    }
}
