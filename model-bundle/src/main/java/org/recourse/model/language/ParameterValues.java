package org.recourse.model.language;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.csv.TableFiles;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/**
 * Gives parameters their values and sets their members, from the model's text, from files, and from what the user
 * overrides.
 */
final class ParameterValues {
    private final Evaluator evaluator;
    private final Map<String, String> overrides = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();

    ParameterValues(Evaluator evaluator, Map<String, String> given) {
        this.evaluator = evaluator;
        given.forEach((name, value) -> overrides.put(name.replaceAll(" *([\\[,\\]]) *", "$1"), value));
    }

    void define(Statement statement) {
        Node head = statement.heads().get(0);
        Family family = evaluator.scope.family(head, statement.kind());
        Map<String, Integer> arities = new LinkedHashMap<>();
        evaluator.sets.foresee(head.children(), List.of(), size -> Members.requireRoom(size, head));
        evaluator.sets.forEach(head.children(), tuple -> {
            arities.put(Members.key(tuple), tuple.size());
            Members.requireRoom(arities.size(), head);
        });
        int arity = arities.values().stream().findFirst().orElse(1);
        Node value = statement.parts().isEmpty() ? null : statement.parts().get(0);
        Map<String, String> places = new HashMap<>();
        boolean hasOverrides = overrides.keySet().stream().anyMatch(name -> name.startsWith(head.name() + "["));
        boolean needsAll = statement.parts().size() < 2 && !hasOverrides;
        Map<String, Double> table = table(head, value, new DataFiles.Wanted(arities.keySet(), arity, needsAll, places));
        boolean hasFormula = value != null && !isTable(value) && !isReplaced(head);
        Node rest = hasFormula
                ? value
                : statement.parts().size() > 1 ? statement.parts().get(1) : null;
        if (hasFormula && !hasOverrides) {
            evaluator.sets.foresee(head.children(), statement.parts().subList(0, 1), size -> {});
        }
        evaluator.sets.forEach(head.children(), tuple -> {
            String key = Members.key(tuple);
            String name = Family.fullName(head.name(), key);
            Double number = overrides.containsKey(name) ? Double.valueOf(override(head, name)) : table.get(key);
            if (number == null && rest != null) {
                number = evaluator.number(rest);
            }
            if (number == null) {
                throw head.fault("The parameter " + Messages.quote(name) + " has no value. Give it one here"
                        + (value == null ? "" : ", add a default") + ", or use --param " + name + "=VALUE.");
            }
            if (Magnitudes.isSuspect(number)) {
                String place = overrides.containsKey(name)
                        ? "--param"
                        : places.getOrDefault(
                                key, isReplaced(head) ? "--param" : head.token().place());
                evaluator.scope.origins.parameter(head.name(), name, number, place);
            }
            if (family.values().put(key, number + 0.0) != null) {
                throw head.fault(Messages.quote(name) + " is declared twice. Keep one.");
            }
        });
    }

    Members members(Node head, Node value) {
        String text = overrides.get(head.name());
        if (text == null && value.kind() == Node.Kind.LINK) {
            throw head.fault(head.token().quoted() + " has no members. Give them with --param " + head.name()
                    + "=FILE.csv, or write it like: set Crops = {wheat, corn}");
        } else if (text == null) {
            return DataFiles.isCall(value)
                    ? DataFiles.set(value, head.name(), evaluator.scope)
                    : evaluator.sets.members(value);
        } else if (!isFile(text)) {
            throw head.fault("--param gives the set " + head.token().quoted() + " the value " + Messages.quote(text)
                    + ". Give a CSV file or workbook of its members.");
        }
        replace(head, value);
        return DataFiles.set(Path.of(text), call(head), value, head.name(), evaluator.scope);
    }

    /** Refuses an override that names no parameter or set, before its absence can cause another fault. */
    void requireDeclared(Path model, List<Statement> statements) {
        evaluator.scope.data.foresee(statements);
        List<String> declared = statements.stream()
                .filter(statement ->
                        statement.kind() == Statement.Kind.PARAMETER || statement.kind() == Statement.Kind.SET)
                .map(statement -> statement.heads().get(0).name())
                .toList();
        for (String name : overrides.keySet()) {
            if (!declared.contains(IndexedName.stem(name))) {
                throw unknown(model, name, declared);
            }
        }
    }

    /** Refuses an override whose index turned out not to exist. */
    void requireUsed(Path model) {
        for (String name : overrides.keySet()) {
            if (!used.contains(name)) {
                throw unknown(
                        model,
                        name,
                        evaluator.scope.families.values().stream()
                                .filter(family -> family.kind() == Statement.Kind.PARAMETER)
                                .flatMap(family -> family.values().keySet().stream()
                                        .map(key -> Family.fullName(family.name(), key)))
                                .toList());
            }
        }
    }

    private boolean isReplaced(Node head) {
        return !head.isBareName() && overrides.containsKey(head.name());
    }

    private void replace(Node head, @Nullable Node value) {
        if (value != null && DataFiles.isCall(value)) {
            DataFiles.note(value, evaluator.scope);
        }
        used.add(head.name());
    }

    private String call(Node head) {
        return "--param '" + head.name() + "=" + overrides.get(head.name()) + "'";
    }

