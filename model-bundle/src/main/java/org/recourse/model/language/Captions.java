package org.recourse.model.language;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recourse.internal.outline.Labels;
import org.recourse.model.csv.Headings;
import org.recourse.model.reading.Glossary;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Statement;
import org.recourse.model.text.Messages;

/** Notes what a model says for its reports: its title, labels and units, and the order of its sets. */
final class Captions {
    /** No grid has more rows. */
    private static final int MOST_MEMBERS = 10_000;

    private Captions() {}

    /** Takes the statements of a model that has been run, so a label may stand before or after what it is about. */
    static void note(List<Statement> statements, Evaluator evaluator) {
        Scope scope = evaluator.scope;
        Glossary glossary = scope.origins.glossary();
        Set<String> known = new LinkedHashSet<>(scope.families.keySet());
        known.addAll(glossary.constraintHeadings.keySet());
        known.add(Labels.OBJECTIVE);
        for (Statement statement : statements) {
            if (statement.kind() == Statement.Kind.TITLE) {
                glossary.title = Messages.printable(statement.parts().get(0).name());
            } else if (statement.kind() == Statement.Kind.LABEL
                    && statement.parts().size() == 2) {
                noteMembers(statement.parts().get(0), statement.parts().get(1), evaluator);
            } else if (statement.kind() == Statement.Kind.LABEL) {
                Node name = statement.parts().get(0);
                if (!known.contains(name.name())) {
                    throw name.fault(
                            name.token().quoted() + " is not declared." + Messages.suggestion(name.name(), known)
                                    + " Label a variable, a formula, a parameter, a constraint or the"
                                    + " objective; for a set, write: label Wards ="
                                    + " csv(\"wards.csv\", \"id\", \"name\")");
                }
                put(glossary.labels, name, statement.parts().get(1));
                put(glossary.units, name, statement.parts().get(2));
            }
        }
        scope.sets.forEach((name, set) -> {
            if (set.tuples().size() <= MOST_MEMBERS && set.tuples().stream().allMatch(tuple -> tuple.size() == 1)) {
                List<String> members = set.tuples().stream().map(Members::key).toList();
                Map<String, String> texts = glossary.memberLabels.getOrDefault(name, Map.of());
                Stream.of(
                                members,
                                members.stream()
                                        .map(each -> texts.getOrDefault(each, each))
                                        .toList())
                        .distinct()
                        .forEach(glossary.sets::add);
            }
        });
    }

    /** An index is known by its set's name, or in a set of tuples by the heading of its column. */
    private static void noteMembers(Node set, Node pairs, Evaluator evaluator) {
        Scope scope = evaluator.scope;
        Members members = scope.sets.get(set.name());
        if (members == null) {
            throw set.fault(
                    set.token().quoted() + " is not a set." + Messages.suggestion(set.name(), scope.sets.keySet())
                            + " To label anything else, leave out the =.");
        }
        boolean isTable = DataFiles.isCall(pairs) && pairs.children().size() > 1;
        Members named =
                isTable ? DataFiles.set(pairs, "the labels of " + set.name(), scope) : evaluator.sets.members(pairs);
        Map<String, String> texts = new HashMap<>();
        for (List<Object> pair : named.tuples()) {
            if (pair.size() != 2) {
                throw pairs.fault("Give pairs of a member and its label, like csv(\"wards.csv\", \"id\", \"name\") or"
                        + " {(E, \"Early\")}.");
            }
            texts.put(Members.key(pair.subList(0, 1)), Messages.printable(Members.key(pair.subList(1, 2))));
        }
        // Two members with one label would be one row of a grid.
        Stream<String> unlabelled =
                members.tuples().stream().map(Members::key).filter(member -> !texts.containsKey(member));
        Map<String, Long> uses = Stream.concat(texts.values().stream(), unlabelled)
                .collect(Collectors.groupingBy(text -> text, Collectors.counting()));
        texts.replaceAll((member, text) -> uses.getOrDefault(text, 0L) > 1 ? text + " (" + member + ")" : text);
        scope.origins.glossary().memberLabels.put(set.name(), texts);
        // A heading like 'id' may be that of any table.
        if (isTable
                && !Headings.OWN_KEY.matcher(pairs.child(1).name()).matches()
                && !scope.sets.containsKey(pairs.child(1).name())) {
            scope.origins.glossary().memberLabels.merge(pairs.child(1).name(), texts, (one, other) -> Map.of());
        }
    }

    private static void put(Map<String, String> texts, Node name, Node text) {
        if (!text.name().isBlank()) {
            texts.put(name.name(), Messages.printable(text.name().strip()));
        }
    }
}
