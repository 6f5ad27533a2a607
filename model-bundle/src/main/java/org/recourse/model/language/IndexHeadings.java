package org.recourse.model.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.recourse.model.reading.Glossary;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;

/** Names each index of a declaration, for the columns of a table: after its set, or else as the model calls it. */
final class IndexHeadings {
    /** Stands for an index that has no name, as in {@code stock[1]}. */
    private static final String UNNAMED = "";

    private final Map<String, List<String>> sets = new HashMap<>();

    /** The set that each subset, and each index, is drawn from. An index that is used with several has none. */
    private final Map<String, String> supersets = new HashMap<>();

    private final Map<String, String> ranges = new HashMap<>();

    private IndexHeadings() {}

    /** Takes the statements of a model that has been run, and so is well formed. */
    static void note(List<Statement> statements, Scope scope) {
        Glossary glossary = scope.origins.glossary();
        scope.members.stream().filter(member -> member.contains(",")).forEach(glossary.membersWithCommas::add);
        IndexHeadings headings = new IndexHeadings();
        for (Statement statement : statements) {
            for (Node head : statement.heads()) {
                switch (statement.kind()) {
                    case SET -> headings.define(head.name(), statement.parts().get(0));
                    case VARIABLE, LET -> headings.declare(head, glossary.valueHeadings);
                    case CONSTRAINT -> headings.declare(head, glossary.constraintHeadings);
                    default -> {}
                }
            }
        }
        if (statements.stream().anyMatch(statement -> statement.kind() == Statement.Kind.LABEL)) {
            headings.ranges.values().removeIf(set -> !headings.hasOwnMembers(set, scope));
            glossary.parents.putAll(headings.ranges);
            glossary.parents.putAll(headings.supersets);
        }
    }

    /** An index's name alone is no evidence of its set, where other sets have some of the same members. */
    private boolean hasOwnMembers(String set, Scope scope) {
        Members own = scope.sets.get(set);
        Set<List<Object>> members = own == null ? Set.of() : new HashSet<>(own.tuples());
        return own != null
                && scope.sets.entrySet().stream()
                        .filter(other -> !other.getKey().equals(set) && !supersets.containsKey(other.getKey()))
                        .allMatch(other ->
                                Collections.disjoint(members, other.getValue().tuples()));
    }

    private void define(String name, Node members) {
        List<String> parts = ofSet(members);
        if (parts.size() == 1 && sets.containsKey(parts.get(0)) && members.kind() != Node.Kind.SET_OPERATION) {
            supersets.put(name, parts.get(0));
        }
        sets.put(
                name,
                parts.size() <= 1
                        ? List.of(name)
                        : parts.stream()
                                .map(part -> part.isEmpty() ? name : part)
                                .toList());
    }

    /** A family may be declared in parts, of which a later one names what the first does not. */
    private void declare(Node head, Map<String, List<String>> families) {
        families.merge(
                head.name(),
                ofIndexing(head.children()),
                (known, next) -> known.size() != next.size()
                        ? known
                        : IntStream.range(0, known.size())
                                .mapToObj(k -> known.get(k).isEmpty() ? next.get(k) : known.get(k))
                                .toList());
    }

    private List<String> ofIndexing(List<Node> indexing) {
        List<String> bySet = new ArrayList<>();
        List<String> byIndex = new ArrayList<>();
        for (Node item : indexing) {
            if (item.kind() == Node.Kind.IN) {
                List<Node> pattern = item.child(0).parts();
                List<String> parts = ofSet(item.child(1));
                if (pattern.size() == 1 && parts.size() == 1) {
                    ranges.merge(
                            pattern.get(0).name(), parts.get(0), (known, next) -> known.equals(next) ? known : UNNAMED);
                }
                for (int k = 0; k < pattern.size(); k++) {
                    String name = pattern.get(k).name();
                    // A slice adds only its new indices.
                    if (pattern.get(k).isBareName() && !byIndex.contains(name)) {
                        bySet.add(parts.size() == pattern.size() ? parts.get(k) : name);
                        byIndex.add(name);
                    }
                }
            } else if (item.kind() != Node.Kind.WHERE) {
                bySet.addAll(ofSet(item));
                byIndex.addAll(ofSet(item));
            }
        }
        return IntStream.range(0, bySet.size())
                .mapToObj(k -> bySet.get(k).isEmpty() || Collections.frequency(bySet, bySet.get(k)) > 1
                        ? byIndex.get(k)
                        : bySet.get(k))
                .toList();
    }

    /** Returns a name for each part of a set's members, or of a single member. */
    private List<String> ofSet(Node node) {
        List<Node> children = node.children();
        if (node.isBareName()) {
            return sets.getOrDefault(node.name(), List.of(node.name()));
        }
        if (DataFiles.isCall(node)) {
            return children.stream().skip(1).map(Node::name).toList();
        }
        return switch (node.kind()) {
            case SET_OPERATION -> ofSet(node.child(0));
            case PARENTHESES ->
                children.stream().flatMap(part -> ofSet(part).stream()).toList();
            case BRACES ->
                children.stream().anyMatch(item -> item.kind() == Node.Kind.IN || item.kind() == Node.Kind.WHERE)
                        ? ofIndexing(children)
                        : Collections.nCopies(
                                children.isEmpty() ? 1 : node.child(0).parts().size(), UNNAMED);
            default -> List.of(UNNAMED);
        };
    }
}
