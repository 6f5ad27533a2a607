package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.recourse.api.Result;
import org.recourse.api.Table;
import org.recourse.internal.outline.IndexedName;
import org.recourse.internal.results.SweepTable;
import org.recourse.internal.results.SweepTable.Run;
import org.recourse.internal.results.WhyNot;

/** The report of a sweep: how the objective, the risk and the decision change with one or two numbers. */
final class SweepPage {
    private static final int MOST_CELLS = 10_000;
    private static final int MOST_CHARTS = 4;

    private final Subject subject;
    private final SweepTable sweep;
    private final List<String> axes;
    private final List<Run> known;
    private final Page page;
    private final String noun;
    private final String measure;

    SweepPage(Subject subject, SweepTable sweep) {
        this.subject = subject;
        this.sweep = sweep;
        axes = List.copyOf(sweep.runs().get(0).params().keySet());
        known = sweep.runs().stream()
                .filter(run -> !Double.isNaN(run.result().objective()))
                .toList();
        page = new Page(
                subject,
                "What changes with "
                        + Words.and(axes.stream().map(this::caption).toList()) + ".");
        Result last = sweep.runs().get(sweep.runs().size() - 1).result();
        noun = Words.noun(last);
        measure = known.stream()
                .map(Run::result)
                .filter(result -> Words.risk(result).isPresent())
                .findFirst()
                .map(Words::measure)
                .orElse(Words.measure(last));
    }

    String html() {
        tell(page.lead("What if"));
        if (known.size() > 1) {
            along(
                    page.section(Words.capital(measure), "Each dot is one solve."),
                    Words.axis(page.labels, measure),
                    byLastAxis(run -> List.of(first(run), run.result().objective())));
            sweep.level().ifPresent(this::showRisk);
            showDecisions();
        }
        Table table = sweep.table(List.of());
        List<String> header = new ArrayList<>(axes.stream().map(this::caption).toList());
        header.addAll(List.of("Status", Words.capital(measure)));
        sweep.level().ifPresent(level -> header.addAll(List.of("Mean", "Value at risk", Words.capital(tail(level)))));
        page.add("Runs", Section.Kind.WIDE)
                .table(
                        header,
                        table.rows().stream()
                                .map(row -> row.stream()
                                        .map(cell -> cell instanceof Double number
                                                ? (number.isNaN() ? "" : Numbers.of(number))
                                                : cell.toString())
                                        .toList())
                                .toList());
        page.details(Words.details(
                List.of(),
                sweep.runs().stream().mapToDouble(run -> run.result().seconds()).sum(),
                Map.of()));
        return page.html();
    }

    private void tell(Section lead) {
        if (known.size() > 1) {
            Run start = known.get(0);
            Run end = known.get(known.size() - 1);
            int changing = sweep.changing().size();
            // Objectives under different measures of risk do not compare.
            boolean sweepsRisk = axes.stream().anyMatch(axis -> axis.startsWith("risk."));
            Optional<String> risk = start.outcomes()
                    .flatMap(from -> end.outcomes()
                            .map(to -> (sweepsRisk ? "The mean " + noun + goes(from.mean(), to.mean()) + " " : "")
                                    + "The " + tail(from.level())
                                    + goes(from.conditionalValueAtRisk(), to.conditionalValueAtRisk())));
            lead.say((known.size() < sweep.runs().size()
                                    ? "The first solve with an answer has "
                                    : "The first solve has ")
                            + label(start) + ", and the last " + label(end) + ".")
                    .say(
                            sweepsRisk && risk.isPresent()
                                    ? ""
                                    : "The " + measure
                                            + goes(
                                                    start.result().objective(),
                                                    end.result().objective()),
                            risk.orElse(""),
                            changing == 0
                                    ? "The decision stays the same."
                                    : "The decision changes in " + Numbers.of(changing) + " of "
                                            + Numbers.count(sweep.variables().size(), "variable") + ".");
        }
        sweep.runs().stream()
                .filter(run -> !run.result().status().isSolved())
                .collect(Collectors.groupingBy(
                        run -> run.result().status(),
                        TreeMap::new,
                        Collectors.mapping(
                                run -> "(" + label(run)
                                        + (Double.isNaN(run.result().gap())
                                                ? ""
                                                : "; within "
                                                        + Numbers.atMost(100
                                                                * run.result().gap()) + "% of the best")
                                        + ")",
                                Collectors.toList())))
                .forEach((status, labels) ->
                        lead.remark("These runs end as " + status.label() + ": " + WhyNot.some(labels) + "."));
        lead.remarkIf(subject.isSample(), Words.SAMPLE)
                .remarkIf(subject.isRelaxed(), Words.RELAXED)
                .remarkIf(sweep.isReduced(), SweepTable.REDUCED)
                .remarkIf(sweep.isSimulated(), "The mean and the tail are estimates from simulated paths.");
    }

