package org.recourse.model.smps;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.recourse.api.InputException;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;
import org.recourse.model.text.NameTable;
import org.recourse.model.text.TextInput;

/** The records of an MPS, time or stoch file, one at a time: their names and numbers, and their faults. */
final class Fields extends SplitLine {
    /** The magnitude from which any MPS number means infinity. A limit does from a lower one, a variance does not. */
    static final double INFINITY = 1e30;

    private static final int MOST_NAMES = 10_000_000;

    private final Set<String> warned = new HashSet<>();
    private boolean hasEndata;

    Fields(TextInput input) {
        super(input);
    }

    /** Moves to the next record, and returns false if that is ENDATA. */
    boolean next() {
        boolean more = nextOrEnd();
        if (!more && !hasEndata) {
            throw truncated("");
        }
        return more;
    }

    /** Moves to the next record, and returns false if that is ENDATA or there is none. */
    boolean nextOrEnd() {
        if (!advance()) {
            return false;
        }
        if (!is(0, "ENDATA") || !startsSection(count() == 1)) {
            return true;
        }
        hasEndata = true;
        if (advance()) {
            warn("text after ENDATA", "The text after ENDATA is ignored.");
        }
        while (input.next()) {
            // Only at the very end of the file does gzip compare its checksum.
        }
        return false;
    }

    boolean hasEndata() {
        return hasEndata;
    }

    /** Returns whether the last line that was read has its line end. */
    boolean isTerminated() {
        return input.isTerminated();
    }

    /** Returns the fault of a missing ENDATA. The evidence, if any, is a clause that starts with "and". */
    InputException truncated(String evidence) {
        return fault("The file ends without ENDATA" + evidence + ", so it may be truncated. Copy it again, or add that"
                + " line.");
    }

    /**
     * Takes the next line if it consists of a {@link #prefix} and one finite number, without splitting it into fields.
     *
     * @return that number, or NaN if the line is any other, which is then left for {@link #next}
     */
    double nextNumberAfter(byte[] prefix) {
        if (!input.next()) {
            return Double.NaN;
        }
        byte[] text = input.bytes();
        int from = input.start() + prefix.length;
        int to = input.end();
        if (from < to && Arrays.equals(text, input.start(), from, prefix, 0, prefix.length)) {
            while (from < to && text[from] == ' ') {
                from++;
            }
            while (from < to && text[to - 1] == ' ') {
                to--;
            }
            double value = Decimals.parse(text, from, to);
            if (Math.abs(value) < INFINITY) {
                return value;
            }
        }
        input.keep();
        return Double.NaN;
    }

    /**
     * Returns whether the record starts a section.
     *
     * @param evenIfIndented whether it reads as a header, and cannot be a line of data
     */
    boolean startsSection(boolean evenIfIndented) {
        if (indent() > 0 && !evenIfIndented) {
            return false;
        }
        if (indent() > 0) {
            warnOnce(
                    "indented",
                    "headers",
                    "The header " + quoted(0) + " is indented. It starts a section all the same.");
        }
        markHeader();
        return true;
    }

    String keyword(int field) {
        return text(field).toUpperCase(Locale.ROOT);
    }

    String quoted(int field) {
        return Messages.quote(text(field));
    }

    /** Returns a run of fields as one name, with single spaces between them. */
    String joined(int from, int to) {
        StringJoiner name = new StringJoiner(" ");
        for (int field = from; field < to; field++) {
            name.add(text(field));
        }
        return name.toString();
    }

    /** Returns the number that a table gives to a field, which must be there. */
    int lookUp(int field, NameTable names, String kind) {
        int number = find(field, names);
        if (number < 0) {
            throw unknown(kind, text(field), names.names(), "Use a name that the core defines.");
        }
        return number;
    }

