package org.recourse.model.lp;

import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;
import org.recourse.model.text.TextInput;

/** The words, numbers and signs of an LP file, one at a time. */
final class LpTokens {
    private static final String OPERATORS = "+-<>=";
    private static final Pattern WORD = Pattern.compile("_|\\p{L}[\\p{L}_]");
    private static final Pattern LONE_NUMBER = Pattern.compile("\\s*+[+-]?\\d++\\s*+(?:\\\\.*)?");
    private static final String DELIMITERS = OPERATORS + ":\\*^";

    /** A label is a name with a colon after it. A relation's text is {@code <}, {@code >} or {@code =}. */
    enum Kind {
        HEADING,
        LABEL,
        NAME,
        NUMBER,
        SIGN,
        RELATION,
        /** A bracket, star, caret or slash of the objective's quadratic terms. */
        MARK,
        END_OF_FILE
    }

    private final TextInput input;
    private final NameTable columns;
    private final Headings headings;
    private final BooleanSupplier hyphenRule;

    /** Whether a hyphen belongs to a name. Finding out takes a pass over the file, so it waits for the first. */
    private @Nullable Boolean hyphensJoin;

    private String line = "";
    private int at;
    private long count;

    private Kind kind = Kind.END_OF_FILE;
    private String text = "";
    private boolean startsLine;
    private boolean isInBrackets;
    private int previousLine = 1;

    LpTokens(TextInput input, NameTable columns, BooleanSupplier hyphenRule) {
        this.input = input;
        this.columns = columns;
        this.hyphenRule = hyphenRule;
        headings = new Headings(input);
    }

    boolean is(Kind wanted) {
        return kind == wanted;
    }

    boolean isMark(String mark) {
        return kind == Kind.MARK && text.equals(mark);
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && text.equalsIgnoreCase(word);
    }

    String text() {
        return text;
    }

    /** Returns the section of the latest heading. */
    Section section() {
        return headings.section();
    }

    boolean startsLine() {
        return startsLine;
    }

    /** Skips the rest of the line, if that is only a number. */
    void skipLoneNumber() {
        if (LONE_NUMBER.matcher(line).region(at, line.length()).matches()) {
            at = line.length();
        }
    }

    boolean endsSection() {
        return kind == Kind.HEADING || kind == Kind.END_OF_FILE;
    }

    /** Returns the current token's text, and moves on. */
    String take() {
        String taken = text;
        advance();
        return taken;
    }

    void advance() {
        Interruption.check(count++);
        previousLine = input.lineNumber();
        if (!findToken()) {
            kind = Kind.END_OF_FILE;
            return;
        }
        char first = line.charAt(at);
        if (line.startsWith("->", at) || line.startsWith("<->", at)) {
            throw input.fault("Indicator constraints (->) are not supported. State the row with a big-M term.");
        } else if ("[^*".indexOf(first) >= 0 && !section().isObjective()) {
            throw input.fault("Products and squares ('" + first
                    + "') can only be in the objective. Keep a row to linear terms, such as 3 x.");
        } else if ("[^*".indexOf(first) >= 0 || (isInBrackets && first == ']') || (first == '/' && isMark("]"))) {
            isInBrackets = first == '[' || (isInBrackets && first != ']');
            accept(Kind.MARK, at + 1);
        } else if (first == '+' || first == '-') {
            accept(Kind.SIGN, at + 1);
        } else if (OPERATORS.indexOf(first) >= 0) {
            readRelation();
        } else if (first == ':') {
            throw input.fault("This colon follows no name. Write a row's name without spaces or any of + - * ^ < > =.");
        } else {
            readWord();
        }
    }

    /** Returns the line of the token before the current one. */
    int previousLine() {
        return previousLine;
    }

    InputException expected(String what) {
        boolean ended = kind == Kind.END_OF_FILE;
        return input.fault("Expected " + what + ", but " + (ended ? "the file ends" : "found " + Messages.quote(text))
                + (startsLine && !ended ? ". Check this line and the one before." : ". Check this line."));
    }

    private boolean findToken() {
        startsLine = false;
        for (at = skipSpaces(at); at == line.length() || line.charAt(at) == '\\'; at = skipSpaces(0)) {
            if (line.startsWith("\\* constant term = ", at)) {
                input.warn(
                        "constants",
                        input.lineNumber(),
                        "GLPK wrote the objective's constant as a comment, so it does not count. Add it to the"
                                + " objective as a number.");
            }
            startsLine = true;
            line = "";
            at = 0;
            if (!input.next()) {
                return false;
            }
            line = input.text();
        }
        return true;
    }

    private void readRelation() {
        int end = at + 1;
        if (end < line.length()
                && (line.charAt(end) == '=' || line.startsWith("=<", at) || line.startsWith("=>", at))) {
            end++;
        }
        accept(Kind.RELATION, end);
        text = text.contains("<") ? "<" : text.contains(">") ? ">" : "=";
    }

    private void readWord() {
        int end = endOfWord(at);
        int endOfNumber = endOfNumber();
        // What starts a line and ends in a colon can only be one name.
        int endOfLabel = startsLine ? endOfHyphenated(end) : end;
        int colon = skipSpaces(endOfLabel);
        if (line.startsWith(":", colon)) {
            accept(Kind.LABEL, endOfLabel);
            at = colon + 1;
        } else if (endOfNumber > at) {
            warnIfJoined(endOfNumber, end);
            accept(Kind.NUMBER, endOfNumber);
        } else if (!readHeading(end)) {
            headings.entry(startsLine ? at : 0);
            accept(Kind.NAME, endOfName(end));
        }
    }

