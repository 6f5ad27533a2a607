package org.recourse.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.AcrossConstraint;
import org.recourse.api.Change;
import org.recourse.api.Conflict;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.scenarios.Stageable;

/**
 * Finds the least loosening of limits that makes a program feasible. The {@link Elastic} program is solved on the
 * scenarios that are to blame, and its answer is tried on all, until that blames no further ones.
 */
final class LeastChange {
    /** Amounts are rounded up to this, so that they work as they are printed. */
    private static final MathContext SHOWN = new MathContext(6, RoundingMode.UP);

    /** A program with fewer matrix entries over all scenarios is taken whole. */
    private static final double SMALL = 20_000;

    /** A change is cut by these shares in turn, to see which scenarios then fail. */
    private static final double[] SHORTFALLS = {1e-3, 0.03, 0.2, 1};

    private static final int MOST_EXPLAINED = 12;
    private static final int MOST_CAUSES = 12;
    private static final int FEWEST_ADDED = 10;

    private final Diagnosis diagnosis;
    private final Set<String> blamed;

    LeastChange(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        blamed = Variants.blamed(diagnosis.verdict.outcome().conflicts());
    }

    List<Change> find() {
        // The columns of a cycle could not be renumbered.
        return diagnosis
                .search(() -> Optional.of(diagnosis.program()).filter(program -> !Stageable.hasCycle(program)))
                .map(program -> Variants.costless(program.minimizing()))
                .flatMap(program -> candidates(program).stream()
                        .flatMap(elastic -> diagnosis.search(() -> find(program, elastic)).stream())
                        .findFirst())
                .orElse(List.of());
    }