    /** Adds a new name to a table, and returns its number. */
    int define(String name, NameTable names, String kind) {
        if (names.find(name) >= 0) {
            throw fault("The " + kind + " " + Messages.quote(name) + " is defined twice. Give each its own name.");
        }
        for (int at = 0; at < name.length(); at++) {
            if (Messages.isControl(name.charAt(at))) {
                throw fault("The " + kind + " " + Messages.quote(name) + " has a control character. Remove it.");
            }
        }
        if (names.size() == MOST_NAMES) {
            throw fault("There are more " + kind + "s than the limit of 10,000,000. Use a smaller problem.");
        }
        return names.add(name);
    }

    boolean isNumber(int field) {
        return !Double.isNaN(parsed(field));
    }

    /** Returns a number that may be infinite. */
    double number(int field) {
        if (field >= count()) {
            throw fault("The line ends where a number should follow. Complete it, or copy the file again.");
        }
        double value = parsed(field);
        if (Double.isNaN(value)) {
            throw fault(quoted(field) + " is not a number. Write one like 12, -0.5 or 1.5e3.");
        }
        return Math.abs(value) >= INFINITY ? value * Double.POSITIVE_INFINITY : value;
    }

    double finiteNumber(int field) {
        double value = number(field);
        if (Double.isInfinite(value)) {
            throw fault(quoted(field) + " is infinite, which only a limit can be. Use a magnitude below 1e30.");
        }
        return value;
    }

    /**
     * Returns a bound, right-hand side or range. Solvers differ on whether 1e20 is infinite, though not on 1e30.
     *
     * @param canBeInfinite whether infinity with this sign lifts the limit, rather than putting it out of reach
     */
    double asLimit(double value, boolean canBeInfinite) {
        if (!canBeInfinite || !Magnitudes.isInfinite(value) || Double.isInfinite(value)) {
            return value;
        }
        warnOnce(
                "infinite",
                "limits",
                Decimals.format(value) + " is read as infinite, like every range or upper limit from 1e20 and lower"
                        + " limit from -1e20. If it is meant to bind, change the units.");
        return value * Double.POSITIVE_INFINITY;
    }

    /** Returns whether the fields from one on are one or two pairs of a known row and a number. */
    boolean hasPairs(int from, NameTable rows) {
        return (count() == from + 2 || (count() == from + 4 && find(from + 2, rows) >= 0 && isNumber(from + 3)))
                && find(from, rows) >= 0
                && isNumber(from + 1);
    }

    int lineNumber() {
        return input.lineNumber();
    }

    InputException fault(String message) {
        return input.fault(message);
    }

    InputException fault(int atLine, String message) {
        return input.fault(atLine, message);
    }

    /** Returns the fault of a record with the wrong number of fields. */
    InputException malformed(String form) {
        return fault("Cannot read " + Messages.quote(joined(0, count())) + ". Write " + form + ".");
    }

    InputException unknown(String kind, String name, List<String> known, String remedy) {
        return fault("There is no " + kind + " " + Messages.quote(name) + "." + Messages.suggestion(name, known) + " "
                + remedy);
    }

    InputException unsupportedSection(List<String> supported) {
        return fault("The section " + quoted(0) + " is not supported."
                + (text(0).equalsIgnoreCase("QCMATRIX")
                        ? " Constraints must be linear."
                        : Messages.suggestion(text(0), supported))
                + " This file can have " + String.join(", ", supported) + "; lines of data start with a space.");
    }

    InputException outsideSection(String section) {
        return fault(
                "This line of data is in no section. Start one, such as " + section + ", with no space before it.");
    }

    void warn(String topic, String message) {
        input.warn(topic, lineNumber(), message);
    }

    void warn(String topic, int atLine, String message) {
        input.warn(topic, atLine, message);
    }

    /** Warns of the first line only, for a habit that a file is likely to keep. */
    void warnOnce(String habit, String topic, String message) {
        if (warned.add(habit)) {
            warn(topic, message);
        }
    }

    void warnOfRepeat(String what) {
        warn("repeats", "This repeats " + what + ", which counts once.");
    }
}
