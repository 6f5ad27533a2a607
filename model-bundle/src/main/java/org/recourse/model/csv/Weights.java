package org.recourse.model.csv;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.random.SumRule;
import org.recourse.model.text.Messages;

/** Looks for the probabilities among the spare columns of a long table that has no column of that name. */
final class Weights {
    private final CsvTable table;
    private final Pivot pivot;
    private final List<Row> rows;
    private final List<Integer> labels;
    private @Nullable String taken;

    Weights(CsvTable table, Pivot pivot, List<Row> rows, List<Integer> labels) {
        this.table = table;
        this.pivot = pivot;
        this.rows = rows;
        this.labels = labels;
    }

    /** Takes a column if both its heading and its sum say so, and doubts it if one does. The likeliest comes first. */
    void consider(int column) {
        String heading = table.header().cell(column);
        Collection<String> cells = pivot.perRecord(column, rows, labels);
        boolean isNamed = Headings.mentionsWeight(heading);
        // Scenarios that are numbered 1, or 0 and 1, add up to 1 by chance.
        if (labels.contains(column) && cells.contains("1") && !isNamed) {
            return;
        }
        double sum = cells.stream().mapToDouble(Numerals::share).sum();
        boolean isPercent = SumRule.isNearOne(sum / 100);
        boolean addsUp = isPercent || SumRule.isNearOne(sum);
        String name = isPercent ? "probability (%)" : "probability";
        if (isNamed && addsUp && taken == null) {
            table.warn(
                    "weights",
                    table.header(),
                    "The column " + Messages.quote(heading) + " is taken as the scenarios' probabilities.");
            add(name, column);
            taken = heading;
        } else if (isNamed && addsUp && taken != null && Headings.mayWeigh(taken) == Headings.mayWeigh(heading)) {
            throw table.fault(
                    table.header(),
                    "The probabilities may be in the column " + Messages.quote(taken) + " or in "
                            + Messages.quote(heading) + ". Name the right one '" + name + "'.");
        } else if (!cells.isEmpty() && taken == null && Headings.mayWeigh(heading)) {
            // The reader of scenarios then asks what it means.
            add(heading, column);
        } else if (addsUp || (isNamed && pivot.records(labels).size() > 1)) {
            warnUnused(table, "column", new Cell(table.header(), column), name);
        }
    }

    private void add(String name, int column) {
        pivot.addToEach(name, column);
        pivot.addFromOtherRows(name, column, rows, labels);
    }

    static boolean addUp(List<Row> rows, int column) {
        return rows.size() > 1
                && SumRule.isNearOne(rows.stream()
                        .mapToDouble(row -> Numerals.share(row.cell(column)))
                        .sum());
    }

    static void warnUnused(CsvTable table, String kind, Cell name, String better) {
        table.warn(
                "weights " + name.column(),
                name,
                "The " + kind + " " + Messages.quote(name.text()) + " is not used. Name it '" + better
                        + "' if it holds the scenarios' probabilities.");
    }
}
