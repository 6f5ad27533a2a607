package org.recourse.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.recourse.api.InputException;
import org.recourse.model.Expression;
import org.recourse.model.Uncertain;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Node.Kind;
import org.recourse.model.syntax.Token;

/** Evaluates formulas, conditions and indices. */
final class Evaluator {
    final Scope scope;
    final Sets sets;

    private final BiFunction<Uncertain, Node, Object> outcomes;

    Evaluator(Scope scope) {
        this(scope, (uncertain, use) -> uncertain);
    }

    /** Takes what an uncertain value stands for where it is used. */
    Evaluator(Scope scope, BiFunction<Uncertain, Node, Object> outcomes) {
        this.outcomes = outcomes;
        this.scope = scope;
        sets = new Sets(scope, this);
    }

    Expression expression(Node node) {
        return Arithmetic.expression(value(node));
    }

    /** Returns a value that must be known before any scenario or decision is. */
    double number(Node node) {
        if (value(node) instanceof Double number) {
            return number;
        }
        throw node.fault("This must be a plain number, but it depends on a variable or an uncertain value."
                + " Use parameters and indices here; let can name any expression.");
    }

    /** Returns a {@code Double} or an {@link Expression}. */
    Object value(Node node) {
        scope.step(node);
        return switch (node.kind()) {
            case NUMBER -> literal(node);
            case REFERENCE -> lookUp(node);
            case ARITHMETIC -> arithmetic(node);
            case IF -> value(node.child(holds(node.child(0)) ? 1 : 2));
            case SUM -> {
                List<Object> terms = new ArrayList<>();
                sets.foresee(node.child(0).children(), List.of(node.child(1)), size -> {});
                sets.forEach(node.child(0).children(), tuple -> terms.add(value(node.child(1))));
                yield Arithmetic.sum(node.token(), terms);
            }
            case CALL -> {
                Arithmetic.requireFunction(node.token());
                yield Arithmetic.call(
                        node.token(), node.children().stream().map(this::value).toList());
            }
            case UNARY, PARENTHESES -> {
                if (node.children().size() > 1 || node.token().is("not")) {
                    throw notANumber(node);
                }
                yield node.token().is("-") ? Arithmetic.negate(value(node.child(0))) : value(node.child(0));
            }
            default -> throw notANumber(node);
        };
    }

    boolean holds(Node node) {
        scope.step(node);
        if (node.kind() == Kind.PARENTHESES && node.children().size() == 1) {
            return holds(node.child(0));
        }
        if (node.token().is("not") && node.kind() == Kind.UNARY) {
            return !holds(node.child(0));
        }
        return switch (node.kind()) {
            case LOGIC -> logic(node);
            case COMPARISON -> comparison(node);
            case IN -> {
                List<Object> member = tuple(node.child(0).parts());
                Members set = sets.members(node.child(1));
                set.requireArity(member.size(), node);
                yield set.tuples().contains(member);
            }
            default -> throw node.fault("Expected a condition. Write one like: i != j and t > 1");
        };
    }

    List<Object> tuple(List<Node> parts) {
        List<Object> tuple = new ArrayList<>(parts.size());
        parts.forEach(part -> tuple.add(member(part)));
        return tuple;
    }

    /** Returns one index: a word or a number. */
    Object member(Node node) {
        if (node.kind() == Kind.STRING) {
            if (node.name().isBlank()) {
                throw node.fault("A member cannot be blank. Give it a name.");
            }
            return Members.part(node.name());
        }
        if (node.isBareName()) {
            Object index = scope.indices.get(node.name());
            if (index != null) {
                return index;
            }
            if (scope.members.contains(node.name())) {
                Family namesake = scope.families.get(node.name());
                if (namesake != null && namesake.values().get("") instanceof Double) {
                    throw node.fault(node.token().quoted() + " is both a member and a parameter. Write \"" + node.name()
                            + "\" for the member, or " + node.name() + " + 0 for the number.");
                }
                return node.name();
            }
        }
        return number(node);
    }

    private Object lookUp(Node node) {
        if (node.isBareName() && scope.indices.get(node.name()) instanceof Double index) {
            return index;
        }
        Family family = scope.families.get(node.name());
        if (family == null) {
            throw scope.unknown(node);
        }
        String key = Members.key(tuple(node.children()));
        Object value = family.values().get(key);
        if (value == null) {
            throw scope.missing(node, family, key);
        }
        return value instanceof Uncertain uncertain ? outcomes.apply(uncertain, node) : value;
    }

    private Object arithmetic(Node node) {
        Object result = value(node.child(0));
        List<Node> links = node.children().subList(1, node.children().size());
        Token operator = links.get(0).token();
        if (operator.is("+") || operator.is("-")) {
            List<Object> terms = new ArrayList<>(List.of(result));
            for (Node link : links) {
                Object term = value(link.child(0));
                terms.add(link.token().is("-") ? Arithmetic.negate(term) : term);
            }
            return Arithmetic.sum(operator, terms);
        }
        for (Node link : links) {
            result = Arithmetic.apply(link.token(), result, value(link.child(0)));
        }
        return result;
    }

    private boolean logic(Node node) {
        boolean decisive = node.child(1).token().is("or");
        for (Node child : node.children()) {
            if (holds(child.kind() == Kind.LINK ? child.child(0) : child) == decisive) {
                return decisive;
            }
        }
        return !decisive;
    }

    private boolean comparison(Node node) {
        Object left = member(node.child(0));
        for (Node link : node.children().subList(1, node.children().size())) {
            Object right = member(link.child(0));
            if (!compare(left, link.token(), right)) {
                return false;
            }
            left = right;
        }
        return true;
    }

    private static boolean compare(Object left, Token operator, Object right) {
        if (operator.is("=") || operator.is("==") || operator.is("!=")) {
            return left.equals(right) != operator.is("!=");
        }
        if (!(left instanceof Double first && right instanceof Double second)) {
            throw operator.fault("Only numbers have an order. Compare words with = or !=.");
        }
        return switch (operator.text()) {
            case "<" -> first < second;
            case "<=" -> first <= second;
            case ">" -> first > second;
            default -> first >= second;
        };
    }

    private static double literal(Node node) {
        if (node.token().is("inf")) {
            return Double.POSITIVE_INFINITY;
        }
        double number = Double.parseDouble(node.name());
        if (Double.isInfinite(number)) {
            throw node.fault("The number is too large. Write inf for a limit that does not bind.");
        }
        return number;
    }

    private static InputException notANumber(Node node) {
        String found = switch (node.kind()) {
            case STRING -> "text";
            case PARENTHESES, LIST, COMPREHENSION, PAIR -> "a list";
            case BRACES, RANGE, SET_OPERATION -> "a set";
            default -> "a condition";
        };
        return node.fault("Expected a number or a formula, but this is " + found + ". Give a single value.");
    }
}