    private String goes(double from, double to) {
        return " goes from " + Numbers.of(from) + " to " + Words.amount(page.labels, Numbers.of(to)) + ".";
    }

    /** With the mean against the tail, the runs trace an efficient frontier. */
    private void showRisk(double level) {
        List<Map<String, ?>> lines = byLastAxis(run -> run.outcomes()
                .<List<?>>map(risk -> List.of(risk.conditionalValueAtRisk(), risk.mean(), Numbers.of(first(run))))
                .orElse(List.of()));
        page.section("Mean against risk", "Each dot is one decision, marked with its " + caption(axes.get(0)) + ".")
                .chart(
                        "lines",
                        Words.axis(page.labels, "mean " + noun),
                        Map.of("across", Words.axis(page.labels, tail(level)), "lines", lines, "marks", true));
    }

    private void showDecisions() {
        List<String> changing = sweep.changing();
        Map<String, List<String>> families = changing.stream()
                .collect(Collectors.groupingBy(IndexedName::stem, LinkedHashMap::new, Collectors.toList()));
        families.entrySet().stream().limit(axes.size() == 1 ? MOST_CHARTS : 0).forEach(family -> {
            List<String> names = family.getValue();
            String title = page.labels.caption(names.size() == 1 ? names.get(0) : family.getKey());
            along(
                    page.section(
                            title,
                            names.size() > SweepTable.MOST_SHOWN ? "These are the members that change most." : ""),
                    title,
                    sweep.changing(Set.copyOf(names)::contains, SweepTable.MOST_SHOWN).stream()
                            .<Map<String, ?>>map(name -> line(
                                    String.join(", ", page.labels.indices(name)),
                                    known,
                                    run -> Double.isNaN(run.value(name))
                                            ? List.of()
                                            : List.of(first(run), run.value(name))))
                            .toList());
        });
        Map<String, List<Section.Cell>> rows = new LinkedHashMap<>();
        List<String> shown = sweep.changing(any -> true, MOST_CELLS / known.size());
        for (String name : shown) {
            double largest = known.stream()
                    .mapToDouble(run -> Math.abs(run.value(name)))
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            rows.put(
                    page.labels.caption(name),
                    known.stream()
                            .map(run -> Double.isNaN(run.value(name))
                                    ? new Section.Cell("", 0)
                                    : Grid.shaded(Numbers.difference(run.value(name), largest), largest))
                            .toList());
        }
        if (!rows.isEmpty()) {
            page.add("How the decision changes", Section.Kind.WIDE)
                    .say(
                            "A column is a run, headed by its "
                                    + Words.and(axes.stream().map(this::caption).toList())
                                    + ". Within a row, a darker cell is further from 0.",
                            shown.size() < changing.size() ? "These are the variables that change most." : "")
                    .grid(
                            known.stream()
                                    .map(run -> run.params().values().stream()
                                            .map(Numbers::of)
                                            .collect(Collectors.joining("; ")))
                                    .toList(),
                            rows);
        }
    }

    private void along(Section card, String unit, List<Map<String, ?>> lines) {
        card.chart("lines", unit, Map.of("across", caption(axes.get(0)), "lines", lines, "marks", false));
    }

    /** Returns one line, or with two axes a line for each value of the second. */
    private List<Map<String, ?>> byLastAxis(Function<Run, List<?>> point) {
        String last = axes.get(axes.size() - 1);
        return known.stream()
                .collect(Collectors.groupingBy(
                        run -> axes.size() == 1
                                ? ""
                                : caption(last) + " = "
                                        + Numbers.of(run.params().getOrDefault(last, 0.0)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .<Map<String, ?>>map(group -> line(group.getKey(), group.getValue(), point))
                .toList();
    }

    private Map<String, ?> line(String name, List<Run> runs, Function<Run, List<?>> point) {
        List<List<?>> points = runs.stream()
                .sorted(Comparator.comparingDouble(this::first))
                .map(point)
                .filter(some -> !some.isEmpty())
                .toList();
        return new TreeMap<>(Map.of("name", name, "points", points));
    }

    private String label(Run run) {
        return run.label(this::caption, Numbers::of);
    }

    private double first(Run run) {
        return run.params().getOrDefault(axes.get(0), 0.0);
    }

    private String caption(String axis) {
        return subject.labels().caption(axis).replaceFirst("^risk\\.", "risk ");
    }

    private static String tail(double level) {
        return "mean of the worst " + Numbers.of(100 * (1 - level)) + "%";
    }
}
