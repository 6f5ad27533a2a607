package org.recourse.structure.staged;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.internal.numerics.Fingerprint;

/**
 * Finds what each stage passes on: the columns up to it that later stages use. Those that the later rows use only in
 * one fixed proportion are one state, so a running total is one number, however many columns went into it.
 */
final class States {
    private final Core core;
    private final SparseMatrix matrix;

    /** Whether an integer column must stay a state of its own, to be written in digits. */
    private final boolean expandsIntegers;

    /** For each column, the last stage that uses it, and the last in which it has a random cost or coefficient. */
    private final int[] lastUse;

    private final int[] lastRandomUse;

    /**
     * A sum of terms, which later rows use as they would use one of its columns.
     *
     * @param column that column of the core
     * @param sources the terms: the states that enter the stage are numbered first, and then its own columns
     */
    record State(int column, int[] sources, double[] factors) {}

    private States(Core core, PolicyGraph graph) {
        int[][] entries = graph.entries();
        expandsIntegers = core.hasIntegersFrom(1);
        this.core = core;
        matrix = core.linear().matrix();
        lastRandomUse = new int[core.linear().columnCount()];
        for (int stage = 0; stage < entries.length; stage++) {
            for (int entry : entries[stage]) {
                int column = core.entries().get(entry).column();
                if (column >= 0) {
                    lastRandomUse[column] = stage;
                }
            }
        }
        // A column and its stand-in must each be a state of their own, as one that has a random coefficient is.
        graph.cycle()
                .ifPresent(cycle -> IntStream.range(0, cycle.columns().length).forEach(k -> {
                    lastRandomUse[cycle.columns()[k]] = Math.max(lastRandomUse[cycle.columns()[k]], cycle.firstStage());
                    lastRandomUse[cycle.standIns()[k]] = entries.length;
                }));
        lastUse = lastRandomUse.clone();
        for (int column = 0; column < lastUse.length; column++) {
            int[] uses = uses(column, 0);
            if (uses.length > 0) {
                lastUse[column] = Math.max(lastUse[column], core.stageOfRow(matrix.row(uses[uses.length - 1])));
            }
        }
    }

    /** Returns the states that leave each stage. */
    static List<List<State>> of(Core core, PolicyGraph graph) {
        States states = new States(core, graph);
        List<List<State>> all = new ArrayList<>();
        for (int stage = 0; stage < core.stages().size(); stage++) {
            all.add(states.leaving(stage, stage == 0 ? List.of() : all.get(stage - 1)));
        }
        graph.cycle().ifPresent(cycle -> all.set(all.size() - 1, states.returning(cycle, all)));
        return all;
    }

    /** Puts the states that leave the last stage in the order in which the cycle takes them. */
    private List<State> returning(PolicyGraph.Cycle cycle, List<List<State>> all) {
        Map<Integer, State> leaving = new HashMap<>();
        all.get(all.size() - 1).forEach(state -> leaving.put(state.column(), state));
        Map<Integer, State> byColumn = new HashMap<>();
        IntStream.range(0, cycle.columns().length)
                .forEach(k -> byColumn.put(cycle.columns()[k], leaving.remove(cycle.standIns()[k])));
        List<State> states = new ArrayList<>();
        for (State entering : all.get(cycle.firstStage() - 1)) {
            State state = byColumn.get(entering.column());
            if (state == null || entering.sources().length > 1) {
                throw new InputException(
                        "When the stages repeat, '" + core.linear().columnName(entering.column())
                                + "' gets no value of its own. Give each variable from before them"
                                + " a member a round later.");
            }
            states.add(state);
        }
        return states;
    }

    private List<State> leaving(int number, List<State> entering) {
        Stage stage = core.stages().get(number);
        int[] columns = IntStream.concat(
                        entering.stream().mapToInt(State::column),
                        IntStream.range(stage.firstColumn(), stage.endColumn()))
                .toArray();
        Map<Fingerprint, List<Integer>> alike = new LinkedHashMap<>();
        Map<Integer, Long> alikeAtFirst = Arrays.stream(columns)
                .filter(column -> lastUse[column] > number && lastRandomUse[column] <= number)
                .boxed()
                .collect(Collectors.groupingBy(column -> matrix.row(firstEntry(column, stage)), Collectors.counting()));
        for (int source = 0; source < columns.length; source++) {
            int column = columns[source];
            if (lastUse[column] > number) {
                boolean isAlone = lastRandomUse[column] > number
                        || (expandsIntegers && core.linear().isInteger(column))
                        || alikeAtFirst.getOrDefault(matrix.row(firstEntry(column, stage)), 0L) == 1;
                Fingerprint key = isAlone ? Fingerprint.of(column) : direction(uses(column, stage.endRow()));
                alike.computeIfAbsent(key, none -> new ArrayList<>()).add(source);
            }
        }
        List<State> states = new ArrayList<>();
        for (List<Integer> sources : alike.values()) {
            int newest = columns[sources.get(sources.size() - 1)];
            states.add(new State(
                    newest,
                    sources.stream().mapToInt(Integer::intValue).toArray(),
                    sources.stream()
                            .mapToDouble(source -> columns[source] == newest
                                    ? 1
                                    : firstUse(columns[source], stage) / firstUse(newest, stage))
                            .toArray()));
        }
        return states;
    }

    private Fingerprint direction(int[] uses) {
        return Fingerprint.rounded(
                Arrays.stream(uses)
                        .mapToDouble(entry -> matrix.value(entry) / matrix.value(uses[0]))
                        .toArray(),
                Arrays.stream(uses).map(matrix::row).toArray());
    }

    private double firstUse(int column, Stage stage) {
        return matrix.value(firstEntry(column, stage));
    }

    /** Returns the first entry that is not zero of a column that is used after a stage. */
    private int firstEntry(int column, Stage stage) {
        int found = matrix.find(stage.endRow(), column);
        int entry = found < 0 ? -found - 1 : found;
        while (matrix.value(entry) == 0) {
            entry++;
        }
        return entry;
    }

    /** Returns a column's entries that are not zero, from a row on. */
    private int[] uses(int column, int firstRow) {
        int[] uses = new int[matrix.end(column) - matrix.start(column)];
        int count = 0;
        for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
            if (matrix.row(entry) >= firstRow && matrix.value(entry) != 0) {
                uses[count++] = entry;
            }
        }
        return Arrays.copyOf(uses, count);
    }
}
