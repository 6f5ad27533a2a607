package org.recourse.model.union;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;
import org.recourse.internal.scenarios.Absences.Absent;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;

/**
 * The columns and rows of all scenarios, matched by name. Each has the numbers of the first scenario that has it, and
 * of a later scenario only what differs is kept.
 */
public final class Union {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final NameTable columns = new NameTable();
    private final NameTable rows = new NameTable();
    private final Differences differences = new Differences();

    /** Each scenario's own columns and rows. */
    private final List<BitSet> ownColumns = new ArrayList<>();

    private final List<BitSet> ownRows = new ArrayList<>();
    private @Nullable QuadraticProgram first;
    private LinearProgram core = LinearProgram.builder().build();

    /** Returns the program that has every column and row so far. */
    public LinearProgram linear() {
        return core;
    }

    /** Returns the number of a column, or -1. */
    public int column(String name) {
        return columns.find(name);
    }

    /** Returns the first scenario that lacks a column, or -1. */
    public int firstWithout(int column) {
        return IntStream.range(0, ownColumns.size())
                .filter(scenario -> !ownColumns.get(scenario).get(column))
                .findFirst()
                .orElse(-1);
    }

    /** Adds a scenario, given what puts its place before a message. */
    public void add(QuadraticProgram given, Function<String, InputException> fault) {
        LinearProgram scenario = given.linear();
        first = first == null ? given : first;
        first.products().difference(given.products()).ifPresent(name -> {
            throw given.fault()
                    .apply("The quadratic terms in " + Messages.quote(name) + " differ from the first"
                            + " scenario's. Square a variable of your own, which a constraint ties"
                            + " to the uncertain formula.");
        });
        if (ownColumns.isEmpty()) {
            core = LinearProgram.builder()
                    .sense(scenario.sense())
                    .constant(scenario.constant())
                    .names(columns::name, rows::name)
                    .build();
        } else if (scenario.sense() != core.sense()) {
            throw fault.apply("The objective is to " + scenario.sense().label() + " here, but not in the first"
                    + " scenario. Give all the same sense.");
        }
        int[] columnOf = match(columns, scenario.columnCount(), scenario::columnName, ownColumns);
        int[] rowOf = match(rows, scenario.rowCount(), scenario::rowName, ownRows);
        if (columns.size() > core.columnCount() || rows.size() > core.rowCount()) {
            core = extended(scenario, columnOf, rowOf);
        }
        for (int own = 0; own < columnOf.length; own++) {
            if (scenario.isInteger(own) != core.isInteger(columnOf[own])) {
                throw fault.apply("The column " + Messages.quote(scenario.columnName(own)) + " is "
                        + (scenario.isInteger(own) ? "integer" : "continuous") + " here, but not in an earlier"
                        + " scenario. Make it the same in all.");
            }
        }
        differences.open(ownColumns.size() - 1, core);
        note(scenario, columnOf, rowOf, ownRows.get(ownRows.size() - 1));
        differences.close(fault);
    }

    /**
     * Ends the union.
     *
     * @param origin what messages call the scenarios as a whole
     */
    public Problem problem(String name, String origin, Branching branching, Consumer<String> warnings) {
        List<Absent> absences = new ArrayList<>();
        for (int scenario = 0; scenario < ownColumns.size(); scenario++) {
            Absent absent = new Absent(
                    rest(ownColumns.get(scenario), columns.size()), rest(ownRows.get(scenario), rows.size()));
            differences.open(scenario, core);
            switchOff(absent, branching);
            differences.close(message -> new InputException(origin + ": " + message));
            absences.add(absent);
        }
        Consumer<String> located = warning -> warnings.accept(origin + ": " + warning);
        return new Staging(core, differences, branching, located)
                .problem(name, origin, absences, Objects.requireNonNull(first));
    }

