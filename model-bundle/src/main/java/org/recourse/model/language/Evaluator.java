package org.recourse.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.recourse.api.InputException;
import org.recourse.model.Expression;
import org.recourse.model.Uncertain;
import org.recourse.model.Variable;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Node.Kind;
import org.recourse.model.syntax.Token;

/** Evaluates formulas and indices. */
final class Evaluator {
    final Scope scope;
    final Sets sets;
    final Conditions conditions = new Conditions(this);
    final Choices choices = new Choices(this);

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
        return (Double) plain(value(node), node);
    }

    /** Returns a {@code Double} or an {@link Expression}. */
    Object value(Node node) {
        scope.step(node);
        return switch (node.kind()) {
            case NUMBER -> literal(node);
            case REFERENCE -> lookUp(node);
            case ARITHMETIC -> arithmetic(node);
            case IF -> chosen(node);
            case SUM -> overSet(node);
            case CALL -> call(node);
            case UNARY, PARENTHESES -> {
                if (node.children().size() > 1 || node.token().is("not")) {
                    throw notANumber(node);
                }
                yield node.token().is("-") ? Arithmetic.negate(value(node.child(0))) : value(node.child(0));
            }
            default -> throw notANumber(node);
        };
    }

    /** Returns whether a condition holds, which must be known before any scenario is. */
    boolean holds(Node node) {
        if (conditions.truth(node) instanceof Boolean truth) {
            return truth;
        }
        throw node.fault("This condition depends on an uncertain value, but what it chooses must be the same in every"
                + " scenario. Use it in a formula, with if or in a sum.");
    }

    List<Object> tuple(List<Node> parts) {
        List<Object> tuple = new ArrayList<>(parts.size());
        parts.forEach(part -> tuple.add(member(part)));
        return tuple;
    }

    /** Returns one index: a word or a number. */
    Object member(Node node) {
        return plain(memberOrFormula(node), node);
    }

    /** Returns a word, a number or an {@link Expression}. */
    Object memberOrFormula(Node node) {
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
        Object value = value(node);
        // In a chain, an earlier outcome is known.
        List<String> words = node.kind() == Kind.REFERENCE ? choices.wordsOf(node.name()) : List.of();
        return value instanceof Double code && !words.isEmpty() ? words.get(code.intValue() - 1) : value;
    }

    private static Object plain(Object value, Node node) {
        if (value instanceof Expression) {
            throw node.fault("This must be a plain number, but it depends on a variable or an uncertain value."
                    + " Use parameters and indices here; let can name any expression.");
        }
        return value;
    }

    private Object chosen(Node node) {
        Object truth = conditions.truth(node.child(0));
        if (truth instanceof Expression gate) {
            return Expression.ifElse(gate.atLeast(1), expression(node.child(1)), expression(node.child(2)));
        }
        return value(node.child(truth.equals(true) ? 1 : 2));
    }

    private Object overSet(Node node) {
        List<Node> indexing = node.child(0).children();
        List<Object> terms = new ArrayList<>();
        sets.foresee(indexing, List.of(node.child(1)), size -> {});
        if (Arithmetic.isExtreme(node.token())) {
            sets.forEach(indexing, tuple -> terms.add(value(node.child(1))));
            return applied(node.token(), terms);
        }
        sets.forEachPossible(
                indexing,
                truth -> terms.add(
                        truth instanceof Expression gate
                                ? gate.times(expression(node.child(1)))
                                : value(node.child(1))));
        return Arithmetic.sum(node.token(), terms);
    }

    private Object call(Node node) {
        if (Statistics.FUNCTIONS.contains(node.name())) {
            return new Statistics(this).call(node);
        }
        Arithmetic.requireFunction(node.token());
        if (node.name().equals("quantile")) {
            return new Lists(this).quantile(node);
        } else if (node.name().equals("card")) {
            boolean isSet = node.children().size() == 1 && node.child(0).kind() != Kind.IN;
            Node set = isSet ? node.child(0) : new Node(Kind.BRACES, node.token(), node.children());
            return (double) sets.members(set).tuples().size();
        }
        return applied(node.token(), node.children().stream().map(this::value).toList());
    }

    private Object applied(Token function, List<Object> arguments) {
        Object result = Arithmetic.call(function, arguments);
        return result instanceof Variable ? scope.origins.called(result, function) : result;
    }

    private Object lookUp(Node node) {
        if (node.isBareName() && scope.indices.get(node.name()) instanceof Double index) {
            return index;
        }
        Family family = scope.families.get(node.name());
        if (family == null) {
            throw scope.unknown(node);
        }
        List<Object> indices = new ArrayList<>(node.children().size());
        boolean isUncertain = false;
        for (Node child : node.children()) {
            Object index = memberOrFormula(child);
            isUncertain |= index instanceof Expression;
            indices.add(index);
        }
        if (isUncertain) {
            return choices.select(node, family, indices);
        }
        String key = Members.key(indices);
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
