package org.recourse.model.csv;

/** Keeps a spreadsheet from running text as a formula, in a way that reading undoes. */
public final class Formulas {
    private Formulas() {}

    public static String disarm(String text) {
        return needsApostrophe(text) ? "'" + text : text;
    }

    static String restore(String cell) {
        return cell.startsWith("'") && needsApostrophe(cell) ? cell.substring(1) : cell;
    }

    /** Looking past apostrophes lets text that starts with its own come back whole. */
    private static boolean needsApostrophe(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        return at < text.length() && "=+-@\t\r".indexOf(text.charAt(at)) >= 0;
    }
}
