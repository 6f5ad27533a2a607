package org.recourse.model.csv;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/** Applies a {@link Layout}. It guesses nothing. */
final class TableReader {
    private static final int STRAYS_KEPT = 1000;

    /** The first cells that give nothing that is wanted, by their labels. */
    final Map<String, Cell> strays = new LinkedHashMap<>();

    /** The lines that give something. */
    final BitSet used = new BitSet();

    /** The values that some scenario has. For a long table they are known before the first is handed over. */
    final Set<String> given = new LinkedHashSet<>();

    final CellNumbers numbers;

    private final Layout layout;
    private final Table table;
    private final Names names;
    private int line;
    private final Map<String, String> meanings = new HashMap<>();

    /** The probabilities in rows that give nothing else. */
    private final List<Entry> idle = new ArrayList<>();

    /** One value. If it has fewer indices than the rows, like a probability, it may be repeated or blank. */
    record Entry(String name, Cell cell, boolean repeats) {}

    /** A scenario or a decision. */
    record Outcome(List<String> labels, Map<String, Cell> cells) {
        Outcome(List<String> labels) {
            this(labels, new LinkedHashMap<>());
        }

        Cell first() {
            return cells.values().iterator().next();
        }

        /** Adds a value, and returns the earlier cell that it conflicts with, if any. */
        @Nullable
        Cell put(Entry entry) {
            Cell earlier = cells.putIfAbsent(entry.name, entry.cell);
            if (earlier == null || !entry.repeats) {
                return earlier;
            }
            String text = entry.cell.text();
            String known = earlier.text();
            if (Numerals.isBlank(known)) {
                cells.put(entry.name, entry.cell);
                return null;
            }
            return text.equals(known) || Numerals.isBlank(text) || Numerals.isSame(text, known) ? null : earlier;
        }
    }

    TableReader(Layout layout, Names names) {
        this.layout = layout;
        this.names = names;
        table = layout.table();
        numbers = new CellNumbers(layout);
    }

    /** Hands over each value with its name, in the order of the file. */
    void entries(Consumer<Entry> sink) {
        int width = layout.isTransposed() ? Integer.MAX_VALUE : table.width();
        Set<Integer> indexColumns = layout.indexColumns();
        boolean mayRepeat = layout.names() < 0 && !indexColumns.isEmpty();
        Map<String, List<Integer>> whole = new HashMap<>(layout.indices());
        whole.values().removeIf(axes -> !axes.containsAll(indexColumns));
        List<Entry> own = new ArrayList<>();
        for (Row row : layout.rows()) {
            Interruption.check(row.line(), layout.values().size());
            table.requireWidth(row, width);
            Cell label = row.at(Math.max(0, layout.names()));
            String ofRow = layout.names() < 0 ? "" : meanings.computeIfAbsent(label.text(), text -> meaning(label));
            own.clear();
            layout.values().forEach((column, ofColumn) -> {
                Cell cell = row.at(column);
                String name = ofColumn.equals(Layout.BY_ROW) ? ofRow : ofColumn;
                List<Integer> axes = layout.indices().get(name);
                if (axes != null) {
                    boolean repeats = mayRepeat && !whole.containsKey(name);
                    List<String> index = table.labels(cell, axes);
                    Optional<String> key = names.keys(name).find(index);
                    key.ifPresentOrElse(
                            found -> own.add(new Entry(name + "[" + found + "]", cell, repeats)),
                            () -> stray(String.join(",", index), cell));
                } else if (name.isEmpty() || names.families().contains(name)) {
                    stray(label.text(), cell);
                } else {
                    boolean repeats = mayRepeat || table.isStacked() || ofColumn.equals(Layout.PROBABILITY);
                    own.add(new Entry(name, cell, repeats));
                }
            });
            boolean gives = ofRow.equals(Layout.PROBABILITY);
            for (int at = 0; !gives && at < own.size(); at++) {
                gives = !own.get(at).name.equals(Layout.PROBABILITY);
            }
            used.set(row.line(), gives);
            own.forEach(gives ? sink : idle::add);
        }
    }

