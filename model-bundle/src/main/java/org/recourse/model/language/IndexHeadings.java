package org.recourse.model.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.recourse.model.reading.Glossary;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;

/** Names each index of a declaration, for the columns of a table: after its set, or else as the model calls it. */
final class IndexHeadings {
    /** Stands for an index that has no name, as in {@code stock[1]}. */
    private static final String UNNAMED = "";

    private final Map<String, List<String>> sets = new HashMap<>();

    private final Map<String, String> parents;

    private IndexHeadings(Map<String, String> parents) {
        this.parents = parents;
    }

    /** Takes the statements of a model that has been run, and so is well formed. */
    static void note(List<Statement> statements, Scope scope) {
        Glossary glossary = scope.origins.glossary();
        scope.members.stream().filter(member -> member.contains(",")).forEach(glossary.membersWithCommas::add);
        IndexHeadings headings = new IndexHeadings(glossary.parents);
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
    }

    private void define(String name, Node members) {
        List<String> parts = ofSet(members);
        derive(name, parts);
        sets.put(
                name,
                parts.size() <= 1
                        ? List.of(name)
                        : parts.stream()
                                .map(part -> part.isEmpty() ? name : part)
                                .toList());
    }

    private void derive(String name, List<String> parts) {
        if (parts.size() == 1) {
            parents.merge(name, parts.get(0), (known, next) -> known.equals(next) ? known : UNNAMED);
        }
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
                if (pattern.size() == 1) {
                    derive(pattern.get(0).name(), parts);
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
