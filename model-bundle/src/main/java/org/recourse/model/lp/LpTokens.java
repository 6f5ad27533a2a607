package org.recourse.model.lp;

import java.util.regex.Pattern;
import org.recourse.api.InputException;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;
import org.recourse.model.text.TextInput;

/** The words, numbers and signs of an LP file, one at a time. */
final class LpTokens {
    private static final String OPERATORS = "+-<>=";
    private static final Pattern WORD = Pattern.compile("_|\\p{L}[\\p{L}_]");
    private static final String DELIMITERS = OPERATORS + ":\\*^";

    /** A label is a name with a colon after it. A relation's text is {@code <}, {@code >} or {@code =}. */
    enum Kind {
        HEADING,
        LABEL,
        NAME,
        NUMBER,
        SIGN,
        RELATION,
        END_OF_FILE
    }

    private final TextInput input;
    private final NameTable columns;

    private String line = "";
    private int at;
    private long count;

    private Kind kind = Kind.END_OF_FILE;
    private String text = "";
    private Section section = Section.END;
    private boolean startsLine;
    private int previousLine = 1;

    LpTokens(TextInput input, NameTable columns) {
        this.input = input;
        this.columns = columns;
    }

    boolean is(Kind wanted) {
        return kind == wanted;
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && text.equalsIgnoreCase(word);
    }

    String text() {
        return text;
    }

    /** Returns the section of the latest heading. */
    Section section() {
        return section;
    }

    boolean startsLine() {
        return startsLine;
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
        } else if (first == '[' || first == '^' || first == '*') {
            throw input.fault(
                    "Products and squares ('" + first + "') are not supported. Keep to linear terms, such as 3 x.");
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
        int next = skipSpaces(end);
        int endOfNumber = endOfNumber();
        if (line.startsWith(":", next)) {
            accept(Kind.LABEL, end);
            at = next + 1;
        } else if (endOfNumber > at) {
            warnIfJoined(endOfNumber, end);
            accept(Kind.NUMBER, endOfNumber);
        } else if (!(startsLine && kind != Kind.SIGN && readHeading(end, next))) {
            accept(Kind.NAME, end);
        }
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

    /** A column may be called gen or bin. Such a word is the column where it is indented, or used as one. */
    private boolean readHeading(int end, int next) {
        String word = line.substring(at, end);
        int endOfSecond = endOfWord(line.startsWith("-", end) ? end + 1 : next);
        Section found = Section.headed(
                next > end ? word + " " + line.substring(next, endOfSecond) : line.substring(at, endOfSecond));
        if (found != null && endOfSecond > end) {
            section = found;
            accept(Kind.HEADING, endOfSecond);
            return true;
        }
        found = Section.headed(word);
        boolean isColumn = columns.find(word) >= 0;
        boolean isUsed = next < line.length()
                && (OPERATORS.indexOf(line.charAt(next)) >= 0 || line.regionMatches(true, next, "free", 0, 4));
        if (found == null || (isColumn && at > 0) || (isUsed && (isColumn || !found.hasExpressions()))) {
            return false;
        }
        if (isColumn && found != Section.END && (section == Section.INTEGERS || section == Section.BINARIES)) {
            throw input.fault(Messages.quote(word) + " may be a column or a heading. Indent it, or rename the column.");
        }
        section = found;
        accept(Kind.HEADING, end);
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
            if (character <= ' ' || (depth <= 0 && DELIMITERS.indexOf(character) >= 0)) {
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
