package org.recourse.model.language;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.recourse.internal.outline.Labels;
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
    static void note(List<Statement> statements, Scope scope) {
        Glossary glossary = scope.origins.glossary();
        Set<String> known = new LinkedHashSet<>(scope.families.keySet());
        known.addAll(glossary.constraintHeadings.keySet());
        known.add(Labels.OBJECTIVE);
        for (Statement statement : statements) {
            if (statement.kind() == Statement.Kind.TITLE) {
                glossary.title = Messages.printable(statement.parts().get(0).name());
            } else if (statement.kind() == Statement.Kind.LABEL) {
                Node name = statement.parts().get(0);
                if (!known.contains(name.name())) {
                    throw name.fault(
                            name.token().quoted() + " is not declared." + Messages.suggestion(name.name(), known)
                                    + " Label a variable, a formula, a parameter, a constraint or the objective.");
                }
                put(glossary.labels, name, statement.parts().get(1));
                put(glossary.units, name, statement.parts().get(2));
            }
        }
        scope.sets.values().stream()
                .map(Members::tuples)
                .filter(tuples ->
                        tuples.size() <= MOST_MEMBERS && tuples.stream().allMatch(tuple -> tuple.size() == 1))
                .forEach(tuples ->
                        glossary.sets.add(tuples.stream().map(Members::key).toList()));
    }

    private static void put(Map<String, String> texts, Node name, Node text) {
        if (!text.name().isBlank()) {
            texts.put(name.name(), Messages.printable(text.name().strip()));
        }
    }
}
