package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** Finds the column of each of a family's indices: by its heading, or else by the members that it holds. */
final class IndexColumns {
    private static final int MOST_ARRANGEMENTS = 120;
    private static final Set<String> ENDS = Set.of("to", "destination", "dest", "dst", "target", "sink");

    private final CsvTable table;
    private final List<Row> rows;
    private final Keys keys;
    private final String family;
    private final String remedy;

    /** How many of the keys an arrangement of columns gives, and in how many rows. */
    private record Fit(List<Integer> columns, int keys, int rows) {}

    /** Takes what to tell a user whose columns are in doubt. */
    IndexColumns(CsvTable table, List<Row> rows, Keys keys, String family, String remedy) {
        this.table = table;
        this.rows = rows;
        this.keys = keys;
        this.family = family;
        this.remedy = remedy;
    }

    static List<String> cells(Row row, List<Integer> columns) {
        List<String> cells = new ArrayList<>(columns.size());
        columns.forEach(column -> cells.add(row.cell(column)));
        return cells;
    }

    /** Returns a column for each index, or nothing if some index has none. */
    Optional<List<Integer>> among(Predicate<Integer> isFree) {
        // Of two columns with the same members, the one headed like 'to' is tried as the later index first.
        List<Integer> free = table.header()
                .columns()
                .boxed()
                .filter(isFree)
                .sorted(Comparator.comparing(this::isEnd))
                .toList();
        List<List<Integer>> arrangements = List.of(List.of());
        for (int index = 0; index < keys.arity(); index++) {
            arrangements = extended(arrangements, candidates(index, free));
        }
        return arrangements.size() < 2 ? arrangements.stream().findFirst() : Optional.of(best(arrangements));
    }

    /** Says which index has no column. */
    String lack() {
        if (keys.all().isEmpty()) {
            return Messages.quote(family) + " is declared over an empty set. Check the filter that makes the set.";
        }
        int index = 0;
        while (index < keys.arity() - 1 && holdsMembers(index)) {
            index++;
        }
        return "No column holds index " + (index + 1) + " of " + Messages.quote(family) + ", whose members are "
                + Messages.list(keys.members(index)) + ". Give each index a column.";
    }

    private boolean holdsMembers(int index) {
        return table.header().columns().anyMatch(column -> memberCount(index, column) > 0);
    }

    private List<Integer> candidates(int index, List<Integer> free) {
        List<Integer> headed = free.stream()
                .filter(column -> keys.isHeading(index, table.header().cell(column)) && !isOwnKey(column))
                .filter(column ->
                        rows.stream().anyMatch(row -> keys.finder(index).knows(row.cell(column))))
                .toList();
        if (!headed.isEmpty()) {
            return headed;
        }
        List<Long> counts =
                free.stream().map(column -> memberCount(index, column)).toList();
        long most = IntStream.range(0, free.size())
                .filter(at -> !isOwnKey(free.get(at)))
                .mapToLong(counts::get)
                .reduce(1, Math::max);
        List<Integer> likely = new ArrayList<>();
        for (int at = 0; at < free.size(); at++) {
            if (2 * counts.get(at) >= most) {
                likely.add(free.get(at));
            }
        }
        return likely;
    }

    private long memberCount(int index, int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .distinct()
                .filter(keys.finder(index)::knows)
                .count();
    }

    private List<List<Integer>> extended(List<List<Integer>> arrangements, List<Integer> candidates) {
        List<List<Integer>> longer = arrangements.stream()
                .flatMap(start -> candidates.stream()
                        .filter(column -> !start.contains(column))
                        .map(column ->
                                Stream.concat(start.stream(), Stream.of(column)).toList()))
                .toList();
        if (longer.size() > MOST_ARRANGEMENTS) {
            throw table.fault(
                    table.header(), "Too many columns may be the indices of " + Messages.quote(family) + ". " + remedy);
        }
        return longer;
    }

    private List<Integer> best(List<List<Integer>> arrangements) {
        List<Fit> fits = arrangements.stream()
                .map(this::fit)
                .sorted(Comparator.comparingInt(Fit::keys)
                        .thenComparingInt(Fit::rows)
                        .reversed())
                .toList();
        Fit best = fits.get(0);
        for (Fit rival : fits.subList(1, fits.size())) {
            // Numbered rows give more keys than the true index of a sparse table does.
            boolean mayCountRows = rival.rows >= best.rows
                    && best.columns.stream().anyMatch(column -> isOwnKey(column) && !rival.columns.contains(column));
            boolean isBeaten =
                    (rival.keys < best.keys && !mayCountRows) || (best.rows == rows.size() && rival.rows < best.rows);
            if (isBeaten || rows.stream().allMatch(row -> key(row, best.columns).equals(key(row, rival.columns)))) {
                continue;
            }
            String doubt = "The indices of " + Messages.quote(family) + " may be in the columns " + headings(best)
                    + ", or in " + headings(rival) + ". ";
            if (!best.columns.containsAll(rival.columns)) {
                throw table.fault(table.header(), doubt + remedy);
            }
            if (best.columns.stream().noneMatch(this::isEnd)) {
                table.warn("order of " + family, table.header(), doubt + "The first order is taken. " + remedy);
            }
        }
        return best.columns;
    }

    private Fit fit(List<Integer> columns) {
        Set<String> found = new HashSet<>();
        int matches = 0;
        for (int at = 0; at < rows.size(); at++) {
            Interruption.check(at);
            Optional<String> key = key(rows.get(at), columns);
            key.ifPresent(found::add);
            matches += key.isPresent() ? 1 : 0;
        }
        return new Fit(columns, found.size(), matches);
    }

    private Optional<String> key(Row row, List<Integer> columns) {
        return keys.find(cells(row, columns));
    }

    private boolean isOwnKey(int column) {
        return keys.mayNumberRows(table.header().cell(column))
                && rows.stream().map(row -> row.cell(column)).allMatch(new HashSet<>()::add);
    }

    private boolean isEnd(int column) {
        return isEnd(table.header().cell(column));
    }

    static boolean isEnd(String heading) {
        return ENDS.contains(heading.toLowerCase(Locale.ROOT).split("[ _]", -1)[0]);
    }

    private String headings(Fit fit) {
        return Messages.list(cells(table.header(), fit.columns));
    }
}
