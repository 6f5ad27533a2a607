package org.recourse.model.syntax;

import java.util.List;
import java.util.function.Predicate;
import org.recourse.api.InputException;

/**
 * A part of a formula.
 *
 * @param token the name, number, operator or bracket that marks it
 */
public record Node(Kind kind, Token token, List<Node> children) {
    /** What a node is, with the children that it has. */
    public enum Kind {
        NUMBER,
        STRING,
        /** The indices in square brackets, if any, perhaps ending in a {@link #WHERE}. */
        REFERENCE,
        /** The arguments. */
        CALL,
        /** The indexing, and then the term. The token says whether it is a sum, a maximum or a minimum. */
        SUM,
        /** The indexing, and then the comparison that must hold for each member. */
        ALL,
        /** The condition and both alternatives. */
        IF,
        /** The one operand. */
        UNARY,
        /** The first operand and a {@link #LINK} for each of the others. A long formula is wide, not deep. */
        ARITHMETIC,
        /** Like {@link #ARITHMETIC}. */
        COMPARISON,
        /** Like {@link #ARITHMETIC}. */
        LOGIC,
        /** Like {@link #ARITHMETIC}. */
        SET_OPERATION,
        /** The operand that follows an operator. */
        LINK,
        /** A member or a pattern of indices, and a set. */
        IN,
        /** The first and last number, and perhaps the step. */
        RANGE,
        /** The condition. */
        WHERE,
        /** A key and a value. */
        PAIR,
        /** What stands in round brackets. */
        PARENTHESES,
        /** What stands in square brackets. */
        LIST,
        /** A list by its indexing, and then the item that is made for each combination. */
        COMPREHENSION,
        /** What stands in curly brackets. */
        BRACES
    }

    Node(Kind kind, Token token, Node... children) {
        this(kind, token, List.of(children));
    }

    public Node child(int position) {
        return children.get(position);
    }

    public String name() {
        return token.text();
    }

    public boolean isBareName() {
        return kind == Kind.REFERENCE && children.isEmpty();
    }

    /** Returns the children of round brackets, or else this node alone. */
    public List<Node> parts() {
        return kind == Kind.PARENTHESES ? children : List.of(this);
    }

    /** Returns whether this formula refers anywhere to a name that passes a test. */
    public boolean mentions(Predicate<String> isWanted) {
        if (kind == Kind.REFERENCE && isWanted.test(name())) {
            return true;
        }
        for (Node child : children) {
            if (child.mentions(isWanted)) {
                return true;
            }
        }
        return false;
    }

    public InputException fault(String message) {
        return token.fault(message);
    }
}
