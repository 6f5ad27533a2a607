package org.recourse.model.folder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.LinearProgram;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.reading.Json;
import org.recourse.model.text.Messages;
import org.recourse.model.union.Branching;

/** Reads the tree from mpi-sppy's files, each of which names the nodes on one scenario's path and their columns. */
final class Nonants {
    private static final int MOST_STAGES = 1000;

    /** How far a node's stated probability may be from that of its scenarios, since people round both. */
    private static final double ROUNDING = 0.01;

    private final Listing listing;
    private final Consumer<String> omissions;
    private final Set<String> omitted = new HashSet<>();
    private final int columnCount;
    private final List<String> columns;
    private final Map<String, Integer> byName = new HashMap<>();
    private final Map<String, List<Integer>> byLooseName = new HashMap<>();

    /** The nodes by their parents' leaders, their stages and their names. */
    private final Map<List<Object>, Node> nodes = new LinkedHashMap<>();

    private static final class Node {
        final int leader;
        final @Nullable Node parent;
        final double stated;
        final String place;
        double mass;

        Node(int leader, @Nullable Node parent, Json given) {
            this.leader = leader;
            this.parent = parent;
            stated = given.find("condProb").map(Json::probability).orElse(Double.NaN);
            place = given.located("");
        }
    }

    /** Takes the program that has all files' columns, and who is told of the names that it lacks. */
    Nonants(Listing listing, LinearProgram all, Consumer<String> omissions) {
        this.listing = listing;
        this.omissions = omissions;
        columnCount = all.columnCount();
        columns = IntStream.range(0, columnCount).mapToObj(all::columnName).toList();
        for (int column = 0; column < columnCount; column++) {
            byName.put(columns.get(column), column);
            byLooseName
                    .computeIfAbsent(loose(columns.get(column)), name -> new ArrayList<>())
                    .add(column);
        }
    }

    Branching read(SumRule rule, Consumer<String> warnings) {
        List<String> names = listing.names();
        double[] weights = new double[names.size()];
        int[] stages = {};
        int[][] leaders = {};
        for (int scenario = 0; scenario < weights.length; scenario++) {
            Json file = Json.read(listing.nonants(names.get(scenario)));
            Json probability = file.get("scenarioData").get("scenProb");
            weights[scenario] = probability.is("uniform") ? 1.0 / weights.length : probability.probability();
            Json tree = file.get("treeData").get("nodes");
            List<String> path = path(tree);
            int[] own = stages(tree, path);
            if (scenario == 0) {
                stages = own;
                leaders = new int[path.size() + 1][weights.length];
            }
            requireAlike(tree, own, stages, leaders.length);
            Node node = null;
            for (int stage = 0; stage < path.size(); stage++) {
                node = node(node, stage, scenario, path.get(stage), tree);
                node.mass += weights[scenario];
                leaders[stage][scenario] = node.leader;
            }
            leaders[path.size()][scenario] = scenario;
        }
        Probabilities probabilities = rule.apply(
                weights,
                "the scenarios (scenProb)",
                fault -> ForeignFiles.fault(listing.folder, fault),
                warning -> warnings.accept(ForeignFiles.located(listing.folder, warning)));
        warnOfUnusedProbabilities(warnings);
        return new Branching(names, stages, leaders, probabilities);
    }

    /** A node's name extends its parent's, so the order survives a tool that rearranges the keys. */
    private static List<String> path(Json tree) {
        tree.get("ROOT");
        if (tree.members().size() >= MOST_STAGES) {
            throw tree.fault("The path passes the limit of 1,000 stages. Use fewer.");
        }
        return tree.members().keySet().stream()
                .sorted(Comparator.comparingInt(name -> name.startsWith("ROOT") ? name.length() : Integer.MAX_VALUE))
                .toList();
    }

    private Node node(@Nullable Node parent, int stage, int scenario, String name, Json tree) {
        return nodes.computeIfAbsent(
                List.of(parent == null ? 0 : parent.leader, stage, name),
                key -> new Node(scenario, parent, tree.get(name)));
    }

    private int[] stages(Json tree, List<String> path) {
        int[] stages = new int[columnCount];
        Arrays.fill(stages, path.size());
        for (int stage = path.size() - 1; stage >= 0; stage--) {
            for (Json name : tree.get(path.get(stage)).get("nonAnts").items()) {
                int column = column(name);
                if (column >= 0) {
                    stages[column] = stage;
                }
            }
        }
        if (!omitted.isEmpty() && Arrays.stream(stages).allMatch(stage -> stage == path.size())) {
            throw tree.fault("No file has any of these nonAnts. Spell them like " + Messages.list(columns) + ".");
        }
        return stages;
    }

    /** Returns -1 for a variable that no file has, since Pyomo leaves out one that is fixed or unused. */
    private int column(Json given) {
        String name = given.text();
        Integer exact = byName.get(name);
        List<Integer> found = exact != null ? List.of(exact) : byLooseName.getOrDefault(loose(name), List.of());
        if (found.isEmpty()) {
            if (omitted.add(name)) {
                omissions.accept(given.located("No file has the column " + Messages.quote(name) + ", so it is left"
                        + " out as fixed or unused. If it is neither, spell it as the files do."));
            }
            return -1;
        } else if (found.size() > 1) {
            throw given.fault(Messages.quote(name) + " may mean " + Messages.quote(columns.get(found.get(0))) + " or "
                    + Messages.quote(columns.get(found.get(1))) + ". Spell it as the model's file does.");
        }
        return found.get(0);
    }

    private void requireAlike(Json tree, int[] own, int[] stages, int stageCount) {
        String first = Messages.quote(listing.names().get(0));
        if (tree.members().size() + 1 != stageCount) {
            throw tree.fault("This scenario has " + (tree.members().size() + 1) + " stages, and " + first + " has "
                    + stageCount + ". Give every scenario the same number.");
        }
        int column = Arrays.mismatch(own, stages);
        if (column >= 0) {
            throw tree.fault("The column " + Messages.quote(columns.get(column)) + " is in stage " + (own[column] + 1)
                    + " here, and in stage " + (stages[column] + 1) + " in " + first
                    + ". List the same nonAnts in every scenario.");
        }
    }

    private void warnOfUnusedProbabilities(Consumer<String> warnings) {
        nodes.values().stream()
                .filter(node -> node.parent != null && Math.abs(node.mass / node.parent.mass - node.stated) > ROUNDING)
                .findFirst()
                .ifPresent(node -> warnings.accept(
                        node.place + "Its condProb disagrees with its scenarios' scenProb, which is what counts."));
        listing.likeProbabilities()
                .forEach(file -> warnings.accept(ForeignFiles.located(
                        file, "This is not read, because the _nonants.json files give the probabilities.")));
    }

    /** Writers turn x[a,b] into x(a_b), x_a_b_ or x_a_b. */
    private static String loose(String name) {
        StringBuilder loose = new StringBuilder();
        name.chars().forEach(character -> loose.append("()[],".indexOf(character) < 0 ? (char) character : '_'));
        return loose.substring(0, loose.length() - (loose.toString().endsWith("_") ? 1 : 0));
    }
}
