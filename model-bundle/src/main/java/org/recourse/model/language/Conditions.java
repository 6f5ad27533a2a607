package org.recourse.model.language;

import java.util.List;
import java.util.regex.Pattern;
import org.recourse.api.InputException;
import org.recourse.model.Expression;
import org.recourse.model.Relation;
import org.recourse.model.random.Operation;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Node.Kind;
import org.recourse.model.syntax.Token;

/**
 * Evaluates conditions. A truth is a {@code Boolean}, or else an {@link Expression} that each scenario makes 0 or 1.
 */
final class Conditions {
    /** The ISO forms of a month, a week, a day and a time, which sort as text. */
    private static final Pattern DATE = Pattern.compile("\\d{4}-W?\\d\\d(?:-\\d\\d(?:[T ]\\d\\d:[\\d:.]+)?)?");

    private static final Pattern ZEROS = Pattern.compile("(?<![:.0])[:.0]++$");

    private final Evaluator evaluator;

    Conditions(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    Object truth(Node node) {
        evaluator.scope.step(node);
        if (node.kind() == Kind.PARENTHESES && node.children().size() == 1) {
            return truth(node.child(0));
        }
        if (node.token().is("not") && node.kind() == Kind.UNARY) {
            return opposite(truth(node.child(0)));
        }
        return switch (node.kind()) {
            case LOGIC -> logic(node);
            case COMPARISON -> comparison(node);
            case IN -> membership(node);
            default -> throw node.fault("Expected a condition. Write one like: i != j and t > 1");
        };
    }

    /** Returns a comparison as a constraint. */
    Relation relation(Node comparison) {
        Node link = comparison.child(1);
        Token operator = link.token();
        Expression left = evaluator.expression(comparison.child(0));
        Expression right = evaluator.expression(link.child(0));
        if (comparison.children().size() == 2) {
            return switch (operator.text()) {
                case "<=" -> left.atMost(right);
                case ">=" -> left.atLeast(right);
                case "=", "==" -> left.equalTo(right);
                default ->
                    throw operator.fault("A linear constraint cannot use " + operator.quoted() + ". Use <=, >= or =.");
            };
        }
        Node last = comparison.child(2);
        if (comparison.children().size() > 3
                || !last.token().is(operator.text())
                || !(operator.is("<=") || operator.is(">="))) {
            throw last.fault(
                    "A constraint with two limits has the form low <= formula <= high. Split this into several.");
        }
        Expression far = evaluator.expression(last.child(0));
        return comparison.token().blame(() -> operator.is("<=") ? right.between(left, far) : right.between(far, left));
    }

    static Expression not(Expression truth) {
        return truth.combine(Expression.of(0), Operation.EQUAL);
    }

    /** An alternative is the opposite of all its parts' opposites. Nothing after a decisive part is evaluated. */
    private Object logic(Node node) {
        boolean isAlternative = node.child(1).token().is("or");
        Object all = true;
        for (int k = 0; k < node.children().size() && !all.equals(false); k++) {
            Object part = truth(k == 0 ? node.child(0) : node.child(k).child(0));
            all = both(all, isAlternative ? opposite(part) : part);
        }
        return isAlternative ? opposite(all) : all;
    }

    private Object comparison(Node node) {
        Object left = evaluator.memberOrFormula(node.child(0));
        Object all = true;
        for (int k = 1; k < node.children().size() && !all.equals(false); k++) {
            Object right = evaluator.memberOrFormula(node.child(k).child(0));
            Token operator = node.child(k).token();
            Choices choices = evaluator.choices;
            all = both(
                    all, compare(choices.coded(left, right, operator), operator, choices.coded(right, left, operator)));
            left = right;
        }
        return all;
    }

    private Object membership(Node node) {
        List<Node> parts = node.child(0).parts();
        List<Object> member =
                parts.size() == 1 ? List.of(evaluator.memberOrFormula(parts.get(0))) : evaluator.tuple(parts);
        Members set = evaluator.sets.members(node.child(1));
        set.requireArity(member.size(), node);
        evaluator.scope.checkSpelling(node, set, false);
        if (!(member.get(0) instanceof Expression)) {
            return set.tuples().contains(member);
        }
        Object none = true;
        for (List<Object> other : set.tuples()) {
            evaluator.scope.step(node);
            Object code = evaluator.choices.coded(other.get(0), member.get(0), node.token());
            none = both(none, opposite(test(member.get(0), Operation.EQUAL, code, node.token())));
        }
        return opposite(none);
    }

    private static Object compare(Object left, Token operator, Object right) {
        return switch (operator.text()) {
            case "=", "==" -> test(left, Operation.EQUAL, right, operator);
            case "!=" -> opposite(test(left, Operation.EQUAL, right, operator));
            case "<=" -> test(left, Operation.AT_MOST, right, operator);
            case ">" -> opposite(test(left, Operation.AT_MOST, right, operator));
            case ">=" -> test(right, Operation.AT_MOST, left, operator);
            default -> opposite(test(right, Operation.AT_MOST, left, operator));
        };
    }

    private static Object test(Object first, Operation relation, Object second, Token operator) {
        if (first instanceof Expression || second instanceof Expression) {
            if (first instanceof String || second instanceof String) {
                throw operator.fault("An uncertain value is a number, not a word, unless it has a set of words. Declare"
                        + " it like: uncertain regime in Regimes");
            }
            try {
                return Arithmetic.expression(first).combine(Arithmetic.expression(second), relation);
            } catch (InputException holdsVariable) {
                throw operator.fault("A condition cannot depend on a variable. Use max or min, or add a"
                        + " binary variable for the choice.");
            }
        }
        if (relation == Operation.EQUAL) {
            return first.equals(second);
        }
        if (first instanceof Double left && second instanceof Double right) {
            return left <= right;
        }
        if (first instanceof String left
                && second instanceof String right
                && DATE.matcher(left).matches()
                && DATE.matcher(right).matches()) {
            if (left.contains("W") != right.contains("W")) {
                throw operator.fault("A week like 2025-W09 has no order with a date. Write both in the same form.");
            }
            return isNoLater(left.replace('T', ' '), right.replace('T', ' '));
        }
        throw operator.fault("Only numbers and dates like 2025-03-01 have an order. Compare words with = or !=.");
    }

    /** A month or a day is neither before nor after what lies within it. A time without seconds has 0 of them. */
    private static boolean isNoLater(String first, String second) {
        if (first.contains(":") && second.contains(":")) {
            return ZEROS.matcher(first)
                            .replaceFirst("")
                            .compareTo(ZEROS.matcher(second).replaceFirst(""))
                    <= 0;
        }
        return first.compareTo(second) <= 0 || first.startsWith(second);
    }

    private static Object both(Object first, Object second) {
        if (first instanceof Expression left && second instanceof Expression right) {
            return left.times(right);
        }
        return first.equals(true) || second.equals(false) ? second : first;
    }

    private static Object opposite(Object truth) {
        return truth instanceof Expression gate ? not(gate) : (Object) truth.equals(false);
    }
}
