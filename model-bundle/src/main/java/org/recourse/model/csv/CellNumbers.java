package org.recourse.model.csv;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.text.Messages;

/** Reads one table's numbers, and keeps the currency that each family has had so far. */
record CellNumbers(Table table, char decimal, Map<String, String> currencies) {
    CellNumbers(Layout layout) {
        this(layout.table(), layout.decimal(), new HashMap<>());
    }

    /**
     * Returns the decimal mark that is stated, or that the file's other numbers prove if some cell needs it. Amounts of
     * money have no say in how plain numbers are read, since they may be in columns that are not used.
     */
    static char propose(Table table) {
        Optional<Character> stated = table.stated().mark("decimal", ".,");
        Predicate<String> isDoubtful = cell -> Numerals.hasTwoReadings(Numerals.bare(cell));
        if (stated.isPresent() || marked(table, false).noneMatch(isDoubtful)) {
            return stated.orElse(Numerals.UNKNOWN);
        }
        boolean isPlain = marked(table, false).map(Numerals::tidy).anyMatch(Numerals::hasTwoReadings);
        Stream<String> numerals = marked(table, true).map(isPlain ? Numerals::tidy : Numerals::bare);
        String marks = numerals.map(Numerals::markOf).distinct().reduce("", String::concat);
        return marks.length() == 1 ? marks.charAt(0) : Numerals.UNKNOWN;
    }

    /** Returns the cells with a mark. Unless all are wanted, it passes over those that end like 1.25 or 1.2345. */
    private static Stream<String> marked(Table table, boolean wantsAll) {
        return table.below().stream().mapMulti((row, cells) -> {
            for (int at = 0; at < row.width(); at++) {
                char mark = row.text().charAt(Math.max(0, row.ends()[at] - 4));
                boolean isClear = mark != '.' && mark != ',' && Numerals.isDigit(row.text(), row.ends()[at] - 1);
                String cell = (isClear && !wantsAll) || row.stored().get(at) ? "" : row.cell(at);
                if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
                    cells.accept(cell);
                }
            }
        });
    }

    double read(Cell cell, String owner) {
        String text = cell.text();
        boolean isStored = cell.row().stored().get(cell.column());
        double value = isStored || !text.startsWith(".", text.length() - 4) ? Numerals.plain(text) : Double.NaN;
        value = Double.isNaN(value) ? parse(cell, Numerals.tidy(text), false) : value;
        if (Double.isNaN(value)) {
            value = parse(cell, Numerals.bare(text), true);
            compareCurrency(cell, owner);
        } else if (text.endsWith(",-") || text.endsWith(".-")) {
            String remedy = "If the dash stands for no cents, remove it.";
            table.warn("dash", cell, Messages.quote(text) + " is read as negative. " + remedy);
        }
        if (!Double.isFinite(value)) {
            throw table.fault(cell, "The cell for " + Messages.quote(owner) + lack(text));
        }
        String doubt = cell.row().doubts().get(cell.column());
        if (doubt != null) {
            table.warn(doubt, cell, "The cell for " + Messages.quote(owner) + " " + doubt);
        }
        return value;
    }

    /** Settles a cell such as 1,250 by the layout, or else by the custom that goes with its separator. */
    private double parse(Cell cell, String numeral, boolean isMoney) {
        if (!Numerals.hasTwoReadings(numeral)) {
            return Numerals.parse(numeral);
        } else if (decimal != Numerals.UNKNOWN) {
            return Numerals.parse(numeral, decimal);
        }
        char own = numeral.indexOf('.') >= 0 ? '.' : ',';
        char separator = table.grid().separator();
        char custom = separator == ';' ? ',' : '.';
        String doubt = Messages.quote(cell.text()) + " is ambiguous: its mark may show decimals or thousands.";
        Stated decimals = table.stated().with("decimal", Stated.wordFor(own));
        String remedy = " Write " + decimals + " for decimals, and otherwise decimal="
                + Stated.wordFor(own == '.' ? ',' : '.') + ".";
        if (own != custom && !(isMoney && (separator == ',' || separator == ';'))) {
            throw table.fault(cell, doubt + remedy);
        }
        String reading = " It and its like are read as " + (own == custom ? "decimals." : "thousands.");
        table.warn("thousands", cell, doubt + reading + remedy);
        return Numerals.parse(numeral, custom);
    }

    private String lack(String text) {
        if (table.grid().separator() == 0 && text.startsWith("=")) {
            return " holds a formula whose result was not saved. Open the workbook in a spreadsheet, and save it.";
        }
        String held = text.isEmpty() ? " is empty." : " holds " + Messages.quote(text) + ".";
        return held + " Give it a finite number, with any unit in the heading.";
    }

    private void compareCurrency(Cell cell, String owner) {
        String currency = Numerals.currency(cell.text());
        String family = IndexedName.stem(owner);
        String first = currency.isEmpty() ? currency : currencies.computeIfAbsent(family, absent -> currency);
        if (!first.equals(currency)) {
            String cause = Messages.quote(family) + " has amounts in " + first + " and in " + currency;
            table.warn("currencies", cell, cause + ", which are not converted. Use one currency.");
        }
    }
}
