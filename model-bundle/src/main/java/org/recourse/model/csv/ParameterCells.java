package org.recourse.model.csv;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.recourse.model.csv.ParameterTable.Request;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/** The values that a table gives a parameter. */
public final class ParameterCells {
    private static final int STRANGERS_KEPT = 1000;

    private final CsvTable table;
    private final Request request;
    private final Map<String, Double> values = new HashMap<>();
    private final Map<String, String> suspectPlaces = new HashMap<>();

    /** The first cells whose index is outside the parameter's sets. */
    private final Map<String, Cell> strangers = new LinkedHashMap<>();

    ParameterCells(CsvTable table, Request request) {
        this.table = table;
        this.request = request;
    }

    /** Returns the values by their keys. */
    public Map<String, Double> values() {
        return values;
    }

    /** Returns the file and line of each huge value, by its key. */
    public Map<String, String> suspectPlaces() {
        return suspectPlaces;
    }

    /** An empty cell gives no value, so that one file can serve parameters over different sets. */
    void add(List<String> index, Cell cell) {
        if (cell.text().isEmpty()) {
            return;
        }
        Optional<String> key =
                index.size() == request.keys().arity() ? request.keys().find(index) : Optional.empty();
        if (key.isPresent()) {
            put(key.get(), cell);
        } else if (strangers.size() < STRANGERS_KEPT) {
            strangers.putIfAbsent(String.join(",", index), cell);
        }
    }

    void put(String key, Cell cell) {
        String name = key.isEmpty() ? request.name() : request.name() + "[" + key + "]";
        int truth = List.of("false", "true").indexOf(cell.text().toLowerCase(Locale.ROOT));
        double value = truth >= 0 ? truth : table.number(cell, name);
        if (Magnitudes.isSuspect(value)) {
            suspectPlaces.put(key, table.place(cell.row().line()));
        }
        if (values.put(key, value) != null) {
            throw table.fault(
                    cell,
                    Messages.quote(name)
                            + " has a value already. Keep one, or add the index that tells the rows apart.");
        }
    }

    /** Rows that are not needed pass in silence, unless one of them may be a misspelling of a key that is left out. */
    ParameterCells finish() {
        Optional<String> missing = request.keys().all().stream()
                .filter(key -> !values.containsKey(key))
                .findFirst();
        if (missing.isEmpty() || strangers.isEmpty()) {
            return this;
        }
        Cell first = strangers.values().iterator().next();
        String unused = "outside its sets and not used: " + Messages.list(strangers.keySet()) + ".";
        if (request.needsAll()) {
            throw table.fault(
                    first.row(),
                    "No row gives " + Messages.quote(request.name()) + " a value for " + Messages.quote(missing.get())
                            + ", while these are " + unused + " Correct any that is misspelt, or add the row.");
        }
        table.warn(
                "strangers",
                first.row(),
                Messages.quote(request.name()) + " takes its default where no row gives a value. These rows are "
                        + unused + " Correct any that is misspelt.");
        return this;
    }
}
