package org.recourse.commands;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recourse.api.InputException;

/** A flag's {@code NAME=VALUE}, with an example of one for its errors. */
record Assignment(String flag, String name, String value, String example) {
    private static final Pattern RANGE = Pattern.compile("(\\S+?)\\s*\\.\\.\\s*(\\S+)(?:\\s+by\\s+(\\S+))?");
    private static final Pattern SERIES =
            Pattern.compile("[-+]?\\.?\\d[-+.\\deE\\s]*(?:,|\\.\\.)(?:[-+.,\\deE\\s]|by)*+");
    private static final int MOST_NUMBERS = 10_000;

    static Assignment of(String flag, String word, String example) {
        int sign = word.indexOf('=');
        if (sign <= 0) {
            throw new InputException(
                    flag + " " + word + " is not NAME=VALUE. Write it like " + flag + " " + example + ".");
        }
        return new Assignment(
                flag, word.substring(0, sign).strip(), word.substring(sign + 1).strip(), example);
    }

    /** Returns whether the value is meant as a list of numbers or a range, and so is neither one number nor a file. */
    boolean isSeries() {
        return SERIES.matcher(value).matches();
    }

    double number() {
        return decimal(value).doubleValue();
    }

    /** Reads a list with commas, or a range like {@code 0..600 by 50}. Its steps are exact in decimals. */
    List<Double> numbers() {
        Matcher range = RANGE.matcher(value);
        if (!range.matches()) {
            return Arrays.stream(value.split(",", -1))
                    .map(part -> decimal(part.strip()).doubleValue())
                    .toList();
        }
        BigDecimal first = decimal(range.group(1));
        BigDecimal span = decimal(range.group(2)).subtract(first, MathContext.DECIMAL64);
        BigDecimal step = range.group(3) == null ? BigDecimal.ONE : decimal(range.group(3));
        double steps = step.signum() == 0
                ? -1
                : span.divide(step, MathContext.DECIMAL64).doubleValue();
        if (steps < 0 || steps >= MOST_NUMBERS) {
            throw fault("does not reach its end within 10,000 steps");
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToObj(k -> first.add(step.multiply(BigDecimal.valueOf(k)), MathContext.DECIMAL64)
                        .doubleValue())
                .toList();
    }

    private BigDecimal decimal(String text) {
        try {
            BigDecimal number = new BigDecimal(text);
            if (Double.isFinite(number.doubleValue())) {
                return number;
            }
        } catch (NumberFormatException malformed) {
            throw fault("has '" + text + "' where a number belongs");
        }
        throw fault("has a number that is too large");
    }

    private InputException fault(String cause) {
        return new InputException(
                flag + " " + name + "=" + value + " " + cause + ". Write it like " + flag + " " + example + ".");
    }
}