    private Map<String, Double> table(Node head, @Nullable Node value, DataFiles.Wanted wanted) {
        Set<String> keys = wanted.keys();
        Map<String, Double> table = new HashMap<>();
        if (isReplaced(head)) {
            replace(head, value);
            String text = overrides.getOrDefault(head.name(), "");
            double number = parse(text);
            if (Double.isNaN(number)) {
                return DataFiles.parameter(
                        file(head, text), call(head), List.of(head.name()), head, wanted, evaluator.scope);
            }
            keys.forEach(key -> table.put(key, number));
        } else if (value != null && isTable(value)) {
            if (DataFiles.isCall(value)) {
                return DataFiles.parameter(value, head, wanted, evaluator.scope);
            }
            if (head.isBareName()) {
                throw value.fault(
                        "A table needs a parameter with indices. Declare it like: param " + head.name() + "[Set]");
            }
            if (value.kind() == Node.Kind.LIST) {
                addList(value, keys, table);
            } else {
                addEntries(value, List.of(), keys, table);
            }
        }
        return table;
    }

    private void addList(Node list, Set<String> keys, Map<String, Double> table) {
        List<Node> cells = leaves(list).toList();
        if (cells.size() != keys.size()) {
            throw list.fault(
                    "The list has " + cells.size() + " values for " + keys.size() + " members. Give one for each.");
        }
        requireShape(list, new ArrayList<>(keys), 0);
        Iterator<String> key = keys.iterator();
        cells.forEach(cell -> table.put(key.next(), evaluator.number(cell)));
    }

    /** Each row of a nested list must cover one member exactly, which catches a matrix that is transposed. */
    private static void requireShape(Node list, List<String> keys, int depth) {
        int from = 0;
        Set<String> members = new HashSet<>();
        for (Node row : list.children()) {
            List<String> covered = keys.subList(from, from + (int) leaves(row).count());
            from += covered.size();
            if (row.kind() == Node.Kind.LIST) {
                Set<String> parts = covered.stream()
                        .map(key -> Arrays.stream(key.split(",", -1))
                                .skip(depth)
                                .findFirst()
                                .orElse(""))
                        .collect(Collectors.toSet());
                if (parts.size() != 1 || !members.addAll(parts)) {
                    throw row.fault(
                            "This row does not fit the sets. Give a row for each member of index " + (depth + 1) + ".");
                }
                requireShape(row, covered, depth + 1);
            }
        }
    }

    private void addEntries(Node braces, List<Object> prefix, Set<String> keys, Map<String, Double> table) {
        for (Node entry : braces.children()) {
            if (entry.kind() != Node.Kind.PAIR) {
                throw entry.fault(
                        "Expected a member and its value. Write it like {wheat: 150, corn: 230} or [150, 230].");
            }
            List<Object> index = new ArrayList<>(prefix);
            for (Node part : entry.child(0).parts()) {
                index.add(
                        part.isBareName() && evaluator.scope.members.contains(part.name())
                                ? part.name()
                                : evaluator.member(part));
            }
            String key = Members.key(index);
            if (entry.child(1).kind() == Node.Kind.BRACES) {
                addEntries(entry.child(1), index, keys, table);
            } else if (!keys.contains(key)) {
                throw entry.fault(Messages.quote(key) + " is outside the parameter's sets."
                        + Messages.suggestion(key, keys) + " Correct or remove it.");
            } else if (table.put(key, evaluator.number(entry.child(1))) != null) {
                throw entry.fault(Messages.quote(key) + " has a value already. Keep one.");
            }
        }
    }

    private double override(Node head, String name) {
        used.add(name);
        String text = overrides.getOrDefault(name, "");
        double number = parse(text);
        if (Double.isNaN(number)) {
            throw head.fault("--param gives " + Messages.quote(name) + " the value " + Messages.quote(text)
                    + ". Give a number, with a point before any decimals.");
        }
        return number;
    }

    private static Path file(Node head, String text) {
        if (!isFile(text)) {
            throw head.fault("--param gives " + head.token().quoted() + " the value " + Messages.quote(text)
                    + ". Give a number for all its members, or a CSV file or workbook that exists.");
        }
        return Path.of(text);
    }

    private static boolean isFile(String text) {
        try {
            return Files.isRegularFile(TableFiles.fileOf(Path.of(text)));
        } catch (InvalidPathException invalid) {
            return false;
        }
    }

    private static double parse(String text) {
        byte[] bytes = text.strip().getBytes(StandardCharsets.UTF_8);
        return Decimals.parse(bytes, 0, bytes.length);
    }

    private static boolean isTable(Node value) {
        return value.kind() == Node.Kind.BRACES || value.kind() == Node.Kind.LIST || DataFiles.isCall(value);
    }

    private static Stream<Node> leaves(Node node) {
        return node.kind() == Node.Kind.LIST
                ? node.children().stream().flatMap(ParameterValues::leaves)
                : Stream.of(node);
    }

    private static InputException unknown(Path model, String name, List<String> known) {
        return new InputException(
                Messages.printable(model.toString()) + ": The model has no parameter " + Messages.quote(name) + "."
                        + Messages.suggestion(name, known) + " Give --param only for those that it declares.");
    }
}
