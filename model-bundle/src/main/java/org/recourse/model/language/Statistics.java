package org.recourse.model.language;

import java.util.ArrayList;
import java.util.List;
import org.recourse.model.Expression;
import org.recourse.model.Relation;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Token;

/** Evaluates the functions of a formula over the scenarios. */
record Statistics(Evaluator evaluator) {
    static final List<String> FUNCTIONS = List.of("mean", "cvar", "variance", "probability");

    Expression call(Node call) {
        Token name = call.token();
        if (evaluator.scope.families.containsKey(name.text())) {
            throw name.fault("The model declares " + name.quoted()
                    + ", which hides the function. Rename it; indices go in square brackets.");
        }
        if (call.children().size() != (name.text().equals("cvar") ? 2 : 1)) {
            throw name.fault(name.quoted() + " has the wrong number of arguments. Write it like: "
                    + switch (name.text()) {
                        case "cvar" -> "cvar(loss, 0.95)";
                        case "probability" -> "probability(a >= b and c >= d)";
                        default -> name.text() + "(cost)";
                    });
        }
        Expression statistic;
        if (name.text().equals("probability")) {
            List<Relation> relations = new ArrayList<>();
            collect(call.child(0), relations);
            statistic = name.blame(() -> Expression.probability(relations));
        } else {
            Expression formula = evaluator.expression(call.child(0));
            double level = call.children().size() > 1 ? evaluator.number(call.child(1)) : 0;
            statistic = name.blame(() -> switch (name.text()) {
                case "mean" -> Expression.mean(formula);
                case "variance" -> Expression.variance(formula);
                default -> Expression.cvar(formula, level);
            });
        }
        evaluator.scope.origins.called(statistic, name);
        return statistic;
    }

    private void collect(Node event, List<Relation> relations) {
        if (event.kind() == Node.Kind.COMPARISON) {
            relations.add(evaluator.conditions.relation(event));
        } else if (event.kind() == Node.Kind.PARENTHESES && event.children().size() == 1) {
            collect(event.child(0), relations);
        } else if (event.kind() == Node.Kind.ALL) {
            List<Node> indexing = event.child(0).children();
            evaluator.sets.foresee(indexing, List.of(event.child(1)), size -> {});
            evaluator.sets.forEach(indexing, tuple -> collect(event.child(1), relations));
        } else if (event.kind() == Node.Kind.LOGIC && event.child(1).token().is("and")) {
            event.children().forEach(part -> collect(part.kind() == Node.Kind.LINK ? part.child(0) : part, relations));
        } else {
            throw event.fault("A probability is of comparisons that all hold. Write it like probability(a >= b and"
                    + " c >= d), or probability(all(p in P) a[p] >= b[p]); an alternative needs a binary variable.");
        }
    }
}
