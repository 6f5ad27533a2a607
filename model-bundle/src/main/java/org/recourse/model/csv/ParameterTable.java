package org.recourse.model.csv;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/**
 * What a parameter wants of a table, among rows and columns that it does not need.
 *
 * @param heading what its values are called there
 * @param indexHeadings the headings of its indices' columns, if the model gives them
 * @param needsAll whether a key that the table leaves out has no other source
 */
public record ParameterTable(String name, String heading, List<String> indexHeadings, Keys keys, boolean needsAll) {
    /**
     * Reads the file that a call names, and notes the file and line of each huge value by its key. A blank cell gives
     * no value, as it may serve parameters over other sets.
     */
    public Map<String, Double> read(TableFiles files, Path path, String call, Map<String, String> suspectPlaces) {
        Names.Use use = needsAll ? Names.Use.PARAMETER : Names.Use.PARAMETER_WITH_DEFAULT;
        Names names = keys.arity == 0
                ? new Names(use, Set.of(heading), Set.of(heading), Map.of())
                : new Names(use, Set.of(), Set.of(), Map.of(heading, keys));
        Stated stated = Stated.of(path, call);
        stated = indexHeadings.isEmpty() ? stated : stated.with("index", indexHeadings);
        Table file = files.open(stated, heading, names);
        Layout layout = Proposal.of(file, names).orElse(null);
        if (layout == null) {
            List<String> cells = file.head(-1).row().cells().toList();
            throw file.fault("No column is headed " + Messages.quote(heading) + " or 'value'."
                    + Messages.suggestion(heading, Lists.where(cells, cell -> !cell.isEmpty()))
                    + " Add that heading, or name the column as in csv(\"file.csv\", \"heading\").");
        }
        Map<String, Double> values = new HashMap<>();
        TableReader reader = new TableReader(layout, names);
        reader.entries(entry -> {
            Cell cell = entry.cell();
            if (cell.text().isEmpty() || (!needsAll && Numerals.isBlank(cell.text()))) {
                return;
            }
            String index = entry.name().substring(heading.length());
            String key = index.isEmpty() ? index : Names.keyOf(index);
            int truth = List.of("false", "true").indexOf(cell.text().toLowerCase(Locale.ROOT));
            double value = truth >= 0 ? truth : reader.numbers.read(cell, name + index);
            if (Magnitudes.isSuspect(value)) {
                suspectPlaces.put(key, file.place(cell.row().at(-1)));
            }
            if (values.put(key, value) != null) {
                String remedy = "Keep one, or add the index that tells the rows apart.";
                throw file.fault(cell, Messages.quote(name + index) + " has a value already. " + remedy);
            }
        });
        checkStrays(values.keySet(), layout, reader);
        files.note("param " + name, layout, reader.used, false);
        return values;
    }

    /** What is outside the sets may be a misspelling of a key that is left out. */
    private void checkStrays(Set<String> given, Layout layout, TableReader reader) {
        Table table = layout.table();
        Map<String, Cell> strays = new LinkedHashMap<>(reader.strays);
        if (layout.names() >= 0) {
            // The other rows are those of other parameters.
            Function<Cell, String> owner = cell -> IndexedName.stem(cell.row().cell(layout.names()));
            strays.values().removeIf(cell -> !Headings.names(owner.apply(cell), heading));
        }
        if (layout.indices().values().stream().flatMap(List::stream).anyMatch(axis -> axis < 0)) {
            List<Integer> columns = Lists.where(layout.unusedColumns(), table::hasValues);
            columns.forEach(column -> strays.put(table.heading(column), table.head(column)));
        }
        if (strays.isEmpty() || given.size() == keys.all.size()) {
            return;
        }
        Cell first = strays.values().iterator().next().row().at(-1);
        String unused = "outside its sets and not used: " + Messages.list(strays.keySet()) + ". Correct any typo";
        if (needsAll) {
            String missing = Lists.first(keys.all, key -> !given.contains(key)).orElseThrow();
            String lack = "No row gives " + Messages.quote(name) + " a value for " + Messages.quote(missing);
            throw table.fault(first, lack + ", while these are " + unused + ", or add the row.");
        } else if (!table.stated().has("unused")) {
            String cause = Messages.quote(name) + " takes its default where no row gives a value.";
            table.warn("strays", first, cause + " These are " + unused + ".");
        }
        strays.values().forEach(cell -> reader.used.set(cell.row().line()));
    }
}