    /**
     * Returns the limits to try, in turn: those across scenarios; the certain ones, which somebody has chosen; also the
     * uncertain ones; and also those of constraints that are 0, which mostly balance or link variables.
     */
    private static List<Elastic> candidates(Program program) {
        LinearProgram linear = program.core().linear();
        Units units = Units.of(program);
        Map<RandomEntry, Double> uncertain = largestValues(program);
        List<Map<RandomEntry, Double>> tiers =
                List.of(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        for (RandomEntry limit : limits(linear)) {
            double size = uncertain.getOrDefault(limit, Math.abs(limit.valueIn(linear)));
            double unit = limit.row() >= 0 ? units.ofRow(limit.row()) : units.ofColumn(limit.column());
            boolean isZero = size <= Tolerance.ACCURACY * unit;
            boolean isUncertain = uncertain.containsKey(limit);
            // That a variable is not negative, or is yes or no, is what it means.
            boolean isDomain = limit.row() < 0 && !isUncertain && (isZero || linear.isBinary(limit.column()));
            if (Double.isFinite(size) && !isDomain && !AuxiliaryNames.isUnwritten(name(limit, linear))) {
                tiers.subList(isZero ? 2 : isUncertain ? 1 : 0, tiers.size())
                        .forEach(tier -> tier.put(limit, isZero ? unit : size));
            }
        }
        return Stream.concat(
                        Stream.of(Elastic.across(program.core())),
                        tiers.stream().map(Elastic::new))
                .filter(elastic -> !elastic.sizes().isEmpty())
                .distinct()
                .toList();
    }

    private static List<RandomEntry> limits(LinearProgram linear) {
        List<RandomEntry> limits = new ArrayList<>();
        IntStream.range(0, linear.rowCount())
                .forEach(row -> limits.addAll(List.of(RandomEntry.rowLower(row), RandomEntry.rowUpper(row))));
        IntStream.range(0, linear.columnCount())
                .forEach(k -> limits.addAll(List.of(RandomEntry.columnLower(k), RandomEntry.columnUpper(k))));
        return limits;
    }

    /** Returns the largest finite size that each random entry takes. */
    private static Map<RandomEntry, Double> largestValues(Program program) {
        List<RandomEntry> entries = program.core().entries();
        double[] largest = new double[entries.size()];
        PolicyGraph.Change note = (entry, value) ->
                largest[entry] = Math.max(largest[entry], Double.isFinite(value) ? Math.abs(value) : 0);
        Scenarios scenarios = program.scenarios();
        scenarios.policyGraph().ifPresentOrElse(graph -> graph.changed(note), () -> {
            double[] values = new double[largest.length];
            for (int scenario = 0; scenario < scenarios.count(); scenario++) {
                scenarios.values(scenario, values);
                IntStream.range(0, values.length).forEach(entry -> note.of(entry, values[entry]));
            }
        });
        return IntStream.range(0, largest.length).boxed().collect(Collectors.toMap(entries::get, k -> largest[k]));
    }

    private Optional<List<Change>> find(Program program, Elastic elastic) {
        boolean isWhole = program.scenarios().pathCount()
                        * program.core().linear().matrix().entryCount()
                <= SMALL;
        while (true) {
            Program few = isWhole ? program : Variants.witnesses(program, blamed);
            Outcome least = diagnosis.solveElastic(elastic.of(few));
            if (!least.status().isSolved()) {
                return Optional.empty();
            }
            Map<RandomEntry, Double> amounts = elastic.amounts(program.core(), least.decision());
            amounts.entrySet()
                    .removeIf(each ->
                            each.getValue() <= Tolerance.NOISE * elastic.sizes().getOrDefault(each.getKey(), 0.0));
            int before = blamed.size();
            // A round amount may fall short by the last bit of a limit, and is then rounded up once more.
            for (double margin : new double[] {-Tolerance.NOISE, Tolerance.LIBRARY}) {
                Map<RandomEntry, Double> rounded = new LinkedHashMap<>(amounts);
                rounded.replaceAll((limit, amount) ->
                        BigDecimal.valueOf(amount * (1 + margin)).round(SHOWN).doubleValue());
                if (blamed.size() == before && isFeasible(Elastic.loosened(program, rounded), least.decision())) {
                    return Optional.of(explained(few, rounded));
                }
            }
            if (blamed.size() == before) {
                if (few.scenarios().pathCount() == program.scenarios().pathCount()) {
                    return Optional.empty();
                }
                isWhole = true;
            }
        }
    }

    /** Blames further scenarios if it is not. With two stages one pass shows them all, where a solve finds few. */
    private boolean isFeasible(Program changed, double[] decision) {
        Scenarios scenarios = changed.scenarios();
        if (changed.stageCount() == 2 && scenarios.policyGraph().isEmpty()) {
            double[] own =
                    Arrays.copyOf(decision, changed.core().stages().get(0).endColumn());
            Account tried = diagnosis.tasks.evaluate(changed, own, diagnosis.settings());
            boolean holds = tried.outcome().hasDecision()
                    && tried.route().settlement().stream()
                            .flatMap(settled -> settled.constraints().stream())
                            .allMatch(AcrossConstraint::holds);
            if (holds
                    || blamed.addAll(Variants.withoutRecourse(tried.outcome(), Math.max(FEWEST_ADDED, blamed.size()))
                            .mapToObj(scenarios::name)
                            .toList())) {
                return holds;
            }
        }
        Outcome solved = diagnosis.solve(changed);
        blamed.addAll(Variants.blamed(solved.conflicts()));
        return solved.hasDecision();
    }

    private List<Change> explained(Program few, Map<RandomEntry, Double> amounts) {
        List<Change> changes = new ArrayList<>();
        amounts.forEach((limit, amount) -> {
            boolean isExplained = changes.size() < MOST_EXPLAINED
                    && !few.core().entries().isEmpty()
                    && few.core().statistics().isEmpty();
            // Only a relaxation has a ray to name scenarios by, and it may need much less of the change.
            List<String> causes = DoubleStream.of(SHORTFALLS)
                    .limit(isExplained ? SHORTFALLS.length : 0)
                    .mapToObj(shortfall -> {
                        Map<RandomEntry, Double> less = new HashMap<>(amounts);
                        less.put(limit, amount * (1 - shortfall));
                        return diagnosis.search(() ->
                                causes(Elastic.loosened(new Program(few.core().relaxed(), few.scenarios()), less)));
                    })
                    .flatMap(Optional::stream)
                    .findFirst()
                    .orElse(List.of());
            changes.add(new Change(
                    name(limit, few.core().linear()), limit.row() < 0, Elastic.side(limit) * amount, causes));
        });
        return List.copyOf(changes);
    }

    /** Only a solver that goes by stages knows a graph's edges by their names. */
    private Optional<List<String>> causes(Program tooTight) {
        Settings settings = diagnosis.settings();

        Outcome outcome = diagnosis
                .tasks
                .solve(tooTight, tooTight.scenarios().policyGraph().isPresent() ? settings.withStrategy() : settings)
                .outcome();
        // Along a path, the last outcomes are the nearest to the failure.
        Set<String> names = Variants.blamed(withUncertainty(outcome.conflicts(), tooTight.core()));
        return outcome.status() != Status.INFEASIBLE
                ? Optional.empty()
                : Optional.of(names.stream()
                        .skip(Math.max(0, names.size() - MOST_CAUSES))
                        .map(diagnosis.labels::of)
                        .toList());
    }

    /** Leaves out a scenario that only lends its copy of constraints which are alike in all. */
    private static List<Conflict> withUncertainty(List<Conflict> conflicts, Core core) {
        Set<String> uncertain = new HashSet<>();
        for (RandomEntry entry : core.entries()) {
            if (!entry.inObjective() && (entry.row() < 0 || AuxiliaryNames.isUnwritten(name(entry, core.linear())))) {
                // No conflict names this place.
                return conflicts;
            } else if (!entry.inObjective()) {
                uncertain.add(name(entry, core.linear()));
            }
        }
        return conflicts.stream()
                .filter(conflict -> !Collections.disjoint(conflict.constraints(), uncertain))
                .toList();
    }

    private static String name(RandomEntry limit, LinearProgram linear) {
        return limit.row() >= 0 ? linear.rowName(limit.row()) : linear.columnName(limit.column());
    }
}