    /** Hands over each scenario, once it has every value that another has. */
    void outcomes(Consumer<Outcome> sink) {
        Map<Object, Outcome> open = new LinkedHashMap<>();
        boolean isWide = layout.isWide();
        boolean byColumn = layout.isTransposed() && !table.isStacked();
        Outcome[] last = new Outcome[1];
        entries(entry -> {
            Cell cell = entry.cell;
            if (!isWide || cell.row().line() != line) {
                line = cell.row().line();
                List<String> labels = table.labels(cell, layout.scenario());
                if (isWide) {
                    open.values().forEach(sink);
                    open.clear();
                }
                last[0] = open.computeIfAbsent(byColumn ? cell.column() : labels, absent -> new Outcome(labels));
            }
            Outcome outcome = last[0];
            Cell earlier = outcome.put(entry);
            if (earlier != null) {
                String cause = Messages.quote(entry.name) + " has a value" + within(outcome) + " already, on line ";
                throw table.fault(cell, cause + earlier.row().line() + ". Keep one" + remedyForTwins());
            }
        });
        open.values().forEach(outcome -> given.addAll(outcome.cells.keySet()));
        completeWeights(open);
        for (Outcome outcome : open.values()) {
            List<String> lacks = Lists.where(given, name -> !outcome.cells.containsKey(name));
            if (!lacks.isEmpty() && !mayLack(lacks)) {
                String lack = lacks.contains(Layout.PROBABILITY) ? Layout.PROBABILITY : lacks.get(0);
                Stated stated = table.stated();
                stated = layout.scenario().isEmpty() ? stated : stated.with("scenario", table.spelt(layout.scenario()));
                boolean mayDefault = names.use == Names.Use.SCENARIOS && !lack.equals(Layout.PROBABILITY);
                throw table.fault(
                        outcome.first(),
                        "No row gives " + Messages.quote(lack) + within(outcome) + "."
                                + Messages.suggestion(
                                        Names.ownerOf(lack).isEmpty() ? lack : Names.keyOf(lack), strays.keySet())
                                + " Add one"
                                + (mayDefault
                                        ? ", or if what is left out is 0, write " + stated.with("default", "0") + "."
                                        : "."));
            }
            sink.accept(outcome);
        }
    }

    /** Hands over each row as a scenario without values. */
    void roster(Consumer<Outcome> sink) {
        for (Row row : layout.rows()) {
            Outcome outcome = new Outcome(table.labels(row.at(0), layout.scenario()));
            layout.values().forEach((column, name) -> outcome.cells.put(name, row.at(column)));
            outcome.cells.put("", row.at(0));
            used.set(row.line());
            sink.accept(outcome);
        }
    }

    private boolean mayLack(List<String> lacks) {
        return table.stated().has("default") && !lacks.contains(Layout.PROBABILITY);
    }

    /** A scenario's probability may stand in a row of its own. */
    private void completeWeights(Map<?, Outcome> outcomes) {
        for (Entry entry : idle) {
            Outcome outcome = outcomes.get(table.labels(entry.cell, layout.scenario()));
            if (outcome != null && outcome.put(entry) == null && entry.cell.equals(outcome.cells.get(entry.name))) {
                used.set(entry.cell.row().line());
            }
        }
    }

    private String meaning(Cell label) {
        if (!label.text().isEmpty() && label.text().equalsIgnoreCase(layout.probability())) {
            return Layout.PROBABILITY;
        }
        return names.meaning(table, label, layout.family()).orElse("");
    }

    private void stray(String label, Cell cell) {
        if (strays.size() < STRAYS_KEPT && !Numerals.isBlank(cell.text())) {
            strays.putIfAbsent(label, cell);
        }
    }

    private String remedyForTwins() {
        boolean lacksColumn = layout.scenario().isEmpty() && names.use == Names.Use.SCENARIOS;
        String other = lacksColumn ? ", or add a column headed 'scenario'." : ".";
        return layout.isTransposed() ? ", or if each row holds one value, head the values' column 'value'." : other;
    }

    private String within(Outcome outcome) {
        String which = String.join(" and ", table.spelt(layout.scenario()));
        String label = Messages.quote(String.join(" ", outcome.labels));
        return which.isEmpty() || layout.isTransposed() ? "" : " for " + which + " " + label;
    }
}
