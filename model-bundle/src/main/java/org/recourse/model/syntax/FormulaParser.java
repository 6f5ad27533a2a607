package org.recourse.model.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.recourse.model.syntax.Node.Kind;
import org.recourse.model.text.Interruption;

/** Parses formulas by recursive descent, with a method for each level of precedence, from the loosest down. */
final class FormulaParser {
    private static final int DEEPEST = 50;

    private final List<Token> tokens;
    private int position;
    private int depth;

    FormulaParser(List<Token> tokens) {
        this.tokens = tokens;
    }

    boolean hasMore() {
        return position < tokens.size();
    }

    Token peek() {
        Interruption.check(position);
        return tokens.get(position);
    }

    Token take() {
        return tokens.get(position++);
    }

    boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    void expect(String symbol, String example) {
        if (!accept(symbol)) {
            throw peek().fault(
                            "Expected '" + symbol + "' but found " + peek().quoted() + ". Write it like: " + example);
        }
    }

    Node formula() {
        return nested(() -> chain(Kind.LOGIC, () -> chain(Kind.LOGIC, this::negation, "and"), "or"));
    }

    Node terms() {
        return chain(Kind.ARITHMETIC, this::product, "+", "-");
    }

    Node reference() {
        Token name = peek();
        if (name.type() != Token.Type.NAME) {
            throw name.fault("Expected a name but found " + name.quoted()
                    + ". A name starts with a letter, and is not one of the language's own words.");
        }
        position++;
        return new Node(Kind.REFERENCE, name, accept("[") ? items("]") : List.of());
    }

    /** Returns whether a loop starts here. The word is not reserved, so a value may have it as its name. */
    boolean atFor() {
        if (peek().type() != Token.Type.NAME || !peek().text().equals("for")) {
            return false;
        }
        Token next = tokens.get(position + 1);
        return next.type() == Token.Type.NAME || next.is("(");
    }

    /** Returns whether a word that is not reserved stands here, before a token that could not follow a value. */
    boolean atWord(String word, Token.Type next) {
        return peek().type() == Token.Type.NAME
                && peek().text().equals(word)
                && tokens.get(position + 1).type() == next;
    }

    /** Returns whether {@code repeat from} starts here. */
    boolean atRepeat() {
        return atWord("repeat", Token.Type.NAME)
                && tokens.get(position + 1).text().equals("from");
    }

    /** Takes {@code for} and its indexing, up to and including a closer. */
    Node indexing(String closer) {
        return new Node(Kind.LIST, take(), items(closer));
    }

    private Node negation() {
        return peek().is("not") ? new Node(Kind.UNARY, take(), nested(this::negation)) : comparison();
    }

    private Node comparison() {
        Node left = chain(Kind.COMPARISON, this::sets, "<=", ">=", "=", "==", "!=", "<", ">");
        return peek().is("in") ? new Node(Kind.IN, take(), left, sets()) : left;
    }

    private Node sets() {
        return chain(Kind.SET_OPERATION, () -> chain(Kind.SET_OPERATION, this::range, "inter"), "union", "except");
    }

    private Node range() {
        Node first = terms();
        if (!peek().is("..")) {
            return first;
        }
        Token dots = take();
        List<Node> parts = new ArrayList<>(List.of(first, terms()));
        if (isAt("by")) {
            position++;
            parts.add(terms());
        }
        return new Node(Kind.RANGE, dots, parts);
    }

    private Node product() {
        return chain(Kind.ARITHMETIC, this::signed, "*", "/", "mod");
    }

    private Node signed() {
        if (peek().is("-") || peek().is("+")) {
            return new Node(Kind.UNARY, take(), nested(this::signed));
        }
        Node base = primary();
        return peek().is("^")
                ? new Node(Kind.ARITHMETIC, base.token(), base, new Node(Kind.LINK, take(), nested(this::signed)))
                : base;
    }

