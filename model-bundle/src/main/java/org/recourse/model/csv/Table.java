package org.recourse.model.csv;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;

/**
 * A grid under a header of any number of rows, for one reading. An <em>axis</em> is what labels a cell: a column by its
 * number, or a row of the header by -1, -2 and so on.
 *
 * @param topics those that have been warned of
 */
record Table(Grid grid, List<Row> header, Stated stated, Consumer<String> warnings, Set<String> topics) {
    private static final Pattern PLACE = Pattern.compile("@(?!$)(top)?([1-9]\\d{0,6})?");
    private static final Pattern TRUTH = Pattern.compile("(?i)true|false");
    private static final String SPEAKABLE = "(?!none$)[\\p{L}\\p{N}_ .()\\[\\]%-]+";

    Table under(List<Row> rows) {
        return new Table(grid, rows, stated, warnings, topics);
    }

    Table with(Stated more) {
        return new Table(grid, header, more, warnings, topics);
    }

    /** Returns the rows that may be the header's first. */
    List<Row> top() {
        Set<Integer> lines = stated.lines("header").orElse(null);
        return lines == null ? grid.top() : Lists.where(grid.rows(), row -> lines.contains(row.line()));
    }

    /** Takes the row with the best score as the header. Of neighbours it takes the later, as a title may equal it. */
    Optional<Table> underBest(ToIntFunction<Row> score) {
        Row best = null;
        int most = 0;
        boolean followsBest = false;
        for (Row row : top()) {
            int count = score.applyAsInt(row);
            followsBest = count > most || (count == most && followsBest);
            best = followsBest ? row : best;
            most = Math.max(most, count);
        }
        return Optional.ofNullable(best).map(row -> under(List.of(row)));
    }

    Table underBestOrFirst(ToIntFunction<Row> score) {
        return underBest(score).orElseGet(() -> under(top().stream().limit(1).toList()));
    }

    boolean isStacked() {
        return header.size() > 1;
    }

    int lastLine() {
        return header.isEmpty() ? 0 : header.get(header.size() - 1).line();
    }

    List<Row> below() {
        Stream<Row> above = grid.rows().stream().takeWhile(row -> row.line() <= lastLine());
        return grid.rows().subList((int) above.count(), grid.rows().size());
    }

    int width() {
        List<Row> rows = header.isEmpty() ? grid.rows() : header;
        return rows.stream().mapToInt(Row::width).max().orElse(0);
    }

    List<Integer> columns(IntPredicate test) {
        return Lists.where(IntStream.range(0, width()).boxed().toList(), test::test);
    }

    List<Integer> headed(Predicate<String> test) {
        return columns(column -> test.test(heading(column)));
    }

    List<String> headings(int column) {
        return Lists.map(header, row -> row.cell(column));
    }

    /** Returns the lowest word above a column. */
    String heading(int column) {
        return headings(column).stream().reduce("", (upper, lower) -> lower.isEmpty() ? upper : lower);
    }

    List<String> labels(Cell cell, List<Integer> axes) {
        return Lists.map(axes, axis -> axis >= 0 ? cell.row().cell(axis) : level(axis, cell.column()));
    }

    boolean mayWeigh(int column) {
        return Headings.mentionsWeight(heading(column));
    }

    boolean hasValues(int column) {
        Stream<String> cells = below().stream().map(row -> row.cell(column));
        return cells.distinct().anyMatch(TRUTH.asMatchPredicate().or(Numerals::isNumber));
    }

    /** Returns whether a column has whole numbers, and either no heading or one like {@code id} and no repeats. */
    boolean numbersRows(int column) {
        List<Row> rows = Headings.OWN_KEY.matcher(heading(column)).matches() ? below() : List.of();
        rows = Lists.where(
                rows, row -> Numerals.isWhole(row.cell(column)) && !row.text().equals(row.cell(column)));
        return !rows.isEmpty() && (heading(column).isEmpty() || Lists.differ(rows, row -> row.cell(column)));
    }

