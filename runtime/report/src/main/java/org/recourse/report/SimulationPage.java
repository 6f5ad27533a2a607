package org.recourse.report;

import java.util.List;
import java.util.Map;
import org.recourse.api.staged.Simulation;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.outline.StageNames;

/** The report of a strategy's simulation. A solve's report has its range of outcomes too. */
final class SimulationPage {
    private static final List<String> LEVELS = List.of("5%", "25%", "50%", "75%", "95%");

    /** Fewer paths say nothing of one time in twenty. */
    private static final int FEWEST = 20;

    /** A quantile of some hundred paths deserves no more. */
    private static final int DIGITS = 4;

    private static final String CANNOT = ", the strategy comes to a stage where it cannot meet the constraints.";

    private SimulationPage() {}

    static String html(Subject subject, Simulation simulation) {
        Page page = new Page(subject, "What a strategy does over time.");
        String unit = Words.noun(page.labels, simulation.sense());
        boolean isKnown = !Double.isNaN(simulation.mean());
        String paths = Numbers.count(simulation.paths(), "path");
        Section lead = page.lead(
                        simulation.infeasiblePaths() > 0
                                ? "This strategy does not always work"
                                : isKnown ? "What this strategy gives" : "No figure for this strategy")
                .remarkIf(
                        simulation.status().isCutShort(),
                        "The simulation " + Words.ending(simulation.status()) + " after " + paths + ".")
                .remarkIf(subject.isRelaxed(), Words.RELAXED);
        String mean = Numbers.within(simulation.mean(), simulation.interval());
        if (!simulation.backtest().isEmpty()) {
            backtest(page, lead, simulation);
        } else if (isKnown && simulation.paths() == 1) {
            lead.say("On the one path, the total " + unit + " is " + mean + ".").figure("Total " + unit, mean);
        } else if (isKnown) {
            lead.say(
                            Words.estimate(
                                    "expected " + unit,
                                    simulation.mean(),
                                    simulation.interval(),
                                    simulation.confidence()),
                            "That is the plain mean of " + paths + ".")
                    .figure("Expected " + unit + ", estimated", mean);
        }
        if (simulation.backtest().isEmpty()) {
            tell(lead, simulation);
        }
        show(page, simulation);
        page.details(Words.details(
                List.of(
                        List.of("Status", simulation.status().label()),
                        List.of("Paths", Numbers.of(simulation.paths())),
                        List.of("Infeasible paths", Numbers.of(simulation.infeasiblePaths()))),
                simulation.seconds(),
                Map.of()));
        return page.html();
    }

    static void tell(Section lead, Simulation simulation) {
        String unit = Words.noun(lead.labels, simulation.sense());
        if (simulation.infeasiblePaths() > 0) {
            lead.remark("On " + Numbers.of(simulation.infeasiblePaths()) + " of "
                    + Numbers.count(simulation.paths(), "simulated path") + CANNOT);
        } else if (hasRange(simulation)) {
            List<Double> points = dusted(simulation.quantiles());
            String low = Numbers.of(points.get(0), DIGITS);
            String high = Numbers.of(points.get(4), DIGITS);
            lead.say(
                            "Over " + Numbers.count(simulation.paths(), "simulated path") + ", the total " + unit
                                    + (low.equals(high) ? " is " + low : " lies between " + low + " and " + high)
                                    + " at least nine times in ten.",
                            Words.sign(lead.labels, simulation.sense(), points.get(0)))
                    .figure("Nine paths in ten", low.equals(high) ? low : low + " to " + high);
        }
        lead.remarks(simulation.message().stream().toList());
    }

    static void show(Page page, Simulation simulation) {
        if (hasRange(simulation)) {
            String unit = Words.noun(page.labels, simulation.sense());
            Charts.bars(
                    page.section(
                            "Risk",
                            "On that share of the simulated paths, the total " + unit + " is at most the bar's value."
                                    + " Its mean is " + Numbers.within(simulation.mean(), simulation.interval()) + "."),
                    Words.axis(page.labels, unit),
                    LEVELS.stream().map(level -> level + " of paths").toList(),
                    dusted(simulation.quantiles()),
                    DIGITS);
        }
        simulation.fans().forEach((name, stages) -> {
            if (stages.size() > 1 && isUsers(name)) {
                fan(page, name, stages, simulation);
            }
        });
    }

    /** Returns whether a fan is that of one of the user's states. */
    static boolean isState(String name) {
        return isUsers(name) && !name.equals("stage cost") && !name.equals("stage profit");
    }

    private static boolean isUsers(String name) {
        return !AuxiliaryNames.isHelper(name) && !name.startsWith(AuxiliaryNames.CARRIED);
    }

    /** Recorded paths are facts and no sample, so they get no interval and no shares. */
    private static void backtest(Page page, Section lead, Simulation simulation) {
        String unit = Words.noun(page.labels, simulation.sense());
        String paths = Numbers.count(simulation.paths(), "recorded path");
        if (!Double.isNaN(simulation.mean())) {
            String mean = Numbers.of(simulation.mean());
            String measure = simulation.paths() == 1 ? "total " : "mean ";
            lead.say("On " + paths + ", the " + measure + unit + " would have been " + mean + ".")
                    .figure((simulation.paths() == 1 ? "Total " : "Mean ") + unit, mean);
        }
        lead.remarkIf(
                        simulation.infeasiblePaths() > 0,
                        "On " + Numbers.of(simulation.infeasiblePaths()) + " of " + paths + CANNOT)
                .remarks(simulation.message().stream().toList());
        page.section("Backtest", "The total " + unit + " that the strategy would have had on each recorded path.")
                .table(
                        List.of("Path", "Total " + unit),
                        simulation.backtest().stream()
                                .map(path -> List.of(
                                        path.name(),
                                        Double.isNaN(path.cost()) ? "infeasible" : Numbers.of(path.cost())))
                                .toList());
    }

    private static void fan(Page page, String name, Map<Integer, List<Double>> stages, Simulation simulation) {
        double magnitude =
                magnitude(stages.values().stream().flatMap(List::stream).toList());
        List<List<Double>> points =
                stages.values().stream().map(some -> dusted(some, magnitude)).toList();
        String bare = StageNames.bare(name);
        String caption = page.labels.caption(bare).equals(bare) ? name : page.labels.caption(bare);
        page.section(
                        caption + " over time",
                        simulation.paths() - simulation.infeasiblePaths() == 1
                                ? "The line is the one path that was followed to its end."
                                : "The line is the median. In each stage, half of the "
                                        + (simulation.infeasiblePaths() > 0 ? "feasible " : "")
                                        + "paths are in the dark band, and nine in ten in the light one.")
                .chart("fan", caption, Map.of("stages", List.copyOf(stages.keySet()), "points", points));
    }

    private static boolean hasRange(Simulation simulation) {
        return simulation.paths() >= FEWEST
                && !Double.isNaN(simulation.mean())
                && simulation.backtest().isEmpty();
    }

    private static List<Double> dusted(List<Double> values) {
        return dusted(values, magnitude(values));
    }

    private static List<Double> dusted(List<Double> values, double magnitude) {
        return values.stream().map(value -> Numbers.dusted(value, magnitude)).toList();
    }

    private static double magnitude(List<Double> values) {
        return values.stream().mapToDouble(Math::abs).max().orElse(0);
    }
}