    private Node primary() {
        Token token = peek();
        if (token.type() == Token.Type.NAME) {
            Node reference = reference();
            return reference.isBareName() && accept("(") ? call(token) : reference;
        }
        position++;
        if (token.type() == Token.Type.NUMBER || token.is("inf")) {
            return new Node(Kind.NUMBER, token);
        }
        if (token.type() == Token.Type.STRING) {
            return new Node(Kind.STRING, token);
        }
        return switch (token.text()) {
            case "(" -> new Node(Kind.PARENTHESES, token, items(")"));
            case "[" -> list(token);
            case "{" -> new Node(Kind.BRACES, token, accept("}") ? List.of() : items("}"));
            case "sum" -> sum(token);
            case "if" -> alternatives(token);
            default ->
                throw token.fault("Expected a number, a name or '(' but found " + token.quoted()
                        + ". Complete the formula; a member that is spelt like a keyword needs quotation marks.");
        };
    }

    private Node call(Token name) {
        List<Node> arguments = items(")");
        if (name.text().equals("all") && arguments.get(0).kind() == Kind.IN) {
            return new Node(Kind.ALL, name, new Node(Kind.LIST, name, arguments), nested(this::comparison));
        }
        return List.of("min", "max").contains(name.text()) && arguments.get(0).kind() == Kind.IN
                ? new Node(Kind.SUM, name, new Node(Kind.LIST, name, arguments), nested(this::product))
                : new Node(Kind.CALL, name, arguments);
    }

    private Node list(Token bracket) {
        Node first = formula();
        return atFor()
                ? new Node(Kind.COMPREHENSION, bracket, indexing("]"), first)
                : new Node(Kind.LIST, bracket, items(first, "]"));
    }

    private Node sum(Token keyword) {
        expect("(", "sum(i in I) x[i]");
        Node indexing = new Node(Kind.LIST, keyword, items(")"));
        return new Node(Kind.SUM, keyword, indexing, nested(this::product));
    }

    private Node alternatives(Token keyword) {
        String example = "if t > 1 then x[t - 1] else 0";
        Node condition = formula();
        expect("then", example);
        Node chosen = nested(this::terms);
        expect("else", example);
        return new Node(Kind.IF, keyword, condition, chosen, nested(this::terms));
    }

    private List<Node> items(String closer) {
        return items(formula(), closer);
    }

    private List<Node> items(Node first, String closer) {
        List<Node> items = new ArrayList<>(List.of(paired(first, closer)));
        while (accept(",") && !peek().is(closer)) {
            items.add(paired(formula(), closer));
        }
        if (peek().is("where")) {
            items.add(new Node(Kind.WHERE, take(), formula()));
        }
        if (!accept(closer)) {
            throw peek().fault("Expected ',' or '" + closer + "' but found " + peek().quoted()
                    + ". Add the comma, operator or bracket that is missing.");
        }
        return items;
    }

    private Node paired(Node item, String closer) {
        return closer.equals("}") && accept(":") ? new Node(Kind.PAIR, item.token(), item, formula()) : item;
    }

    private Node chain(Kind kind, Supplier<Node> operand, String... operators) {
        Node first = operand.get();
        if (!isAt(operators)) {
            return first;
        }
        List<Node> children = new ArrayList<>(List.of(first));
        while (isAt(operators)) {
            children.add(new Node(Kind.LINK, take(), operand.get()));
        }
        return new Node(kind, first.token(), children);
    }

    /** Some operators are words that are not reserved, so a value may have one as its name. */
    private boolean isAt(String... operators) {
        return peek().type() != Token.Type.STRING && Arrays.asList(operators).contains(peek().text());
    }

    private Node nested(Supplier<Node> inner) {
        if (++depth > DEEPEST) {
            throw peek().fault("The formula is nested more than " + DEEPEST + " deep. Name its parts with let.");
        }
        Node node = inner.get();
        depth--;
        return node;
    }
}
