package org.recourse.model.language;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.recourse.api.InputException;
import org.recourse.model.csv.Keys;
import org.recourse.model.csv.ParameterTable;
import org.recourse.model.csv.SetTable;
import org.recourse.model.csv.TableFiles;
import org.recourse.model.reading.Reading;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;

/** Reads a model's sets and parameters from tables. */
final class DataFiles {

    /** These wait until it is known which reading of the sets holds. */
    final List<String> warnings = new ArrayList<>();

    /** Whether totals and footnotes count as members: see {@link SetTable}. */
    boolean isLiteral = true;

    /** Whether the other reading gives other sets. */
    boolean isInDoubt;

    final TableFiles files = new TableFiles(warnings::add);

    private final Map<String, Columns> columnsBySet = new HashMap<>();
    private final Set<String> parameters = new HashSet<>();
    private final List<Node> uncertainHeads = new ArrayList<>();

    /**
     * What a parameter wants of a file.
     *
     * @param needsAll whether a key that the table leaves out has no other source
     * @param suspectPlaces where the file and line of each huge value go, by its key
     */
    record Wanted(Set<String> keys, int arity, boolean needsAll, Map<String, String> suspectPlaces) {}

    /** Where a set was read from. */
    private record Columns(Path table, List<String> headings) {
        /** A workbook without a sheet's name may stand for another sheet each time. */
        boolean areIn(Path other) {
            return table.equals(TableFiles.tableOf(other))
                    && !(TableFiles.fileOf(table).equals(table) && TableFiles.isWorkbook(table));
        }
    }

    static boolean isCall(Node node) {
        return node.kind() == Node.Kind.CALL && node.name().equals("csv");
    }

    /** Reads {@code csv(file, heading...)}: the distinct members in those columns, by default the set's namesake. */
    static Members set(Node call, String name, Scope scope) {
        return set(path(call), spelt(call), call, name, scope);
    }

    /** Reads a file in place of a set's value, under the same headings if that is a table too. */
    static Members set(Path file, String spelling, Node call, String name, Scope scope) {
        DataFiles data = scope.data;
        List<String> headings = isCall(call) && call.children().size() > 1 ? headings(call) : List.of(name);
        SetTable table = new SetTable(data.files, noted(file, scope), spelling, name, headings, data.isLiteral);
        Members set = new Members();
        data.isInDoubt |= table.read(data.parameters, cells -> {
            scope.members.addAll(cells);
            set.add(cells.stream().map(Members::part).toList(), call);
        });

        data.columnsBySet.put(name, new Columns(TableFiles.tableOf(file), headings));
        return set;
    }

    /** Reads {@code csv(file)}, {@code csv(file, heading)}, or the same with a heading for each index before that. */
    static Map<String, Double> parameter(Node call, Node head, Wanted wanted, Scope scope) {
        List<String> headings = headings(call);
        if (headings.size() > 1 && headings.size() != wanted.arity + 1) {
            throw call.child(2)
                    .fault("A parameter comes from one column. Give that heading alone, or after one for each of its "
                            + wanted.arity + " indices.");
        }
        return parameter(
                path(call), spelt(call), headings.isEmpty() ? List.of(head.name()) : headings, head, wanted, scope);
    }

    /** Takes how the user names the table, and the heading of the values last. */
    static Map<String, Double> parameter(
            Path file, String call, List<String> headings, Node head, Wanted wanted, Scope scope) {
        int last = headings.size() - 1;
        Set<String> setHeadings = new HashSet<>();
        scope.data.columnsBySet.values().stream()
                .filter(read -> read.areIn(file))
                .forEach(read -> setHeadings.addAll(read.headings));
        Keys keys = new Keys(wanted.keys, wanted.arity, indexHeadings(head, scope), setHeadings, scope.data.parameters);
        return new ParameterTable(head.name(), headings.get(last), headings.subList(0, last), keys, wanted.needsAll)
                .read(scope.data.files, noted(file, scope), call, wanted.suspectPlaces);
    }

    /** Notes a table that the model names but {@code --param} overrides, so that no output loses it. */
    static void note(Node call, Scope scope) {
        try {
            noted(path(call), scope);
        } catch (InputException absent) {
            // What is not there cannot be lost.
        }
    }

    /** Notes the names that a table may use before they are declared. */
    void foresee(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement.kind() == Statement.Kind.PARAMETER) {
                parameters.add(statement.heads().get(0).name());
            } else if (statement.kind() == Statement.Kind.UNCERTAIN) {
                uncertainHeads.addAll(statement.heads());
            }
        }
    }

    /** Tells the reader of scenarios what the model calls their indices. */
    void finish(Scope scope, Reading reading) {
        uncertainHeads.forEach(head -> reading.nameIndices(head.name(), indexHeadings(head, scope)));
    }

    /** Returns the words for each index: its own name, its set's name, and the heading that the set was read from. */
    private static List<List<String>> indexHeadings(Node head, Scope scope) {
        List<List<String>> all = new ArrayList<>();
        for (Node item : head.children()) {
            boolean isNamed = item.kind() == Node.Kind.IN;
            Node set = isNamed ? item.child(1) : item;
            List<Node> names = isNamed ? item.child(0).parts() : List.of();
            Members members = set.isBareName() ? scope.sets.get(set.name()) : null;
            int width = members == null
                    ? Math.max(1, names.size())
                    : members.tuples().stream().findFirst().map(List::size).orElse(1);
            Columns read = scope.data.columnsBySet.get(set.name());
            for (int part = 0; part < width && item.kind() != Node.Kind.WHERE; part++) {
                List<String> words = new ArrayList<>();
                names.stream().skip(part).limit(1).map(Node::name).forEach(words::add);
                if (set.isBareName()) {
                    if (read != null && part < read.headings.size()) {
                        words.add(read.headings.get(part));
                    }
                    words.add(set.name());
                }
                all.add(words);
            }
        }
        return all;
    }

    private static Path noted(Path table, Scope scope) {
        scope.origins.glossary().tables.add(TableFiles.fileOf(table));
        return table;
    }

    private static String spelt(Node call) {
        return call.children().stream().map(DataFiles::text).collect(Collectors.joining("\", \"", "csv(\"", "\")"));
    }

    private static List<String> headings(Node call) {
        return call.children().stream().skip(1).map(DataFiles::text).toList();
    }

    private static Path path(Node call) {
        Node name = call.child(0);
        try {
            Path file = name.token().file().resolveSibling(text(name));
            if (Files.isRegularFile(TableFiles.fileOf(file))) {
                return file;
            }
        } catch (InvalidPathException invalid) {
            throw name.fault("This is not a valid path: " + invalid.getReason() + ". Correct it.");
        }
        throw name.fault("There is no file " + name.token().quoted() + ". Give its path from the model's folder.");
    }

    private static String text(Node node) {
        if (node.kind() != Node.Kind.STRING) {
            throw node.fault("Expected text in quotation marks. Write it like: csv(\"costs.csv\", \"heading\")");
        }
        return node.name();
    }
}
