package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.internal.outline.Labels;
import org.recourse.report.Family.Member;

/** A family with several indices as a shaded table. One index runs across, and the others name the rows. */
record Grid(Family family, List<String> columns, Map<String, Map<String, Double>> rows, boolean isCut) {
    private static final int MOST_COLUMNS = 200;
    private static final int MOST_CELLS = 10_000;
    private static final int NARROW = 8;
    private static final int SHADES = 4;

    /** With three indices or more, a grid of more cells than this must have a value other than zero in every tenth. */
    private static final int SMALL = 200;

    /** Returns the grid, if need be without the rows and columns that are all 0, unless it is still too large. */
    static Optional<Grid> of(Family family, Labels labels) {
        Family few = new Family(family.name(), true, family.isYesOrNo(), family.nonzero());
        return Stream.of(family, few)
                .filter(some -> family.dimensions() > 1
                        && !some.members().isEmpty()
                        && some.members().size() <= MOST_CELLS)
                .flatMap(some -> across(some).map(index -> laidOut(some, family, index, labels)).stream())
                .filter(grid -> grid.cells() <= MOST_CELLS
                        && (family.dimensions() == 2
                                || grid.cells()
                                        <= Math.max(SMALL, 10L * few.members().size())))
                .findFirst();
    }

    void addTo(Page page) {
        double largest = family.members().stream()
                .mapToDouble(member -> Math.abs(member.value()))
                .max()
                .orElse(0);
        Map<String, List<Section.Cell>> cells = new LinkedHashMap<>();
        rows.forEach((name, values) -> cells.put(
                name,
                columns.stream()
                        .map(column -> Optional.ofNullable(values.get(column))
                                .map(value -> cell(value, largest))
                                .orElse(new Section.Cell("", 0)))
                        .toList()));
        page.add(family.name(), columns.size() > NARROW ? Section.Kind.WIDE : Section.Kind.CARD)
                .say(
                        family.isYesOrNo() ? "A tick is a yes, and a dot a no." : "A darker cell is further from 0.",
                        isCut ? "Rows and columns that are all 0 are left out." : "",
                        cells.values().stream()
                                        .flatMap(List::stream)
                                        .anyMatch(cell -> cell.text().isEmpty())
                                ? "An empty cell has no variable."
                                : "")
                .grid(columns, cells);
    }

    private long cells() {
        return (long) rows.size() * columns.size();
    }

    private Section.Cell cell(double value, double largest) {
        if (family.isYesOrNo()) {
            return value == 0 ? new Section.Cell("·", 0) : new Section.Cell("✓", SHADES + 1);
        }
        return shaded(value, largest);
    }

    static Section.Cell shaded(double value, double largest) {
        int shade = value == 0 ? 0 : Math.max(1, (int) Math.ceil(Math.abs(value) / largest * SHADES));
        return new Section.Cell(Numbers.of(value, 4), shade);
    }

    /** Time runs across, which is taken to be the longest index that counts up. Otherwise the shortest index does. */
    private static Optional<Integer> across(Family family) {
        List<List<String>> keys = IntStream.range(0, family.dimensions())
                .mapToObj(index -> keys(family, index))
                .toList();
        return IntStream.range(0, keys.size())
                .filter(index -> keys.get(index).size() <= MOST_COLUMNS)
                .boxed()
                .max(Comparator.<Integer>comparingInt(index -> (Family.isSequence(keys.get(index)) ? 1 : -1)
                                * keys.get(index).size())
                        .thenComparing(Comparator.naturalOrder()));
    }

    /** Returns an index's members. Numbers are sorted. */
    private static List<String> keys(Family family, int index) {
        List<String> keys = family.members().stream()
                .map(member -> member.key().get(index))
                .distinct()
                .toList();
        return keys.stream().allMatch(key -> Family.isSequence(List.of(key)))
                ? keys.stream()
                        .sorted(Comparator.comparingLong(Long::parseLong))
                        .toList()
                : keys;
    }

    /** Lays out a family's values in the rows and columns that some of its members have. */
    private static Grid laidOut(Family some, Family family, int across, Labels labels) {
        List<List<String>> own = IntStream.range(0, some.dimensions())
                .mapToObj(index -> keys(some, index))
                .toList();
        boolean isDense = own.stream().mapToDouble(List::size).reduce(1, (one, other) -> one * other)
                == family.members().size();
        // A family with gaps may meet its members in any order.
        List<List<String>> keys = own.stream()
                .map(found -> isDense ? found : labels.inOrder(found).orElse(found))
                .toList();
        Comparator<Member> order = IntStream.range(0, keys.size())
                .filter(index -> index != across)
                .mapToObj(index -> byPlace(index, keys.get(index)))
                .reduce(Comparator::thenComparing)
                .orElseThrow();
        Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
        some.members().stream().sorted(order).forEach(member -> rows.putIfAbsent(row(member, across), new HashMap<>()));
        for (Member member : family.members()) {
            rows.getOrDefault(row(member, across), new HashMap<>())
                    .put(member.key().get(across), member.value());
        }
        return new Grid(
                family,
                keys.get(across),
                rows,
                some.members().size() < family.members().size());
    }

    private static Comparator<Member> byPlace(int index, List<String> keys) {
        Map<String, Integer> places = new HashMap<>();
        keys.forEach(key -> places.put(key, places.size()));
        return Comparator.comparing(member -> places.getOrDefault(member.key().get(index), 0));
    }

    private static String row(Member member, int across) {
        List<String> rest = new ArrayList<>(member.key());
        rest.remove(across);
        return String.join(", ", rest);
    }
}
