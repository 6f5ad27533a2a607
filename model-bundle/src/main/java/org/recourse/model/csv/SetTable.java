package org.recourse.model.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.recourse.model.text.Messages;

/**
 * Reads a set's members from some columns. A footnote or a total below them cannot be told from a member by itself, so
 * there are two layouts: the literal one warns of such rows, and the other leaves them out.
 */
public final class SetTable {
    private final TableFiles files;
    private final Table table;
    private final String set;
    private final List<Integer> columns = new ArrayList<>();
    private final boolean isLiteral;
    private boolean isInDoubt;

    /** Finds the columns, given how the user names the table and a heading for each part of a member. */
    public SetTable(TableFiles files, Path path, String call, String set, List<String> headings, boolean isLiteral) {
        this.files = files;
        this.set = Messages.quote(set);
        this.isLiteral = isLiteral;
        Predicate<String> isExact = cell -> headings.stream().anyMatch(cell::equalsIgnoreCase);
        Predicate<String> isLoose = cell -> headings.stream().anyMatch(name -> Headings.namesKind(cell, name));
        Table file = files.open(Stated.of(path, call), set, isLoose, isLoose);
        table = file.underBestOrFirst(row -> row.count(isExact) + row.count(isLoose));
        List<String> stated = table.stated().list("index").orElse(List.of());
        for (String heading : stated.isEmpty() ? headings : stated) {
            Predicate<String> isKind = cell -> Headings.namesKind(cell, heading);
            columns.add(table.axis(heading)
                    .or(() -> table.column(cell -> Headings.namesOneOrMany(cell, heading), any -> false))
                    .or(() -> onlyOne(table.headed(isKind), heading))
                    .orElseThrow(() -> table.unheaded(heading)));
        }
    }

    private Optional<Integer> onlyOne(List<Integer> fitting, String heading) {
        if (fitting.size() > 1) {
            throw table.fault("Each of " + table.listed(fitting) + " may be " + Messages.quote(heading)
                    + ". Choose, as in " + table.stating("index", fitting.subList(0, 1)) + ".");
        }
        return fitting.stream().findFirst();
    }

    /** Hands over each member's parts, perhaps again and again. Returns whether the other layout has other members. */
    public boolean read(Collection<String> parameters, Consumer<List<String>> members) {
        isInDoubt = isTransposed(parameters);
        BitSet used = new BitSet();
        Layout layout;
        if (columns.get(0) < 0 || (isInDoubt && !isLiteral)) {
            Row header = table.head(-1).row();
            Stream<String> beside = header.cells().skip(Math.max(0, columns.get(0)) + 1L);
            beside.map(List::of)
                    .filter(parts -> !parts.contains("") && isMember(header, parts))
                    .forEach(members);
            layout = Layout.plain(table, Map.of(), List.of(-1), Set.of());
        } else {
            if (isInDoubt) {
                String remedy = " If they are those beside it, write " + table.stating("index", List.of(-1)) + ".";
                table.warn(
                        "across", table.head(-1), "The members of " + set + " are read below this heading." + remedy);
            }
            table.requireHeaderFirst();
            Set<Integer> skipped = table.stated().lines("skip").orElseGet(this::skipped);
            layout = Layout.plain(table, Map.of(), columns, skipped);
            int width = table.width();
            for (Row row : layout.rows()) {
                table.requireWidth(row, width);
                List<String> parts = table.labels(row.at(0), columns);
                if (parts.contains("")) {
                    String remedy = " is blank. Fill it in, or remove the row if it is a sum.";
                    throw table.fault(row.at(columns.get(parts.indexOf(""))), "A member of " + set + remedy);
                }
                members.accept(parts);
                used.set(row.line());
            }
            checkSummaries(layout);
        }
        files.note("set " + set, layout, used, false);
        return isInDoubt;
    }

    /** The rows of a transposed table are labelled with the model's parameters. */
    private boolean isTransposed(Collection<String> parameters) {
        Predicate<String> isParameter = cell -> parameters.stream().anyMatch(name -> Headings.names(cell, name));
        return columns.size() == 1
                && !table.stated().has("index")
                && table.width() > columns.get(0) + 2
                && table.below().stream().limit(Grid.TOP).anyMatch(row -> isParameter.test(row.cell(columns.get(0))))
                && table.headed(isParameter).isEmpty();
    }

    private Set<Integer> skipped() {
        Notes notes = new Notes(table);
        List<Row> foot = new ArrayList<>();
        boolean hasMember = false;
        int width = table.width();
        for (Row row : table.below()) {
            List<String> parts = table.labels(row.at(0), columns);
            boolean isNote = notes.isNote(row);
            if (isNote && (row.width() > width || parts.contains(""))) {
                notes.leaveOut(row);
            } else if (isNote && hasMember) {
                foot.add(row);
            } else {
                // Only rows at the foot, below some member, can be notes.
                foot.clear();
                hasMember = true;
                if (!isMember(row, parts)) {
                    notes.skipped.add(row.line());
                }
            }
        }
        isInDoubt |= !foot.isEmpty();
        foot.forEach(row -> notes.warn(row, isLiteral));
        foot.stream().filter(row -> !isLiteral).forEach(row -> notes.skipped.add(row.line()));
        return notes.skipped;
    }

    private boolean isMember(Row row, List<String> parts) {
        for (String total : Lists.where(parts, Summaries.TOTAL)) {
            isInDoubt = true;
            String fate = isLiteral
                    ? ", but is taken as a member of " + set + ". If it is a sum, remove it."
                    : ", and is left out of " + set + ". If it is a member, rename it.";
            table.warn("total", row.at(-1), Messages.quote(total) + " looks like a sum of the others" + fate);
        }
        return isLiteral || parts.stream().noneMatch(Summaries.TOTAL);
    }

    private void checkSummaries(Layout layout) {
        List<Row> rows = table.stated().has("skip") ? List.of() : layout.rows();
        List<Integer> numeric = rows.isEmpty() ? List.of() : rows.get(0).columns(rows.get(0)::hasNumber);
        List<Integer> amounts = Lists.where(numeric, column -> !columns.contains(column) && !table.numbersRows(column));
        Stream<String> cells = rows.stream().flatMap(row -> amounts.stream().map(row::cell));
        List<String> labels = Lists.map(rows, row -> row.cell(columns.get(0)));
        double[] numbers = cells.mapToDouble(Numerals::share).toArray();
        List<Row> found = Lists.map(new Summaries(labels, numbers, amounts.size()).find(false), rows::get);
        if (!found.isEmpty()) {
            List<String> members = Lists.map(found, row -> String.join(",", table.labels(row.at(0), columns)));
            String cause = "The numbers of " + Messages.list(members)
                    + " sum up the other rows, but each such row is read as a member of " + set + ". ";
            table.warn("total", found.get(0).at(-1), cause + layout.skipping(found));
        }
    }
}