    /** Limits do this wherever they can, since the scenarios then still share one matrix. */
    private void switchOff(Absent absent, Branching branching) {
        absent.rows().stream().forEach(row -> {
            differences.note(RandomEntry.rowLower(row), -INFINITY);
            differences.note(RandomEntry.rowUpper(row), INFINITY);
        });
        SparseMatrix matrix = core.matrix();
        absent.columns().stream().forEach(column -> {
            boolean isShared = branching.isShared(column);
            if (branching.columnStages()[column] > 0) {
                differences.note(RandomEntry.columnLower(column), isShared ? -INFINITY : 0);
                differences.note(RandomEntry.columnUpper(column), isShared ? INFINITY : 0);
            }
            if (isShared) {
                differences.note(RandomEntry.cost(column), 0);
                IntStream.range(matrix.start(column), matrix.end(column))
                        .map(matrix::row)
                        .filter(row -> !absent.rows().get(row))
                        .forEach(row -> differences.note(RandomEntry.coefficient(row, column), 0));
            }
        });
    }

    /** Returns the number of each of a scenario's names, and adds the set of those numbers to a list. */
    private static int[] match(NameTable known, int count, IntFunction<String> names, List<BitSet> sets) {
        int[] numbers = new int[count];
        BitSet found = new BitSet();
        for (int own = 0; own < count; own++) {
            int number = known.find(names.apply(own));
            numbers[own] = number < 0 ? known.add(names.apply(own)) : number;
            found.set(numbers[own]);
        }
        sets.add(!sets.isEmpty() && found.equals(sets.get(sets.size() - 1)) ? sets.get(sets.size() - 1) : found);
        return numbers;
    }

    private static BitSet rest(BitSet some, int count) {
        BitSet rest = (BitSet) some.clone();
        rest.flip(0, count);
        // A clone has no spare words, which counts with many scenarios.
        return (BitSet) rest.clone();
    }

    /** New names are numbered in the scenario's order. */
    private LinearProgram extended(LinearProgram scenario, int[] columnOf, int[] rowOf) {
        LinearProgram.Builder builder = core.toBuilder();
        for (int own = 0; own < rowOf.length; own++) {
            if (rowOf[own] >= core.rowCount()) {
                builder.addRow(scenario.rowLower(own), scenario.rowUpper(own));
            }
        }
        SparseMatrix matrix = scenario.matrix();
        for (int own = 0; own < columnOf.length; own++) {
            boolean isNew = columnOf[own] >= core.columnCount();
            if (isNew) {
                builder.addColumn(scenario.cost(own), scenario.columnLower(own), scenario.columnUpper(own));
                builder.integer(columnOf[own], scenario.isInteger(own));
            }
            for (int entry = matrix.start(own); entry < matrix.end(own); entry++) {
                if (isNew || rowOf[matrix.row(entry)] >= core.rowCount()) {
                    builder.addCoefficient(rowOf[matrix.row(entry)], columnOf[own], matrix.value(entry));
                }
            }
        }
        return builder.build();
    }

    /** The order of the notes is that of the random entries, on which saved strategies and checkpoints depend. */
    private void note(LinearProgram scenario, int[] columnOf, int[] rowOf, BitSet present) {
        differences.note(RandomEntry.constant(), scenario.constant());
        for (int own = 0; own < rowOf.length; own++) {
            differences.note(RandomEntry.rowLower(rowOf[own]), scenario.rowLower(own));
            differences.note(RandomEntry.rowUpper(rowOf[own]), scenario.rowUpper(own));
        }
        SparseMatrix matrix = scenario.matrix();
        SparseMatrix usual = core.matrix();
        int[] lastColumn = new int[rows.size()];
        Arrays.fill(lastColumn, -1);
        for (int own = 0; own < columnOf.length; own++) {
            int column = columnOf[own];
            differences.note(RandomEntry.cost(column), scenario.cost(own));
            differences.note(RandomEntry.columnLower(column), scenario.columnLower(own));
            differences.note(RandomEntry.columnUpper(column), scenario.columnUpper(own));
            for (int entry = matrix.start(own); entry < matrix.end(own); entry++) {
                lastColumn[rowOf[matrix.row(entry)]] = column;
                differences.note(RandomEntry.coefficient(rowOf[matrix.row(entry)], column), matrix.value(entry));
            }
            // Writers leave out a coefficient of 0.
            for (int entry = usual.start(column); entry < usual.end(column); entry++) {
                if (lastColumn[usual.row(entry)] != column && present.get(usual.row(entry))) {
                    differences.note(RandomEntry.coefficient(usual.row(entry), column), 0);
                }
            }
        }
    }
}