    /** Returns the one column that has a heading exactly, or else loosely. */
    Optional<Integer> column(Predicate<String> isExact, Predicate<String> isLoose) {
        List<Integer> found = headed(headed(isExact).isEmpty() ? isLoose : isExact);
        if (found.size() > 1) {
            throw fault("Two columns are headed " + Messages.quote(heading(found.get(1))) + ". Keep one.");
        }
        return found.stream().findFirst();
    }

    /** Finds an axis by its heading, or by its place: {@code @3} or {@code @top}. */
    Optional<Integer> axis(String name) {
        Matcher place = PLACE.matcher(name);
        if (!place.matches()) {
            return column(name::equalsIgnoreCase, heading -> Headings.names(heading, name));
        }
        int number = Integer.parseInt(Objects.requireNonNullElse(place.group(2), "1"));
        int axis = place.group(1) == null ? number - 1 : -number;
        return axis < width() && -axis <= Math.max(1, header.size()) ? Optional.of(axis) : Optional.empty();
    }

    /** Returns the axes that the user states for a part of the layout. */
    Optional<List<Integer>> axes(String key) {
        return stated.list(key).map(names -> Lists.map(names, name -> axis(name).orElseThrow(() -> unheaded(name))));
    }

    InputException unheaded(String name) {
        return fault("No column is headed " + Messages.quote(name) + ". Add that heading, or name one of "
                + listed(columns(any -> true)) + ".");
    }

    /** Spells axes so that {@link #axis} finds them, also after a shell or a model has read the text. */
    List<String> spelt(Collection<Integer> axes) {
        return Lists.map(axes, axis -> {
            String name = axis < 0 ? "" : heading(axis);
            return headed(name::equalsIgnoreCase).size() == 1 && name.matches(SPEAKABLE) ? name : placeOf(axis);
        });
    }

    String listed(Collection<Integer> axes) {
        return Messages.list(Lists.map(axes, at -> at < 0 || heading(at).isEmpty() ? placeOf(at) : heading(at)));
    }

    /** Returns the call that also states the axes of a part. */
    String stating(String key, List<Integer> axes) {
        return stated.with(key, spelt(axes)).toString();
    }

    void requireWidth(Row row, int width) {
        if (row.width() > width) {
            String cause = "The row has " + row.width() + " cells, but the header has " + width + ". ";
            String commas = ", or if they are decimals, put semicolons between cells and sep=; on the first line.";
            String remedy = "Give each column a heading, or remove the extra cells";
            throw fault(row.at(-1), cause + remedy + (grid.separator() == ',' ? commas : "."));
        }
    }

    void requireHeaderFirst() {
        int first = stated.has("header") || header.isEmpty() ? 0 : header.get(0).line();
        for (Row row : Lists.where(grid.top(), above -> above.line() < first)) {
            if (row.count(cell -> !Double.isNaN(Numerals.parse(cell))) >= Math.max(1, width() - 1)) {
                String remedy = ". Put it first, or write " + stated.with("header", Lists.map(header, Row::line)) + ".";
                throw fault(row.at(-1), "This row has values, but the header is on line " + first + remedy);
            }
        }
    }

    /** Returns the place that a message about the whole table, or one of its columns, points at. */
    Cell head(int column) {
        return (header.isEmpty() ? grid.rows() : header).get(0).at(column);
    }

    String place(Cell cell) {
        return grid.place(cell.column()) + cell.row().line();
    }

    InputException fault(String message) {
        return fault(head(-1), message);
    }

    InputException fault(Cell cell, String message) {
        return new InputException(place(cell) + ": " + Messages.printable(message));
    }

    /** Warns of the first case of each topic. */
    void warn(String topic, Cell cell, String message) {
        if (topics.add(topic)) {
            warnings.accept(place(cell) + ": " + Messages.printable(message));
        }
    }

    private String level(int axis, int column) {
        return header.isEmpty() ? "" : header.get(-1 - axis).cell(column);
    }

    private static String placeOf(int axis) {
        return axis >= 0 ? "@" + (axis + 1) : "@top" + (axis == -1 ? "" : -axis);
    }
}
