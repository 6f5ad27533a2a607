package org.recourse.model.lp;

import java.util.function.BooleanSupplier;
import org.recourse.api.program.Sense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.model.lp.LpTokens.Kind;
import org.recourse.model.reading.QuadraticForm;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/** Reads the sections of an LP file. */
final class LpParser {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** From here on a limit is plainly meant to be infinite. */
    private static final double PLAINLY_INFINITE = 1e30;

    private final TextInput input;
    private final LpModel model;
    private final LpTokens tokens;
    private final QuadraticForm<String> products = new QuadraticForm<>();
    private int productsLine;

    /** Takes the terms of a sum. */
    private interface Terms {
        void add(int column, double coefficient);
    }

    /** What is left of a sum when its terms are taken. */
    private record Rest(double constant, boolean hadTerms) {}

    LpParser(TextInput input, BooleanSupplier hyphenRule) {
        this.input = input;
        model = new LpModel(input);
        tokens = new LpTokens(input, model.columnNames, hyphenRule);
    }

    QuadraticProgram parse() {
        tokens.advance();
        readObjective();
        while (tokens.is(Kind.HEADING) && tokens.section() != Section.END) {
            readSection();
        }
        if (!tokens.is(Kind.HEADING)) {
            throw input.fault("The file has no End, so it may be cut off. Add a last line End if it is complete.");
        }
        tokens.advance();
        if (!tokens.is(Kind.END_OF_FILE)) {
            throw input.fault("Text follows End. Remove it, or rename the column if that End is one.");
        }
        return new QuadraticProgram(model.build(), products, message -> input.fault(productsLine, message));
    }

    private void readObjective() {
        Section section = tokens.section();
        if (!section.isObjective()) {
            throw input.fault("The file does not start with Minimize or Maximize, without a colon. Give a file in"
                    + " CPLEX's LP format, which is not that of lp_solve.");
        }
        model.builder.sense(section == Section.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE);
        tokens.advance();
        if (tokens.is(Kind.LABEL)) {
            tokens.advance();
        }
        Rest rest = readSum((column, coefficient) -> model.column(column).cost += coefficient);
        model.builder.constant(finite(rest.constant));
        if (tokens.is(Kind.MARK)) {
            throw tokens.expected("squares and products within brackets, as in + [ 3 x ^ 2 + 2 x * y ] / 2");
        } else if (!tokens.endsSection()) {
            throw tokens.expected("+, - or Subject To after the one objective");
        }
    }

    private void readSection() {
        Section section = tokens.section();
        int line = input.lineNumber();
        String heading = Messages.quote(tokens.text());
        if (section.isObjective()) {
            throw input.fault(heading + " starts a second objective. Keep one.");
        }
        if (section == Section.LAZY_ROWS) {
            // Gurobi ends this heading with a number that says how lazy the rows are.
            tokens.skipLoneNumber();
        }
        for (tokens.advance(); !tokens.endsSection(); ) {
            switch (section) {
                case ROWS, LAZY_ROWS -> readRow();
                case BOUNDS -> readBound();
                case INTEGERS -> declaredColumn().integer = true;
                case BINARIES -> readBinary();
                default ->
                    throw input.fault(
                            line,
                            "The section " + heading + " is not supported. State it with rows and binary columns.");
            }
        }
    }

    /** Reads {@code sum <= number}, {@code number <= sum} or a range, {@code number <= sum <= number}. */
    private void readRow() {
        int row = model.addRow(tokens.is(Kind.LABEL) ? tokens.text() : "");
        if (tokens.is(Kind.LABEL)) {
            tokens.advance();
        }
        Terms terms = (column, coefficient) -> model.builder.addCoefficient(row, column, coefficient);
        double[] limits = {-INFINITY, INFINITY};
        Rest left = readSum(terms);
        String relation = relation();
        if (left.hadTerms) {
            restrict(limits, relation, number() - finite(left.constant));
        } else if (!startsSum()) {
            throw tokens.expected("a number");
        } else {
            Rest middle = readSum(terms);
            if (middle.hadTerms || tokens.is(Kind.RELATION)) {
                restrict(limits, mirrored(relation), left.constant - finite(middle.constant));
            } else {
                restrict(limits, relation, middle.constant - finite(left.constant));
            }
            if (tokens.is(Kind.RELATION)) {
                restrict(limits, secondRelation(relation), number() - middle.constant);
            }
        }
        if (!tokens.startsLine() && !tokens.is(Kind.LABEL)) {
            throw input.fault("The row goes on after its right-hand side, with " + Messages.quote(tokens.text())
                    + ". Put the columns on the left, one number on the right, and each row on a new line.");
        }
        model.builder.rowLimits(row, limits[0], limits[1]);
    }

    private void readBound() {
        double[] limits = {Double.NaN, Double.NaN};
        String first = "";
        if (!tokens.is(Kind.NAME) || isInfinity()) {
            double value = number();
            first = relation();
            restrict(limits, mirrored(first), value);
        }
        int line = input.lineNumber();
        String name = tokens.text();
        LpModel.Column column = declaredColumn();
        if (first.isEmpty() && tokens.isWord("free")) {
            tokens.advance();
            limits[0] = -INFINITY;
            if (column.upper < INFINITY) {
                input.warn(
                        "free columns with bounds",
                        line,
                        Messages.quote(name) + " is called free after it got an upper bound. The bound is kept, as CBC"
                                + " means it, but GLPK and HiGHS drop it. Write one line, such as -inf <= x <= 4.");
            }
        } else if (first.isEmpty() || tokens.is(Kind.RELATION)) {
            restrict(limits, first.isEmpty() ? relation() : secondRelation(first), number());
        }
        if (!Double.isNaN(limits[0])) {
            column.lower = limits[0];
            column.hasLower = true;
        }
        if (!Double.isNaN(limits[1])) {
            column.upper = limits[1];
            column.upperLine = line;
        }
    }

