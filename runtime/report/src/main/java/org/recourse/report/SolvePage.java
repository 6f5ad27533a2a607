package org.recourse.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.Analysis;
import org.recourse.api.InputException;
import org.recourse.api.OutOfSample;
import org.recourse.api.Result;
import org.recourse.api.RiskFigures;
import org.recourse.api.SolveException;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.program.Core;
import org.recourse.api.program.Sense;
import org.recourse.api.staged.Simulation;
import org.recourse.internal.results.WhyNot;

/** The report of a solve, or of an analysis and the solve that it rests on. */
final class SolvePage {
    private static final int PATHS = 400;

    private final Subject subject;
    private final Result result;
    private final Optional<Analysis> analysis;
    private final Additions additions;
    private final Status whole;
    private final Page page;

    SolvePage(Subject subject, Result result, Optional<Analysis> analysis, Additions additions) {
        this.additions = additions;
        this.subject = subject;
        this.result = result;
        this.analysis = analysis;
        whole = analysis.map(Analysis::status).orElse(result.status());
        page = new Page(subject, "What to decide, and what may come of it.");
    }

    String html() {
        Solution solution = Double.isNaN(result.objective()) ? explain() : recommend();
        Map<String, Result> run = Map.of("gap", result);
        Charts.gaps(page, run);
        Charts.progress(page.details(solution.details(true)), run);
        return page.html();
    }

    private Solution explain() {
        Solution solution = new Solution(result, Optional.empty());
        Section lead = page.lead("No recommendation")
                .say(Words.noDecision(page.labels, result.status(), result.sense()), bound(solution));
        List<String> why = WhyNot.of(result, page.labels, Numbers::of);
        if (!why.isEmpty()) {
            lead.say(why.get(0)).items(why.subList(1, why.size()));
        }
        lead.remarks(Words.faults(result));
        return solution;
    }

    private Solution recommend() {
        boolean isSolved = result.status().isSolved();
        Section lead = page.lead(
                result.isRelaxed()
                        ? "Decision with fractions allowed"
                        : isSolved ? "Recommendation" : "Best decision found");
        lead.remarkIf(!isSolved, "The search " + Words.ending(result.status()) + ", so a better decision may exist.")
                .remarkIf(result.isRelaxed(), Words.RELAXED);
        Decision decision = new Decision(result);
        decision.tell(lead, introduction());

        Optional<Simulation> simulation =
                result.strategy().filter(any -> whole != Status.INTERRUPTED).map(found -> found.simulate(PATHS));
        List<String> notes = new ArrayList<>();
        Optional<OutOfSample> beyond = additions.beyond();
        // A sample's own range is too narrow, so that of the other scenarios takes its place.
        Optional<Result> other = beyond.map(OutOfSample::evaluation)
                .filter(found -> found.status().isSolved() && found.scenarios() > 1);
        Solution solution =
                new Solution(result, simulation.isPresent() || other.isPresent() ? Optional.empty() : spread(notes));
        Optional<Spread> range = other.filter(any -> simulation.isEmpty())
                .map(found -> new Spread(
                        found.costs(), found.sense(), beyond.orElseThrow().isWhole() ? "scenario" : "fresh draw"));
        beyond.ifPresent(found -> tell(lead, found));
        range.ifPresent(known -> known.tell(lead));
        lead.say(
                beyond.isPresent()
                        ? "The rest of this summary holds only for the sample that the decision was fitted to."
                        : "");
        solution.tell(lead, beyond.isPresent() ? " on the sample" : "");
        notes.forEach(lead::say);
        simulation.ifPresent(paths -> SimulationPage.tell(lead, paths));
        Optional<Worth> worth = analysis.filter(any -> isSolved).map(Worth::of);
        worth.ifPresent(known -> known.tell(lead));
        lead.say(
                result.interval().isPresent() || Double.isNaN(solution.distance()) ? bound(solution) : proof(solution));
        qualify(lead, simulation);

        decision.show(page);
        solution.showConstraints(page, false);
        additions.show(page, result);
        solution.showSpread(page);
        range.ifPresent(
                known -> known.show(page, result.risk().map(RiskFigures::level).orElse(Spread.USUAL_LEVEL)));
        simulation.ifPresent(paths -> SimulationPage.show(page, paths));
        simulation.ifPresent(
                paths -> MarginalValues.show(page, result.strategy().orElseThrow(), paths));
        analysis.ifPresent(steps -> worth.ifPresent(known -> showWorth(known, steps)));
        return solution;
    }

    private String introduction() {
        Core core = result.program().core();
        int stages = core.stages().size();
        if (!core.entries().isEmpty()
                && IntStream.range(0, core.stages().get(0).endColumn())
                        .allMatch(column -> core.linear().columnLower(column)
                                == core.linear().columnUpper(column))) {
            return "Nothing is decided before the first outcome is known. The plan starts from this:";
        }
        String start = result.status().isSolved() && !result.isRelaxed() ? "Decide this" : "The plan is to do this";
        if (stages > 2) {
            return start + " now, in the first of " + Numbers.of(stages)
                    + " stages. The later decisions depend on what happens.";
        }
        return start + (result.scenarios() == 1 ? ":" : " now, before the outcome is known:");
    }

