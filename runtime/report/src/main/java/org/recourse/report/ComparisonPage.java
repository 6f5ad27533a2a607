package org.recourse.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.recourse.api.Result;

/** The report of several solves of one program. */
final class ComparisonPage {
    private ComparisonPage() {}

    static String html(Subject subject, Map<String, Result> results) {
        Page page = new Page(subject, "Several ways to solve one program.");
        Section lead = page.lead("Comparison").say(fastest(results));
        Optional<Decision> decision = best(results).map(run -> {
            Result result = run.getValue();
            Decision best = new Decision(result);
            best.tell(
                    lead,
                    "No comparable run found a better " + Words.measure(result) + " than “" + run.getKey()
                            + "”, which decides:");
            lead.remarkIf(result.isRelaxed(), Words.RELAXED);
            return best;
        });
        lead.remarkIf(
                results.values().stream()
                                .map(ComparisonPage::question)
                                .distinct()
                                .count()
                        > 1,
                "These runs differ in their measure of risk, or in whether fractions are allowed. Only those that"
                        + " are like the first with a decision are comparable.");
        page.add("Runs", Section.Kind.WIDE)
                .say("The optimum lies between each run's objective and its bound.")
                .table(List.of("Run", "Status", "Objective", "Bound", "Rounds", "Solves", "Seconds"), rows(results));
        Charts.bars(
                page.section("Time", "A shorter bar is faster, among runs that reached the same status."),
                "seconds",
                List.copyOf(results.keySet()),
                results.values().stream().map(Result::seconds).toList(),
                3);
        Charts.gaps(page, results);
        decision.ifPresent(best -> best.show(page));
        Charts.progress(page.details(settings(results)), results);
        return page.html();
    }

    private static String fastest(Map<String, Result> results) {
        List<Map.Entry<String, Result>> solved = results.entrySet().stream()
                .filter(run -> run.getValue().status().isSolved())
                .sorted(Comparator.comparingDouble(run -> run.getValue().seconds()))
                .toList();
        String count =
                solved.size() + " of " + Numbers.count(results.size(), "run") + " reached the accuracy asked for.";
        return solved.isEmpty()
                ? count
                : count + " The fastest was “" + solved.get(0).getKey() + "”, in "
                        + Numbers.of(solved.get(0).getValue().seconds(), 3) + " seconds.";
    }

    /** Only objectives that measure the same thing can be ranked. */
    private static Optional<Map.Entry<String, Result>> best(Map<String, Result> results) {
        List<Map.Entry<String, Result>> known = results.entrySet().stream()
                .filter(run -> !Double.isNaN(run.getValue().objective()))
                .toList();
        return known.stream()
                .filter(run ->
                        question(run.getValue()).equals(question(known.get(0).getValue())))
                .min(Comparator.comparingDouble(
                        run -> run.getValue().sense().sign() * run.getValue().objective()));
    }

    private static List<Object> question(Result result) {
        return List.of(Words.risk(result), result.isRelaxed());
    }

    private static List<List<String>> rows(Map<String, Result> results) {
        List<List<String>> rows = new ArrayList<>();
        results.forEach((label, result) -> {
            Solution solution = new Solution(result, Optional.empty());
            rows.add(List.of(
                    label,
                    Words.status(result),
                    Numbers.of(solution.objective(), 8)
                            + (Words.risk(result).isPresent() ? " (risk-adjusted)" : "")
                            + (result.interval().isPresent() ? " (an estimate)" : ""),
                    Numbers.of(solution.bound(), 8),
                    Numbers.of(result.iterations()),
                    Numbers.of((double) result.subproblemSolves()),
                    Numbers.of(result.seconds(), 3)));
        });
        return rows;
    }

    private static List<List<String>> settings(Map<String, Result> results) {
        return results.entrySet().stream()
                .map(run -> List.of(
                        run.getKey(),
                        run.getValue().configuration().entrySet().stream()
                                .map(choice -> choice.getKey() + " " + choice.getValue())
                                .collect(Collectors.joining("; "))))
                .toList();
    }
}
