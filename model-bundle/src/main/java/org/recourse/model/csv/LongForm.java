package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.recourse.model.csv.CsvTable.Row;

/** Reads scenarios or a decision from a table as a database exports it, with a row for each value. */
final class LongForm {
    private static final String REMEDY = "Head each index's column with the name of its set, and the scenarios' column"
            + " 'scenario', or remove the columns that are not needed.";

    private final CsvTable table;

    private final Names names;
    private final List<Row> rows = new ArrayList<>();
    private final Pivot pivot;

    /** The rows of a known family for a member that it does not have. */
    private final List<Row> strays = new ArrayList<>();

    /** The columns that hold values, names, probabilities or the scenario. */
    private final Set<Integer> taken = new HashSet<>();

    private final Set<Integer> indexColumns = new HashSet<>();
    private final int labelColumn;
    private final int probabilityColumn;

    private LongForm(CsvTable table, Names names, List<Integer> valueColumns) {
        this.table = table;
        this.names = names;
        pivot = new Pivot(table);
        labelColumn = table.column(heading -> names.isWord(heading, "scenario"));
        probabilityColumn = table.column(names::isProbability);
        taken.addAll(valueColumns);
        taken.addAll(List.of(labelColumn, probabilityColumn));
        table.rowsWithoutNotes(
                        row -> row.cells().size() > 2 && valueColumns.stream().anyMatch(row::hasNumber))
                .forEach(rows::add);
    }

    /** Reads a table like {@code week,customer,demand}, in which a family heads a column. */
    static Optional<Layout> underHeadings(CsvTable table, Names names) {
        Row header = table.header();
        Map<Integer, String> single = new LinkedHashMap<>();
        Map<Integer, String> families = new LinkedHashMap<>();
        if (table.columns(names::isFamily).findAny().isEmpty()) {
            return Optional.empty();
        }
        header.columns().forEach(column -> {
            names.name(header.cell(column), message -> table.fault(header, message))
                    .ifPresent(name -> single.put(column, name));
            names.family(header.cell(column), message -> table.fault(header, message))
                    .ifPresent(family -> families.put(column, family));
        });
        // A family whose members have columns of their own is not long.
        single.values().forEach(name -> families.values().removeIf(Names.familyOf(name)::equals));
        Set<String> exact = families.keySet().stream().map(header::cell).collect(Collectors.toSet());
        families.entrySet()
                .removeIf(family -> exact.contains(family.getValue())
                        && !header.cell(family.getKey()).equals(family.getValue()));
        return families.isEmpty() ? Optional.empty() : read(table, names, single, families);
    }

    /** Reads a table like {@code scenario,name,value}. The names may be families, or be left out if there is one. */
    static Optional<Layout> underValue(CsvTable table, Names names) {
        int valueColumn = table.column(Headings::isValue);
        if (valueColumn < 0) {
            return Optional.empty();
        }
        LongForm form = new LongForm(table, names, List.of(valueColumn));
        Optional<Integer> nameColumn = table.header()
                .columns()
                .boxed()
                .filter(column -> !form.taken.contains(column))
                .map(column -> Map.entry(column, form.nameCount(column)))
                .filter(count -> count.getValue() > 0)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
        if (nameColumn.isPresent()) {
            Headings.checkScale(table, new Cell(table.header(), valueColumn));
            return Optional.of(form.readNamed(nameColumn.get(), valueColumn));
        }
        boolean namesOthers = table.columns(Headings::headsNames).findAny().isPresent();
        return names.onlyFamily()
                .filter(family -> !namesOthers)
                .flatMap(family -> read(table, names, Map.of(), Map.of(valueColumn, family)));
    }

    private static Optional<Layout> read(
            CsvTable table, Names names, Map<Integer, String> single, Map<Integer, String> families) {
        List<Integer> valueColumns = new ArrayList<>(families.keySet());
        valueColumns.addAll(single.keySet());
        LongForm form = new LongForm(table, names, valueColumns);
        Map<Integer, List<Integer>> indices = new LinkedHashMap<>();
        for (Map.Entry<Integer, String> family : families.entrySet()) {
            IndexColumns search = form.search(family.getValue(), form.rows);
            Optional<List<Integer>> found = search.among(column -> !form.taken.contains(column));
            if (found.isEmpty() && single.isEmpty()) {
                throw table.fault(table.header(), search.lack());
            }
            found.ifPresent(columns -> indices.put(family.getKey(), columns));
            found.ifPresent(form.indexColumns::addAll);
        }
        if (indices.isEmpty()) {
            return Optional.empty();
        }
        indices.forEach((column, columns) -> form.addFamily(
                Objects.requireNonNull(families.get(column)),
                form.rows,
                columns,
                column,
                columns.size() < form.indexColumns.size()));
        single.forEach((column, name) -> form.rows.forEach(row -> form.pivot.add(name, new Cell(row, column), true)));
        families.forEach((column, family) ->
                Headings.checkNames(table, form.rows, form.indexColumns, column, names::isFamily, family));
        valueColumns.forEach(column -> Headings.checkScale(table, new Cell(table.header(), column)));
        return Optional.of(form.finish());
    }

