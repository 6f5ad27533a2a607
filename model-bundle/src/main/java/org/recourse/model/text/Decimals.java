package org.recourse.model.text;

import java.nio.charset.StandardCharsets;

/** Converts between numbers and decimal text. */
public final class Decimals {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final long LARGEST_EXACT = 1L << 53;
    private static final int HUGE_EXPONENT = 100_000_000;

    private Decimals() {}

    /**
     * Reads a decimal number, whose exponent may follow E or Fortran's D, or a signed {@code inf} or {@code infinity}.
     *
     * @return the nearest double, or NaN if the text is anything else
     */
    public static double parse(byte[] text, int from, int to) {
        boolean negative = from < to && text[from] == '-';
        int start = negative || (from < to && text[from] == '+') ? from + 1 : from;
        long digits = 0;
        int point = -1;
        int at = start;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits > LARGEST_EXACT ? digits : 10 * digits + digit;
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        double magnitude;
        if (at - start == (point < 0 ? 0 : 1)) {
            magnitude = infinity(text, start, to);
        } else {
            int exponent = at == to ? 0 : exponent(text, at, to);
            if (exponent == Integer.MIN_VALUE) {
                return Double.NaN;
            }
            int power = exponent - (point < 0 ? 0 : at - point - 1);
            if (digits <= LARGEST_EXACT && Math.abs(power) < POWERS_OF_TEN.length) {
                // Both operands are exact, so the one rounding of this operation gives the nearest double.
                magnitude = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
            } else {
                magnitude = Double.parseDouble(ascii(text, start, at) + "e" + exponent);
            }
        }
        return negative ? -magnitude : magnitude;
    }

    /** Writes a finite number so that it reads back exactly, and a whole number without a fraction. */
    public static String format(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }

    /** Returns the exponent that starts with its letter at {@code from}, or the least int if there is none. */
    private static int exponent(byte[] text, int from, int to) {
        int letter = Character.toUpperCase(text[from]);
        int at = from + 1;
        boolean negative = at < to && text[at] == '-';
        if (negative || (at < to && text[at] == '+')) {
            at++;
        }
        if ((letter != 'E' && letter != 'D') || at == to) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit < 0 || digit > 9) {
                return Integer.MIN_VALUE;
            }
            exponent = Math.min(HUGE_EXPONENT, 10 * exponent + digit);
        }
        return negative ? -exponent : exponent;
    }

    private static double infinity(byte[] text, int from, int to) {
        String word = ascii(text, from, to);
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity")
                ? Double.POSITIVE_INFINITY
                : Double.NaN;
    }

    private static String ascii(byte[] text, int from, int to) {
        return new String(text, from, to - from, StandardCharsets.ISO_8859_1);
    }
}