    /** Solvers disagree on a sign that clings to a name, so the first one gives a warning. */
    private int endOfName(int end) {
        if (hyphensJoin == null && hasClingingSign(end)) {
            hyphensJoin = hyphenRule.getAsBoolean();
            String word = Messages.quote(line.substring(at, endOfHyphenated(endOfWord(end + 1))));
            String reading = hyphensJoin
                    ? "one name, like all such words here. CPLEX, GLPK and HiGHS take a hyphen for a minus sign."
                    : "several terms, like all such words here. CBC and Gurobi read one name, with its hyphen or plus.";
            input.warn(
                    "signs in names",
                    input.lineNumber(),
                    word + " is read as " + reading + " Put spaces around each sign, and write _ in names.");
        }
        return Boolean.TRUE.equals(hyphensJoin) ? endOfHyphenated(end) : end;
    }

    private int endOfHyphenated(int endOfFirstPart) {
        int end = endOfFirstPart;
        while (line.startsWith("-", end)) {
            end = endOfWord(end + 1);
        }
        return end;
    }

    /** Finds the signs of {@code New-York} and {@code type_O- + x}, but not that of {@code x- y}. */
    private boolean hasClingingSign(int end) {
        if (!line.startsWith("-", end) && !line.startsWith("+", end)) {
            return false;
        }
        return endOfWord(end + 1) > end + 1 || isOperator(skipSpaces(end + 1));
    }

    private boolean isOperator(int position) {
        return position < line.length() && OPERATORS.indexOf(line.charAt(position)) >= 0;
    }

    /** The format reads 3x as 3 times x, and therefore 2nd_shift as 2 times nd_shift. */
    private void warnIfJoined(int endOfNumber, int end) {
        String rest = end > endOfNumber ? line.substring(endOfNumber, end) : "";
        if (WORD.matcher(rest).lookingAt() && columns.find(rest) < 0) {
            input.warn(
                    "joined names",
                    input.lineNumber(),
                    Messages.quote(line.substring(at, end)) + " is read as a number times " + Messages.quote(rest)
                            + ". If it is one name, start it with a letter. Otherwise put a space after the number.");
        }
    }

    /** A heading starts a line, or follows a list of names. */
    private boolean readHeading(int end) {
        boolean followsRowName = kind == Kind.LABEL && !section().isObjective();
        if (!(startsLine || section().isList()) || kind == Kind.SIGN || isInBrackets || followsRowName) {
            return false;
        }
        String word = line.substring(at, end);
        boolean isColumn = columns.find(word) >= 0;
        if (isColumn && !startsLine) {
            return false;
        }
        int next = skipSpaces(end);
        int endOfSecond = endOfWord(line.startsWith("-", end) ? end + 1 : next);
        String second = line.substring(next, endOfSecond);
        Section found = endOfSecond > next ? Section.headed(word + (next > end ? " " : "") + second) : null;
        int endOfHeading = found == null ? end : endOfSecond;
        if (found == null) {
            found = Section.headed(word);
            boolean isUsed = second.equalsIgnoreCase("free") || isOperator(next);
            if (found == null
                    || !headings.isHeading(
                            new Headings.Keyword(word, found, at, isColumn, isUsed, kind != Kind.NAME))) {
                return false;
            }
        }
        headings.start(found, line.substring(at, endOfHeading), startsLine ? at : 0);
        accept(Kind.HEADING, endOfHeading);
        return true;
    }

    private void accept(Kind found, int end) {
        kind = found;
        text = line.substring(at, end);
        at = end;
    }

    /** Within square brackets, as in {@code flow[a-b]}, only a space ends a name. */
    private int endOfWord(int from) {
        int end = from;
        for (int depth = 0; end < line.length(); end++) {
            char character = line.charAt(end);
            if (character <= ' '
                    || (depth <= 0 && (DELIMITERS.indexOf(character) >= 0 || (isInBrackets && character == ']')))) {
                break;
            }
            depth += character == '[' ? 1 : character == ']' ? -1 : 0;
        }
        return end;
    }

    private int endOfNumber() {
        int whole = skipDigits(at);
        int end = line.startsWith(".", whole) ? skipDigits(whole + 1) : whole;
        if (whole == at && end <= at + 1) {
            return at;
        }
        if (line.regionMatches(true, end, "e", 0, 1)) {
            int digits = line.startsWith("+", end + 1) || line.startsWith("-", end + 1) ? end + 2 : end + 1;
            end = skipDigits(digits) > digits ? skipDigits(digits) : end;
        }
        if (line.startsWith(",", end)) {
            throw input.fault("A number has a comma. Write it with a decimal point, and without separators.");
        }
        return end;
    }

    private int skipDigits(int from) {
        int end = from;
        while (end < line.length() && line.charAt(end) >= '0' && line.charAt(end) <= '9') {
            end++;
        }
        return end;
    }

    private int skipSpaces(int from) {
        int end = from;
        while (end < line.length() && line.charAt(end) <= ' ') {
            end++;
        }
        return end;
    }
}