    private long nameCount(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .distinct()
                .filter(names::isNameOrFamily)
                .count();
    }

    private Layout readNamed(int nameColumn, int valueColumn) {
        taken.add(nameColumn);
        Map<String, List<Row>> byFamily = new LinkedHashMap<>();
        Map<String, List<Row>> unused = new LinkedHashMap<>();
        for (Row row : rows) {
            Cell cell = new Cell(row, nameColumn);
            Optional<String> name = names.name(cell.text(), message -> table.fault(cell, message));
            if (name.isPresent() || Headings.mayWeigh(cell.text())) {
                Headings.checkScale(table, name.isPresent() ? cell : Cell.of("", row));
                pivot.add(name.orElse(cell.text()), new Cell(row, valueColumn), false);
            } else if (!names.isFamily(cell.text()) && Headings.mentionsWeight(cell.text())) {
                Weights.warnUnused(table, "row", cell, "probability");
            } else if (cell.text().endsWith("]") && names.isFamily(Names.familyOf(cell.text()))) {
                strays.add(row);
            } else {
                names.family(cell.text(), message -> table.fault(cell, message))
                        .map(family -> byFamily.computeIfAbsent(family, absent -> new ArrayList<>()))
                        .orElseGet(() -> unused.computeIfAbsent(cell.text(), absent -> new ArrayList<>()))
                        .add(row);
            }
        }
        unused.values().stream()
                .filter(own -> Weights.addUp(own, valueColumn))
                .forEach(own -> Weights.warnUnused(table, "row", new Cell(own.get(0), nameColumn), "probability"));
        byFamily.forEach((family, own) -> {
            IndexColumns search = search(family, own);
            List<Integer> columns = search.among(column -> !taken.contains(column))
                    .orElseThrow(() -> table.fault(own.get(0), search.lack()));
            indexColumns.addAll(columns);
            addFamily(family, own, columns, valueColumn, false);
        });
        return finish();
    }

    private IndexColumns search(String family, List<Row> own) {
        return new IndexColumns(table, own, names.keys(family), family, REMEDY);
    }

    private void addFamily(String family, List<Row> own, List<Integer> columns, int valueColumn, boolean repeats) {
        for (Row row : own) {
            names.keys(family)
                    .find(IndexColumns.cells(row, columns))
                    .ifPresentOrElse(
                            key -> pivot.add(family + "[" + key + "]", new Cell(row, valueColumn), repeats),
                            () -> strays.add(row));
        }
    }

    private Layout finish() {
        if (probabilityColumn >= 0) {
            pivot.addToEach(table.header().cell(probabilityColumn), probabilityColumn);
        }
        List<Integer> spare = table.header()
                .columns()
                .boxed()
                .filter(column -> !taken.contains(column) && !indexColumns.contains(column))
                .sorted(Comparator.comparing(this::mentionsWeight)
                        .thenComparing(column -> mentionsWeight(column)
                                && !Headings.mayWeigh(table.header().cell(column))))
                .toList();
        List<Integer> labels = labelColumn >= 0 ? List.of(labelColumn) : pivot.labelColumns(spare);
        pivot.warnOfLost(rows, labels);
        if (labels.isEmpty() && !strays.isEmpty()) {
            spare.stream()
                    .map(List::of)
                    .filter(column -> pivot.records(column).size() == 1)
                    .forEach(column -> pivot.warnOfLost(strays, column));
        }
        if (probabilityColumn >= 0) {
            pivot.addFromOtherRows(table.header().cell(probabilityColumn), probabilityColumn, rows, labels);
        } else {
            spare.forEach(new Weights(table, pivot, rows, labels)::consider);
        }
        return pivot.layout(labels, names);
    }

    private boolean mentionsWeight(int column) {
        return Headings.mentionsWeight(table.header().cell(column));
    }
}
