package org.recourse.model.csv;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.recourse.model.text.Messages;

/** The rows, and the columns of numbers, that no reading of one table has used so far. */
final class Unused {
    private static final int MOST_NAMED = 11;
    private static final Pattern NO_WEIGHT = Pattern.compile("(?i)(?:.*[_ ])?(?:id|year)");

    private final Layout layout;
    private final Table table;
    private final List<Row> rows;
    private final List<Integer> columns;
    private final boolean mayWeigh;
    private boolean isIgnored;

    /** A row above the header is a title, unless it has a number. Among whole scenarios any column may matter. */
    Unused(Layout layout, BitSet used, boolean hasScenarios) {
        this.layout = layout;
        table = layout.table();
        rows = Lists.where(table.grid().rows(), row -> !used.get(row.line()));
        List<Integer> header = Lists.map(table.header(), Row::line);
        rows.removeIf(row -> header.contains(row.line()) || layout.skipped().contains(row.line()));
        rows.removeIf(row -> (header.isEmpty() || row.line() < table.lastLine()) && row.numbers() == 0);
        boolean anyMatters = hasScenarios && (layout.isWide() || layout.isTransposed());
        columns = layout.unusedColumns();
        // Beside the column 'value', one like 'name' may say that the values are something else.
        boolean areUnnamed = layout.names() < 0 && table.head(-1).row().count(Headings::isValue) > 0;
        Predicate<String> matters = word ->
                anyMatters ? !Headings.namesKind(word, "unit") : areUnnamed && word.matches("(?i)name|metric|measure");
        columns.removeIf(at -> !table.hasValues(at) && !matters.test(table.heading(at)));
        Predicate<Integer> isId = at -> at == 0 || table.heading(at).equalsIgnoreCase("id");
        columns.removeIf(at -> isId.test(at) && table.numbersRows(at) && !layout.isTransposed());
        columns.removeIf(at -> at == 0
                && table.heading(at).toLowerCase(Locale.ROOT).endsWith("_id")
                && hasScenarios
                && !layout.isWide()
                && Lists.differ(layout.rows(), row -> row.cell(0)));
        mayWeigh = hasScenarios && layout.probability().isEmpty() && !layout.isTransposed();
        isIgnored = table.stated().choice("unused", List.of("ignore")).isPresent();
    }

    /** Keeps what an earlier reading has not used either. */
    Unused after(Unused earlier) {
        Set<Integer> lines = new HashSet<>(Lists.map(earlier.rows, Row::line));
        rows.removeIf(row -> !lines.contains(row.line()));
        columns.retainAll(new HashSet<>(earlier.columns));
        isIgnored |= earlier.isIgnored;
        return this;
    }

    String describe() {
        List<Integer> all = layout.unusedColumns();
        Set<Integer> values = layout.values().keySet();
        return (values.isEmpty() ? "" : "\n  values in " + table.listed(values))
                + (all.isEmpty() ? "" : "\n  columns not used: " + table.listed(all))
                + (rows.isEmpty() ? "" : "\n  rows not used: " + labels());
    }

    void warn() {
        String remedy = ". If that is right, write " + table.stated().with("unused", "ignore") + ".";
        String weights = Lists.where(
                        columns,
                        column -> mayWeigh
                                && table.hasValues(column)
                                && !NO_WEIGHT.matcher(table.heading(column)).matches())
                .stream()
                .max(Comparator.comparing(table::mayWeigh))
                .map(at -> " If one weighs the scenarios, write " + table.stating("probability", List.of(at)) + ".")
                .orElse("");
        if (!isIgnored && !columns.isEmpty()) {
            String cause = "These columns are not used: " + table.listed(columns);
            table.warn("unused columns", table.head(-1), cause + remedy + weights);
        }
        if (!isIgnored && !rows.isEmpty()) {
            String cause = "These rows give no value of the model, and are not used: " + labels();
            table.warn("unused rows", rows.get(0).at(-1), cause + remedy);
        }
    }

    private String labels() {
        return Messages.list(Lists.map(rows.subList(0, Math.min(rows.size(), MOST_NAMED)), row -> {
            List<String> parts = Lists.where(Lists.map(layout.labelColumns(), row::cell), cell -> !cell.isEmpty());
            return parts.isEmpty() ? row.start() : String.join(",", parts);
        }));
    }
}
