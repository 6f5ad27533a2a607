package org.recourse.commands;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.recourse.api.InputException;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.staged.StageResult;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.results.WhyNot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code recourse decide}. */
@Command(
        description = "Says what a saved strategy does in one stage, given what has happened.",
        abbreviateSynopsis = true,
        footer = {
            "",
            StrategyCommand.SAME_MODEL,
            "",
            "Example: recourse decide examples/seasons.sp --distribution examples/seasons.dist --strategy"
                    + " seasons.strategy --stage 3 --given 'level[2]=55' 'wet[3]=1'"
        })
final class DecideCommand extends StrategyCommand {
    private static final String INFEASIBLE =
            "No decision from these values meets the constraints and leaves the later stages feasible. Check them.";

    @Option(names = "--stage", paramLabel = "T", required = true, description = "The stage, counted from 1.")
    int stage;

    @Option(
            names = "--given",
            paramLabel = "NAME=VALUE",
            arity = "1..*",
            description = "The stage's uncertain values, and the earlier decisions that it starts from.")
    List<String> given = new ArrayList<>();

    DecideCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        Strategy followed = read();
        Labels labels = Labels.of(followed.program().scenarios());
        Map<String, Double> known = new LinkedHashMap<>();
        for (String word : given) {
            Assignment assignment = Assignment.of("--given", word, "'level[9]=320'");
            if (known.put(assignment.name(), number(assignment, labels.wordsOf(assignment.name()))) != null) {
                throw new InputException("--given sets " + assignment.name() + " twice. Keep one.");
            }
        }
        requireNames(known.keySet(), followed);
        Optional<StageResult> decided = followed.decideIfFeasible(stage, known);
        Status status = decided.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE;
        Map<String, Double> values = decided.map(StageResult::values).orElse(Map.of());
        double cost = decided.map(StageResult::cost).orElse(Double.NaN);
        double futureCost = decided.map(StageResult::futureCost).orElse(Double.NaN);
        if (decided.isEmpty()) {
            console.tell(INFEASIBLE);
        }
        if (json) {
            console.out().println(Json.object(out -> {
                out.put("status", status.label());
                out.put("sense", followed.program().sense().label());
                out.put("stage", stage);
                out.put("values", values);
                out.put("cost", cost);
                out.put("futureCost", futureCost);
                out.put("relaxed", followed.isRelaxed());
                out.put("message", decided.isEmpty() ? INFEASIBLE : null);
            }));
        } else {
            List<List<String>> facts = List.of(
                    List.of("status", ResultSummary.status(status, followed.isRelaxed())),
                    List.of(
                            "this stage",
                            Text.number(cost) + " ("
                                    + followed.program().sense().label() + ")"),
                    List.of("later stages", Text.number(futureCost) + " (by the strategy's cuts)"));
            Text.sections(List.of(
                            Text.table("", decided.isPresent() ? facts : facts.subList(0, 1)),
                            ResultSummary.values("stage " + stage, values)))
                    .forEach(console::print);
        }
        return new Answer(decided.orElse(null), ExitCode.of(status));
    }

    /** A word is the number of its place, which may also be written. */
    private static double number(Assignment given, List<String> words) {
        int place = words.indexOf(given.value()) + 1;
        if (place == 0
                && !words.isEmpty()
                && !(given.value().matches("[1-9]\\d*(\\.0)?") && given.number() <= words.size())) {
            throw new InputException("--given " + given.name() + "=" + given.value() + " is not in its set. Use one of "
                    + WhyNot.some(words) + ".");
        }
        return place > 0 ? place : given.number();
    }

    /** A misspelt earlier outcome would otherwise lead to the wrong node without a word. */
    private void requireNames(Set<String> names, Strategy followed) {
        Set<String> unknown = new TreeSet<>(names);
        LinearProgram linear = followed.program().core().linear();
        followed.uncertain().forEach(unknown::remove);
        for (int column = 0; column < linear.columnCount(); column++) {
            if (unknown.remove(linear.columnName(column))
                    && followed.program().core().stageOfColumn(column) >= stage - 1) {
                console.warn("--given " + linear.columnName(column)
                        + " counts for nothing, since it is not decided before stage " + stage + ".");
            }
        }
        if (!unknown.isEmpty()) {
            throw new InputException("--given names " + String.join(", ", unknown) + ", which the model does not have."
                    + " Write each name with its indices, as in 'level[9]=320'. Without --given, the first that is"
                    + " needed is named.");
        }
    }
}
