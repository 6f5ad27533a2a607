package org.recourse.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recourse.api.estimation.Interval;

/** Numbers, names and tables as people read them. */
final class Text {
    private Text() {}

    /** Writes a number with at most so many significant digits, or a dash if it is not known. */
    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        BigDecimal rounded =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15);
        return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
    }

    static String number(double value) {
        return number(value, 10);
    }

    static String interval(Interval interval) {
        return "[" + end(interval.low()) + ", " + end(interval.high()) + "]";
    }

    static String percent(double share) {
        return number(100 * share) + "%";
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Replaces control characters, with which a name in a file could otherwise command the terminal. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int at = 0; at < safe.length(); at++) {
            if (Character.isISOControl(safe.charAt(at)) && safe.charAt(at) != '\t') {
                safe.setCharAt(at, '?');
            }
        }
        return safe.toString();
    }

    static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }

    /** Lays out rows of cells in columns. */
    static List<String> table(String indent, List<List<String>> rows) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int cell = 0; cell < row.size(); cell++) {
                widths[cell] = Math.max(widths[cell], row.get(cell).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int cell = 0; cell < row.size(); cell++) {
                line.append(padded(row.get(cell), widths[cell] + 2));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }

    /** Joins the sections that have lines, with a blank line between them. */
    static List<String> sections(List<List<String>> sections) {
        List<String> lines = new ArrayList<>();
        for (List<String> section : sections) {
            if (!section.isEmpty() && !lines.isEmpty()) {
                lines.add("");
            }
            lines.addAll(section);
        }
        return lines;
    }

    private static String end(double value) {
        return Double.isInfinite(value) ? (value < 0 ? "-" : "") + "infinite" : number(value, 8);
    }
}