    private void readBinary() {
        int line = input.lineNumber();
        String name = tokens.text();
        LpModel.Column column = declaredColumn();
        column.binary = true;
        if (column.lower < 0 || (column.upper > 1 && column.upper < INFINITY)) {
            input.warn(
                    "binary columns with bounds",
                    line,
                    "The binary column " + Messages.quote(name)
                            + " has bounds beyond 0 and 1. It is read as binary, but"
                            + " GLPK and HiGHS keep those bounds. Remove them, or list it under Generals.");
        }
    }

    private LpModel.Column declaredColumn() {
        if (!tokens.is(Kind.NAME)) {
            throw tokens.expected("a column's name");
        }
        if (model.columnNames.find(tokens.text()) < 0) {
            input.warn(
                    "unused columns",
                    input.lineNumber(),
                    "The column " + Messages.quote(tokens.text()) + " is in no row and not in the objective. Check its"
                            + " spelling.");
        }
        LpModel.Column column = model.column(model.number(tokens.text()));
        tokens.advance();
        return column;
    }

    private boolean startsSum() {
        return tokens.is(Kind.SIGN) || tokens.is(Kind.NUMBER) || tokens.is(Kind.NAME) || tokens.isMark("[");
    }

    private Rest readSum(Terms terms) {
        double constant = 0;
        boolean hadTerms = false;
        for (boolean goesOn = startsSum(); goesOn; goesOn = tokens.is(Kind.SIGN)) {
            double value = sign();
            boolean hasNumber = tokens.is(Kind.NUMBER) || isInfinity();
            value *= hasNumber ? magnitude() : 1;
            if (!hasNumber && tokens.isMark("[")) {
                readProducts(value);
            } else if (tokens.is(Kind.NAME)) {
                terms.add(model.number(tokens.text()), finite(value));
                tokens.advance();
                hadTerms = true;
            } else if (hasNumber) {
                constant += value;
            } else {
                throw tokens.expected("a number or a column after the sign");
            }
        }
        return new Rest(constant, hadTerms);
    }

    /** Reads {@code [ 3 x ^ 2 + 2 x * y ] / 2}. */
    private void readProducts(double sign) {
        productsLine = input.lineNumber();
        for (tokens.advance(); !tokens.isMark("]"); ) {
            double value = sign * sign() * (tokens.is(Kind.NUMBER) ? finite(magnitude()) : 1);
            String first = factor();
            if (tokens.isMark("*")) {
                tokens.advance();
                products.add(first, factor(), value / 2);
            } else {
                takeWithTwo("^", "^ 2 or * and a column");
                products.add(first, first, value / 2);
            }
        }
        tokens.advance();
        takeWithTwo("/", "/ 2 after the bracket, whose terms count half");
    }

    private String factor() {
        if (!tokens.is(Kind.NAME)) {
            throw tokens.expected("a column, or the closing bracket");
        }
        model.number(tokens.text());
        return tokens.take();
    }

    private void takeWithTwo(String mark, String expected) {
        boolean hasMark = tokens.isMark(mark);
        if (hasMark) {
            tokens.advance();
        }
        if (!hasMark || !tokens.is(Kind.NUMBER) || Double.parseDouble(tokens.text()) != 2) {
            throw tokens.expected(expected);
        }
        tokens.advance();
    }

    /** Sets the limits that {@code x relation value} gives. */
    private void restrict(double[] limits, String relation, double value) {
        boolean isOpen = Magnitudes.isInfinite(value) && relation.equals(value > 0 ? "<" : ">");
        if (isOpen && Math.abs(value) < PLAINLY_INFINITE) {
            input.warn(
                    "infinite limits",
                    tokens.previousLine(),
                    Decimals.format(value) + " is read as infinite, like every limit from 1e20. If it is meant to"
                            + " bind, change the units.");
        }
        double limit = isOpen ? value * INFINITY : finite(value) + 0.0;
        limits[0] = relation.equals("<") ? limits[0] : limit;
        limits[1] = relation.equals(">") ? limits[1] : limit;
    }

    private double finite(double value) {
        if (!(Math.abs(value) < Tolerance.TOO_LARGE)) {
            throw input.fault(
                    tokens.previousLine(), "A number is infinite or too large for its place. " + Magnitudes.REMEDY);
        }
        return value;
    }

    private String relation() {
        if (!tokens.is(Kind.RELATION)) {
            throw tokens.expected("+, -, <=, >= or =");
        }
        return tokens.take();
    }

    private String secondRelation(String first) {
        if (first.equals("=") || !tokens.text().equals(first)) {
            throw input.fault("The two signs of a range do not agree. Write it as lower <= ... <= upper.");
        }
        return tokens.take();
    }

    private static String mirrored(String relation) {
        return relation.equals("<") ? ">" : relation.equals(">") ? "<" : relation;
    }

    private double number() {
        double sign = sign();
        if (!tokens.is(Kind.NUMBER) && !isInfinity()) {
            throw tokens.expected("a number");
        }
        return sign * magnitude();
    }

    private double magnitude() {
        double magnitude = isInfinity() ? INFINITY : Double.parseDouble(tokens.text());
        tokens.advance();
        return magnitude;
    }

    private double sign() {
        double sign = 1;
        while (tokens.is(Kind.SIGN)) {
            sign *= tokens.take().equals("-") ? -1 : 1;
        }
        return sign;
    }

    private boolean isInfinity() {
        return tokens.isWord("inf") || tokens.isWord("infinity");
    }
}
