package org.recourse.model.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.recourse.api.InputException;
import org.recourse.api.program.RandomEntry;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;
import org.recourse.model.text.Placed;

/**
 * Where a model's numbers are written. Only the finished core shows that a number has become a coefficient, long
 * after its file was read, and this leads from there back to the lines.
 */
public final class Origins {
    private static final int MOST_SUSPECTS = 3;

    /** The statements, by the first row or column that each adds. */
    private final NavigableMap<Integer, Statement> rows = new TreeMap<>();

    private final NavigableMap<Integer, Declaration> columns = new TreeMap<>();
    private final List<Statement> objectives = new ArrayList<>();
    private final Map<String, Suspect> largestByFamily = new LinkedHashMap<>();
    private final Map<String, DoubleFunction<String>> uncertain = new HashMap<>();

    private final IdentityHashMap<Object, String> formulas = new IdentityHashMap<>();

    private final IdentityHashMap<Object, Token> calls = new IdentityHashMap<>();
    private final Glossary glossary = new Glossary();

    private record Declaration(Statement statement, String family) {}

    private record Suspect(String name, double value, String place) {
        String sentence() {
            return " " + Messages.quote(name) + " is " + Decimals.format(value) + ", from " + place + ".";
        }
    }

    public void rowsFrom(int row, Statement constraint) {
        rows.put(row, constraint);
    }

    public void columnsFrom(int column, Statement declaration, String family) {
        columns.put(column, new Declaration(declaration, family));
    }

    /** Notes the name that a {@code let} gives to a formula, and returns the formula. */
    public Object named(Object formula, String name) {
        formulas.putIfAbsent(formula, name);
        glossary.formulas.put(name, formula);
        return formula;
    }

    public Glossary glossary() {
        return glossary;
    }

    public Optional<String> nameOf(Object formula) {
        return Optional.ofNullable(formulas.get(formula));
    }

    /** Notes where a function gives a formula, and returns the formula. */
    public Object called(Object formula, Token function) {
        calls.putIfAbsent(formula, function);
        return formula;
    }

    public InputException faultAtCall(Object formula, String message) {
        Token function = calls.get(formula);
        return function == null ? new InputException(message) : function.fault(message);
    }

    /** Returns the fault of an objective, counted from 0 among those that are written. */
    public InputException faultAtObjective(int number, String message) {
        return objectives.isEmpty()
                ? new InputException(message)
                : objectives.get(number).start().fault(message);
    }

    public void objective(Statement objective) {
        objectives.add(objective);
    }

    /** Notes where a parameter's value is given, if it is the first or largest of its family to be suspect. */
    public void parameter(String family, String name, double value, String place) {
        if (Magnitudes.isSuspect(value) && Double.isFinite(value)) {
            largestByFamily.merge(
                    family,
                    new Suspect(name, value, place),
                    (known, next) -> Math.abs(next.value) > Math.abs(known.value) ? next : known);
        }
    }

    /** Notes how to find the file and line that give an uncertain value one of its outcomes. */
    public void uncertain(String name, DoubleFunction<String> placeOfOutcome) {
        uncertain.put(name, placeOfOutcome);
    }

    /** Puts the file and line of the statement that makes an entry before a message, if the model has a file. */
    public InputException fault(RandomEntry entry, String message) {
        return statement(entry)
                .map(statement ->
                        Placed.mark(new InputException(statement.start().located(message))))
                .orElseGet(() -> new InputException(message));
    }

    /** Returns a sentence, with a space before it, on where an uncertain value's outcome comes from. */
    public String blame(String name, double outcome) {
        DoubleFunction<String> place = uncertain.getOrDefault(name, any -> "the scenario's data");
        return new Suspect(name, outcome, place.apply(outcome)).sentence();
    }

    /** Returns a sentence on each huge parameter that an entry's statement uses, or else that the model has. */
    public String blameParameters(RandomEntry entry) {
        List<String> used = largestByFamily.keySet().stream()
                .filter(family -> statement(entry)
                        .filter(at -> mentions(at.parts(), family))
                        .isPresent())
                .toList();
        return (used.isEmpty() ? largestByFamily.keySet() : used)
                .stream()
                        .limit(MOST_SUSPECTS)
                        .map(largestByFamily::get)
                        .map(Suspect::sentence)
                        .collect(Collectors.joining());
    }

    private Optional<Statement> statement(RandomEntry entry) {
        Optional<Declaration> declaration =
                Optional.ofNullable(columns.floorEntry(entry.column())).map(Map.Entry::getValue);
        return switch (entry.target()) {
            case COEFFICIENT, ROW_LOWER, ROW_UPPER ->
                Optional.ofNullable(rows.floorEntry(entry.row())).map(Map.Entry::getValue);
            case COLUMN_LOWER, COLUMN_UPPER -> declaration.map(Declaration::statement);
            case COST ->
                declaration.map(variable -> objectives.stream()
                        .filter(objective -> mentions(objective.parts(), variable.family))
                        .findFirst()
                        .orElse(variable.statement));
            case CONSTANT -> Optional.empty();
        };
    }

    private static boolean mentions(List<Node> nodes, String name) {
        return nodes.stream().anyMatch(node -> node.mentions(name::equals));
    }
}