    /** A run that was cut short gets no further pass over the scenarios. One under a measure of risk has had it. */
    private Optional<Spread> spread(List<String> notes) {
        if (result.scenarios() == 1) {
            return Optional.empty();
        }
        if (result.risk().isEmpty() && !whole.isSolved()) {
            notes.add("The range of outcomes was not worked out, since the run ended early.");
            return Optional.empty();
        }
        try {
            return Optional.of(new Spread(result.costs(), result.sense(), "scenario"));
        } catch (SolveException | InputException failure) {
            notes.add("The range of outcomes is not known. " + failure.getMessage());
            return Optional.empty();
        }
    }

    private String proof(Solution solution) {
        String start = additions.beyond().isPresent() ? "On the sample, no" : "No";
        if (solution.distance() == 0) {
            return start + " other decision has a better " + Words.measure(result) + ".";
        }
        double share = solution.distance() / Math.abs(solution.objective());
        return start + " other decision can improve the " + Words.measure(result) + " by more than "
                + Words.amount(page.labels, Numbers.atMost(solution.distance()))
                + (share >= 1e-4 && share < 1 ? ", or " + Numbers.atMost(100 * share) + "%." : ".");
    }

    private String bound(Solution solution) {
        if (Double.isNaN(solution.bound())) {
            return Double.isNaN(result.objective()) ? "" : "How much better another decision could be is not known.";
        }
        return "Whatever is decided, the " + Words.measure(result) + " cannot be "
                + (result.sense() == Sense.MINIMIZE ? "below " : "above ") + Numbers.of(solution.bound()) + ".";
    }

    private void qualify(Section lead, Optional<Simulation> simulation) {
        String simulated = simulation
                .filter(paths -> !Double.isNaN(paths.mean()))
                .map(paths -> " The simulated paths come from the whole distribution, and their mean "
                        + Words.noun(result) + " is " + Numbers.within(paths.mean(), paths.interval()) + ".")
                .orElse("");
        Optional<String> stageSample = result.strategy()
                .flatMap(Strategy::stageSampling)
                .map(sampling -> "The " + Words.measure(result) + " and its limit hold for a sample of "
                        + Numbers.count(sampling.size(), "outcome") + " in each stage." + simulated);
        stageSample.ifPresentOrElse(
                lead::remark,
                () -> lead.remarkIf(subject.isSample() && additions.beyond().isEmpty(), Words.SAMPLE));
        result.reducedSolve()
                .ifPresent(few -> lead.remark(
                        "The decision was found on " + Numbers.count(few.scenarios(), "representative scenario")
                                + ". Its figures here are those on all scenarios."));
        lead.remarkIf(
                        whole != result.status(),
                        "The rest of the analysis " + Words.ending(whole) + ", so some of its figures are not known.")
                .remarks(analysis.map(Analysis::message).orElse(result.message()).stream()
                        .toList());
    }

    private void tell(Section lead, OutOfSample found) {
        Result evaluation = found.evaluation();
        String measure = Words.measure(evaluation);
        String where = found.isWhole()
                ? "all " + Numbers.count(evaluation.scenarios(), "scenario")
                : Numbers.count(evaluation.scenarios(), "fresh draw");
        String value = Numbers.within(evaluation.objective(), found.interval());
        boolean isKnown = evaluation.status().isSolved();
        lead.remark("The decision comes from a sample. On " + where + ", "
                + (isKnown
                        ? "the decision's " + measure + " is " + Words.amount(page.labels, value) + "."
                        : found.infeasibleShare() > 0
                                ? "the decision breaks a constraint " + Numbers.chance(found.infeasibleShare())
                                        + " of the time."
                                : "the evaluation is " + evaluation.status().label() + ".")
                + (Charts.isFinite(found.interval())
                        ? " " + Words.confidently(evaluation.confidence()) + "it " + Words.lies(found.interval()) + "."
                        : ""));
        if (isKnown) {
            lead.figure(Words.capital(measure) + " on " + where, value);
        }
        evaluation
                .acrossScenarios()
                .forEach(constraint -> lead.remarkIf(
                        !constraint.holds(),
                        "On those it misses “" + page.labels.caption(constraint.name()) + "”, with "
                                + Numbers.of(constraint.value()) + " against a limit of "
                                + Numbers.of(
                                        constraint.value() > constraint.limits().high()
                                                ? constraint.limits().high()
                                                : constraint.limits().low())
                                + "."));
    }

    private void showWorth(Worth worth, Analysis steps) {
        worth.show(page, List.of(List.of("EV", Numbers.of(steps.ev()), "That plan's result in the mean scenario")))
                .remarks(steps.evEvaluation().map(Words::faults).orElse(List.of()));
    }
}
