package org.recourse.model.syntax;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recourse.api.InputException;
import org.recourse.model.io.TextFiles;
import org.recourse.model.text.Interruption;

/** Splits a file into tokens, with an end after each statement. */
final class Lexer {
    static final List<String> STATEMENT_WORDS =
            List.of("set", "param", "let", "stage", "var", "uncertain", "minimize", "maximize");

    private static final int MOST_TOKENS = 10_000_000;
    private static final int TAB_WIDTH = 8;
    private static final Set<String> OTHER_WORDS = Set.of("sum", "if", "not", "integer", "binary", "inf");

    /** A statement can neither end nor start with these, except that it can start with a sign. */
    private static final Set<String> JOINERS = Set.of(
            "+", "-", "*", "/", "^", ",", ":", "=", "==", "!=", "<", "<=", ">", ">=", "..", "~", "in", "where", "and",
            "or", "then", "else", "mod", "union", "except", "default");

    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";
    private static final Map<Character, String> TYPOGRAPHY =
            Map.of('≤', "<=", '≥', ">=", '≠', "!=", '−', "-", '–', "-", '×', "*", '·', "*");
    private static final Map<Character, Character> QUOTES = Map.of('"', '"', '\'', '\'', '“', '”', '‘', '’');
    private static final Pattern NUMBER = Pattern.compile("(\\d+(\\.(?!\\.)\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

    private final Path file;
    private final List<Token> tokens = new ArrayList<>();
    private final Deque<Token> open = new ArrayDeque<>();
    private String source = "";
    private int line;
    private int at;
    private int statementIndent;

    private Lexer(Path file) {
        this.file = file;
    }

    static List<Token> read(Path file) {
        Lexer lexer = new Lexer(file);
        TextFiles.read(file).lines().forEachOrdered(lexer::addLine);
        if (!lexer.open.isEmpty()) {
            throw unclosed(lexer.open.peek());
        }
        lexer.endStatement();
        return lexer.tokens;
    }

    private void addLine(String text) {
        source = Normalizer.normalize(text, Normalizer.Form.NFC);
        line++;
        at = 0;
        boolean first = true;
        while (skipSpace()) {
            Token token = scan();
            if (first && !continues(token)) {
                endStatement();
            }
            first = false;
            add(token);
        }
    }

    /** A sign continues a statement only if it is indented further, because a constraint may start with one. */
    private boolean continues(Token first) {
        if (!open.isEmpty() && first.type() == Token.Type.SYMBOL && STATEMENT_WORDS.contains(first.text())) {
            throw unclosed(open.getFirst());
        }
        if (!open.isEmpty() || (!tokens.isEmpty() && joins(tokens.get(tokens.size() - 1)))) {
            return true;
        }
        return (first.is("+") || first.is("-")) ? indentOf(first) > statementIndent : joins(first);
    }

    private void add(Token token) {
        if (token.is(";") && open.isEmpty()) {
            endStatement();
            return;
        }
        if (isBetweenStatements()) {
            // What follows a stage's heading is indented under it without being part of it.
            statementIndent = token.is("stage") ? Integer.MAX_VALUE : indentOf(token);
        }
        if (token.type() == Token.Type.SYMBOL && OPENERS.contains(token.text())) {
            open.push(token);
        } else if (token.type() == Token.Type.SYMBOL && CLOSERS.contains(token.text())) {
            Token opener = open.poll();
            if (opener == null || OPENERS.indexOf(opener.text()) != CLOSERS.indexOf(token.text())) {
                throw token.fault(token.quoted()
                        + (opener == null
                                ? " closes nothing"
                                : " cannot close the " + opener.quoted() + " of line " + opener.line())
                        + ". Match the brackets.");
            }
        }
        Interruption.check(tokens.size());
        if (tokens.size() >= MOST_TOKENS) {
            throw token.fault("The file has more than 10,000,000 words. Move its tables to CSV files.");
        }
        tokens.add(token);
    }

    private boolean isBetweenStatements() {
        return tokens.isEmpty() || tokens.get(tokens.size() - 1).type() == Token.Type.END;
    }

    private void endStatement() {
        if (!isBetweenStatements()) {
            Token last = tokens.get(tokens.size() - 1);
            int after =
                    Math.min(last.source().length(), last.column() + last.text().length());
            tokens.add(new Token(Token.Type.END, "", file, last.line(), last.source(), after));
        }
    }

    private boolean skipSpace() {
        while (at < source.length() && isSpace(source.charAt(at))) {
            at++;
        }
        return at < source.length() && source.charAt(at) != '#';
    }

    private Token scan() {
        int start = at;
        char first = source.charAt(start);
        if (Character.isLetter(source.codePointAt(start)) || first == '_') {
            while (atNamePart()) {
                at += Character.charCount(source.codePointAt(at));
            }
            String word = source.substring(start, at);
            boolean keyword = STATEMENT_WORDS.contains(word) || OTHER_WORDS.contains(word) || JOINERS.contains(word);
            return token(keyword ? Token.Type.SYMBOL : Token.Type.NAME, word, start);
        }
        Matcher number = NUMBER.matcher(source).region(start, source.length());
        if (number.lookingAt()) {
            at = number.end();
            Token token = token(Token.Type.NUMBER, number.group(), start);
            if (atNamePart()) {
                throw token.fault(
                        "A name cannot start with a digit. Write a product as 2 * x, and a member as \"2x\".");
            }
            return token;
        }
        Character closer = QUOTES.get(first);
        return closer == null ? symbol(start) : string(start, closer);
    }

    private Token string(int start, char closer) {
        int end = source.indexOf(closer, start + 1);
        if (end < 0) {
            throw token(Token.Type.STRING, "", start)
                    .fault("This text is not closed. End it with " + closer + " on this line.");
        }
        at = end + 1;
        return token(Token.Type.STRING, source.substring(start + 1, end), start);
    }

    private Token symbol(int start) {
        String pair = source.substring(start, Math.min(source.length(), start + 2));
        if (JOINERS.contains(pair)) {
            at += pair.length();
            return token(Token.Type.SYMBOL, pair, start);
        }
        String text = TYPOGRAPHY.getOrDefault(source.charAt(at++), Character.toString(source.codePointAt(start)));
        Token token = token(Token.Type.SYMBOL, text, start);
        if (!JOINERS.contains(text) && !(OPENERS + CLOSERS + ";").contains(text)) {
            throw token.fault(token.quoted() + " has no meaning here. Remove it, or start a comment with #.");
        }
        return token;
    }

    private Token token(Token.Type type, String text, int column) {
        return new Token(type, text, file, line, source, column);
    }

    private boolean atNamePart() {
        int character = at < source.length() ? source.codePointAt(at) : ' ';
        int type = Character.getType(character);
        return Character.isLetterOrDigit(character)
                || character == '_'
                || (character >= '₀' && character <= '₉')
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isSpace(char character) {
        return Character.isWhitespace(character)
                || Character.isSpaceChar(character)
                || "\u001a\ufeff\u200b".indexOf(character) >= 0;
    }

    private static boolean joins(Token token) {
        return token.type() == Token.Type.SYMBOL && JOINERS.contains(token.text());
    }

    private static int indentOf(Token token) {
        int width = 0;
        for (int column = 0; isSpace(token.source().charAt(column)); column++) {
            width += token.source().charAt(column) == '\t' ? TAB_WIDTH : 1;
        }
        return width;
    }

    private static InputException unclosed(Token opener) {
        return opener.fault("This " + opener.quoted() + " is never closed. Add the matching bracket.");
    }
}
