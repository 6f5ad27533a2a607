package org.recourse.model.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.recourse.model.syntax.Statement.Kind;
import org.recourse.model.text.Messages;

/** Parses the statements of {@code .sp} and {@code .dist} files. */
public final class Parser {
    private final FormulaParser input;

    private Parser(Path file) {
        input = new FormulaParser(Lexer.read(file));
    }

    public static List<Statement> model(Path file) {
        Parser parser = new Parser(file);
        return parser.all(parser::statement);
    }

    public static List<Statement> distributions(Path file) {
        Parser parser = new Parser(file);
        return parser.all(parser::distribution);
    }

    private List<Statement> all(Supplier<Statement> statement) {
        List<Statement> statements = new ArrayList<>();
        while (input.hasMore()) {
            statements.add(statement.get());
            Token end = input.take();
            if (end.type() != Token.Type.END) {
                throw end.fault("Expected the end of the statement but found " + end.quoted()
                        + ". Add an operator such as *, or start a new line.");
            }
        }
        return statements;
    }

    private Statement distribution() {
        Token start = input.peek();
        Node loop = input.atFor() ? input.indexing(":") : new Node(Node.Kind.LIST, start);
        List<Node> targets = input.terms().parts();
        input.expect("~", "demand ~ normal(100, 15)");
        return new Statement(Kind.DISTRIBUTION, start, targets, List.of(input.formula(), loop));
    }

    private Statement statement() {
        Token start = input.peek();
        if (input.atRepeat()) {
            input.take();
            input.take();
            Node first = input.formula();
            if (!input.peek().text().equals("discount")) {
                throw input.peek()
                        .fault("Expected discount but found " + input.peek().quoted()
                                + ". Write it like: repeat from 2 discount 0.95");
            }
            input.take();
            return new Statement(Kind.REPEAT, start, List.of(), List.of(first, input.formula()));
        }
        if (input.atWord("title", Token.Type.STRING)) {
            input.take();
            return new Statement(Kind.TITLE, start, List.of(), List.of(new Node(Node.Kind.STRING, input.take())));
        } else if (input.atWord("label", Token.Type.NAME)) {
            return label(input.take());
        }
        if (start.type() != Token.Type.SYMBOL || !Lexer.STATEMENT_WORDS.contains(start.text())) {
            return constraint(start);
        }
        input.take();
        return switch (start.text()) {
            case "set" -> set(start);
            case "let" -> definition(Kind.LET, start, "let total = x + y");
            case "param" -> parameter(start);
            case "stage" -> new Statement(Kind.STAGE, start, List.of(), List.of(input.formula()));
            case "var" -> new Statement(Kind.VARIABLE, start, heads(), attributes());
            case "uncertain" ->
                new Statement(
                        Kind.UNCERTAIN, start, heads(), input.accept("in") ? List.of(input.formula()) : List.of());
            default -> new Statement(Kind.OBJECTIVE, start, List.of(), List.of(input.formula()));
        };
    }

    private Statement label(Token start) {
        Node name = new Node(Node.Kind.STRING, input.take());
        if (input.accept("=")) {
            return new Statement(Kind.LABEL, start, List.of(), List.of(name, input.formula()));
        }
        Node blank = new Node(
                Node.Kind.STRING, new Token(Token.Type.STRING, "", start.file(), start.line(), start.source(), 0));
        Node text = input.peek().type() == Token.Type.STRING ? new Node(Node.Kind.STRING, input.take()) : blank;
        Node unit = blank;
        if (input.atWord("unit", Token.Type.STRING)) {
            input.take();
            unit = new Node(Node.Kind.STRING, input.take());
        }
        if (input.peek().type() != Token.Type.END
                || (text.name().isBlank() && unit.name().isBlank())) {
            throw input.peek()
                    .fault("A label has a name without indices, and a text or a unit in quotation marks. Write"
                            + " it like: label stock \"Stock to hold\" unit \"pallets\"");
        }
        return new Statement(Kind.LABEL, start, List.of(), List.of(name, text, unit));
    }

    /** A set without a value is one that must be given. */
    private Statement set(Token start) {
        Node head = input.reference();
        if (input.peek().type() == Token.Type.END) {
            return new Statement(Kind.SET, start, List.of(head), List.of(new Node(Node.Kind.LINK, start)));
        }
        input.expect("=", "set Crops = {wheat, corn}");
        return new Statement(Kind.SET, start, List.of(head), List.of(input.formula()));
    }

    private Statement definition(Kind kind, Token start, String example) {
        Node head = input.reference();
        input.expect("=", example);
        return new Statement(kind, start, List.of(head), List.of(input.formula()));
    }

    private Statement parameter(Token start) {
        Node head = input.reference();
        List<Node> parts = new ArrayList<>();
        if (input.accept("=")) {
            parts.add(input.formula());
            if (input.accept("default")) {
                parts.add(input.terms());
            }
        }
        return new Statement(Kind.PARAMETER, start, List.of(head), parts);
    }

    private List<Node> heads() {
        List<Node> heads = new ArrayList<>(List.of(input.reference()));
        while (input.accept(",") && !atAttribute()) {
            heads.add(input.reference());
        }
        return heads;
    }

    private List<Node> attributes() {
        List<Node> attributes = new ArrayList<>();
        while (input.peek().type() != Token.Type.END) {
            Token token = input.peek();
            if (!atAttribute()) {
                throw token.fault("Expected >=, <=, integer or binary but found " + token.quoted() + "."
                        + Messages.suggestion(token.text(), List.of("integer", "binary"))
                        + " Write it like: var x >= 0, <= 10, integer");
            }
            input.take();
            boolean bound = token.is(">=") || token.is("<=");
            attributes.add(bound ? new Node(Node.Kind.LINK, token, input.terms()) : new Node(Node.Kind.LINK, token));
            input.accept(",");
        }
        return attributes;
    }

    private boolean atAttribute() {
        return Stream.of(">=", "<=", "integer", "binary").anyMatch(input.peek()::is);
    }

    private Statement constraint(Token start) {
        Node first = input.formula();
        boolean named = first.kind() == Node.Kind.REFERENCE && input.accept(":");
        Node comparison = named ? input.formula() : first;
        if (comparison.kind() == Node.Kind.COMPARISON) {
            return new Statement(Kind.CONSTRAINT, start, named ? List.of(first) : List.of(), List.of(comparison));
        }
        if (input.peek().is("~")) {
            throw input.peek().fault("A model holds no distributions. Move this to a .dist file, for --distribution.");
        }
        boolean goesOn = input.peek().type() != Token.Type.END;
        if (goesOn && !named && first.isBareName()) {
            throw start.fault(start.quoted() + " does not start a statement."
                    + Messages.suggestion(start.text(), Lexer.STATEMENT_WORDS) + " Use one of "
                    + String.join(", ", Lexer.STATEMENT_WORDS) + ", or write a constraint.");
        }
        throw input.peek()
                .fault("Expected <=, >= or = but found " + input.peek().quoted() + ". "
                        + (goesOn
                                ? "Add the operator that is missing."
                                : "Complete the constraint. A line that starts with + or - continues the one"
                                        + " above only if it is indented further."));
    }
}
