package org.recourse.run;

import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Scenarios;
import java.util.stream.Collectors;
import org.recourse.api.program.Program;
import java.util.stream.Stream;
import org.recourse.internal.outline.AuxiliaryNames;
import java.util.List;
import java.util.stream.IntStream;
import java.util.Arrays;
import java.util.Optional;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.api.Settings;
import java.util.HashMap;
import java.util.Map;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Core;
import org.recourse.api.Change;
import java.util.LinkedHashMap;
import org.recourse.api.solver.Outcome;
import org.recourse.internal.numerics.Tolerance;
import java.util.Set;
import org.recourse.api.program.RandomEntry;
import java.util.ArrayList;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Finds the least loosening of limits that makes a program feasible. The {@link Elastic} program is solved on the
 * scenarios that are to blame, and its answer is tried on all, until that blames no further ones.
 */
final class LeastChange {
    /** Amounts are rounded up to this, so that they work as they are printed. */
    private static final MathContext SHOWN = new MathContext(6, RoundingMode.UP);

    /** A program with fewer matrix entries over all scenarios is taken whole. */
    private static final double SMALL = 20_000;

    /** A change is cut by this share, to see which scenarios then fail. */
    private static final double SHORTFALL = 1e-3;

    private static final int MOST_EXPLAINED = 12;
    private static final int MOST_CAUSES = 3;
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
     * Returns the limits to try, in turn: those across scenarios; all that the data give; and also the constraints
     * whose limit is 0, which mostly balance or link variables.
     */
    private static List<Elastic> candidates(Program program) {
        Core core = program.core();
        LinearProgram linear = core.linear();
        Units units = new Units(program, new Numbers(program, () -> false), () -> false);
        Map<RandomEntry, Double> largest = largestValues(program);
        Map<RandomEntry, Double> given = new LinkedHashMap<>();
        Map<RandomEntry, Double> all = new LinkedHashMap<>();
        Stream.concat(
                        IntStream.range(0, linear.rowCount())
                                .boxed()
                                .flatMap(row -> Stream.of(RandomEntry.rowLower(row), RandomEntry.rowUpper(row))),
                        IntStream.range(0, linear.columnCount())
                                .filter(column -> !linear.isBinary(column) || largest.containsKey(RandomEntry.columnUpper(column)) || largest.containsKey(RandomEntry.columnLower(column)))
                                .boxed()
                                .flatMap(k -> Stream.of(RandomEntry.columnLower(k), RandomEntry.columnUpper(k))))
                .filter(limit -> !AuxiliaryNames.isUnwritten(name(limit, linear)))
                .forEach(limit -> {
                    double size = largest.getOrDefault(limit, Math.abs(limit.valueIn(linear)));
                    double unit = limit.row() >= 0 ? units.ofRow(limit.row()) : units.ofColumn(limit.column());
                    if (Double.isFinite(size) && size > Tolerance.ACCURACY * unit) {
                        given.put(limit, size);
                        all.put(limit, size);
                    } else if (Double.isFinite(size) && limit.row() >= 0) {
                        all.put(limit, unit);
                    }
                });
        return Stream.of(Elastic.ofRows(linear, new Ties(core).acrossRows), new Elastic(given), new Elastic(all))
                .filter(elastic -> !elastic.sizes().isEmpty())
                .distinct()
                .toList();
    }

    /** Returns the largest finite size that each random entry takes. */
    private static Map<RandomEntry, Double> largestValues(Program program) {
        List<RandomEntry> entries = program.core().entries();
        double[] largest = new double[entries.size()];
        PolicyGraph.Change note =
                (entry, value) -> largest[entry] = Math.max(largest[entry], Double.isFinite(value) ? Math.abs(value) : 0);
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
        boolean isWhole = program.scenarios().pathCount() * program.core().linear().matrix().entryCount() <= SMALL;
        while (true) {
            Program few = isWhole ? program : Variants.witnesses(program, blamed);
            Outcome least = diagnosis.solve(elastic.of(few));
            if (!least.status().isSolved()) {
                return Optional.empty();
            }
            Map<RandomEntry, Double> amounts = elastic.amounts(program.core(), least.decision());
            amounts.entrySet().removeIf(each -> each.getValue() <= Tolerance.NOISE * elastic.sizes().getOrDefault(each.getKey(), 0.0));
            amounts.replaceAll((limit, amount) -> BigDecimal.valueOf(amount * (1 - Tolerance.NOISE)).round(SHOWN).doubleValue());
            int before = blamed.size();
            if (isFeasible(Elastic.loosened(program, amounts), least.decision())) {
                return Optional.of(explained(few, amounts));
            } else if (blamed.size() == before) {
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
        if (changed.stageCount() == 2 && scenarios.policyGraph().isEmpty() && changed.core().statistics().isEmpty()) {
            double[] own = Arrays.copyOf(decision, changed.core().stages().get(0).endColumn());
            Outcome tried = diagnosis.tasks.evaluate(changed, own, diagnosis.settings()).outcome();
            if (tried.hasDecision()
                    || blamed.addAll(Variants.withoutRecourse(tried, Math.max(FEWEST_ADDED, blamed.size()))
                            .mapToObj(scenarios::name)
                            .toList())) {
                return tried.hasDecision();
            }
        }
        Outcome solved = diagnosis.solve(changed);
        blamed.addAll(Variants.blamed(solved.conflicts()));
        return solved.hasDecision();
    }

    private List<Change> explained(Program few, Map<RandomEntry, Double> amounts) {
        List<Change> changes = new ArrayList<>();
        amounts.forEach((limit, amount) -> {
            Map<RandomEntry, Double> less = new HashMap<>(amounts);
            less.put(limit, amount * (1 - SHORTFALL));
            List<String> causes = changes.size() < MOST_EXPLAINED && !few.core().entries().isEmpty()
                    ? diagnosis.search(() -> Optional.of(causes(Elastic.loosened(few, less)))).orElse(List.of())
                    : List.of();
            changes.add(new Change(name(limit, few.core().linear()), limit.row() < 0, Elastic.side(limit) * amount, causes));
        });
        return List.copyOf(changes);
    }

    /** Only a solver that goes by stages knows a graph's edges by their names. */
    private List<String> causes(Program tooTight) {
        Settings settings = diagnosis.settings();
        if (!tooTight.core().statistics().isEmpty()) {
            return List.of();
        }
        Outcome outcome = diagnosis.tasks
                .solve(tooTight, tooTight.scenarios().policyGraph().isPresent() ? settings.withStrategy() : settings)
                .outcome();
        return Variants.blamed(outcome.conflicts()).stream().limit(MOST_CAUSES).map(diagnosis.labels::of).toList();
    }

    private static String name(RandomEntry limit, LinearProgram linear) {
        return limit.row() >= 0 ? linear.rowName(limit.row()) : linear.columnName(limit.column());
    }
}
