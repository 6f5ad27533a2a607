package org.recourse.model.folder;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.program.LinearProgram;
import org.recourse.model.csv.DecisionTable;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;
import org.recourse.model.union.Branching;

/** Two stages, from patterns of the first stage's columns and perhaps a table of probabilities. */
final class Fan {
    private static final String TABLE = "probabilities.csv";

    private Fan() {}

    static Branching of(Listing listing, LinearProgram all, String patterns, SumRule rule, Consumer<String> warnings) {
        List<String> columns =
                IntStream.range(0, all.columnCount()).mapToObj(all::columnName).toList();
        BitSet first = new BitSet();
        for (String pattern : patterns.strip().split("\\s+", -1)) {
            String[] pieces = pattern.split("\\*", -1);
            int[] matched = IntStream.range(0, columns.size())
                    .filter(column -> matches(pieces, columns.get(column)))
                    .toArray();
            if (matched.length == 0) {
                throw ForeignFiles.fault(
                        listing.models().get(0),
                        "No column matches --first-stage " + Messages.quote(pattern) + ". Spell it as this file does,"
                                + " with * for any text. Its columns include "
                                + columns.stream().limit(5).map(Messages::quote).collect(Collectors.joining(", "))
                                + "." + Messages.suggestion(pattern, columns));
            }
            Arrays.stream(matched).forEach(first::set);
        }
        return Branching.fan(listing.names(), columns.size(), first::get, probabilities(listing, rule, warnings));
    }

    /** Takes the pieces of a pattern between its stars. */
    private static boolean matches(String[] pieces, String name) {
        if (pieces.length == 1 || !name.startsWith(pieces[0])) {
            return name.equals(pieces[0]);
        }
        int at = pieces[0].length();
        for (int piece = 1; piece < pieces.length - 1; piece++) {
            at = name.indexOf(pieces[piece], at);
            if (at < 0) {
                return false;
            }
            at += pieces[piece].length();
        }
        return name.substring(at).endsWith(pieces[pieces.length - 1]);
    }

    private static Probabilities probabilities(Listing listing, SumRule rule, Consumer<String> warnings) {
        List<Path> candidates = listing.likeProbabilities();
        for (Path file : candidates) {
            if (ForeignFiles.stem(file, TABLE).filter(String::isEmpty).isPresent()) {
                return rule.apply(
                        read(file, listing),
                        "the scenarios",
                        fault -> ForeignFiles.fault(file, fault),
                        warning -> warnings.accept(ForeignFiles.located(file, warning)));
            }
        }
        candidates.forEach(file -> warnings.accept(ForeignFiles.located(
                file, "This is not read, so the scenarios are equally likely. Give probabilities in " + TABLE + ".")));
        return Probabilities.equal(listing.names().size());
    }

    private static double[] read(Path file, Listing listing) {
        Map<String, DecisionTable.Value> rows = DecisionTable.pairs(file, "scenario", "probability")
                .orElseThrow(() -> TextInput.fault(
                        file, 1, "A heading is missing. Start the file with the line scenario,probability."));
        List<String> names = listing.names();
        List<Path> models = listing.models();
        Map<String, Integer> numbers = new HashMap<>();
        for (int scenario = 0; scenario < names.size(); scenario++) {
            numbers.putIfAbsent(String.valueOf(models.get(scenario).getFileName()), scenario);
            numbers.put(names.get(scenario), scenario);
        }
        double[] weights = new double[names.size()];
        Arrays.fill(weights, Double.NaN);
        for (Map.Entry<String, DecisionTable.Value> entry : rows.entrySet()) {
            String name = entry.getKey();
            DecisionTable.Value row = entry.getValue();
            Integer scenario = numbers.get(name);
            if (scenario == null) {
                throw row.fault()
                        .apply("The folder has no scenario " + Messages.quote(name) + "."
                                + Messages.suggestion(name, names) + " Use a file's name, without its suffix.");
            } else if (!Double.isNaN(weights[scenario])) {
                throw row.fault().apply(Messages.quote(name) + " has a probability already. Keep one.");
            }
            weights[scenario] = row.number();
            if (weights[scenario] < 0) {
                throw row.fault()
                        .apply("The probability of " + Messages.quote(name) + " is negative. Use one from 0 to 1.");
            }
        }
        for (int scenario = 0; scenario < weights.length; scenario++) {
            if (Double.isNaN(weights[scenario])) {
                throw ForeignFiles.fault(
                        file,
                        "No row gives the probability of " + Messages.quote(names.get(scenario))
                                + ". Add one, or move that file out of the folder.");
            }
        }
        return weights;
    }
}
