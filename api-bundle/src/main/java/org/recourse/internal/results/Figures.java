package org.recourse.internal.results;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.recourse.api.Result;
import org.recourse.api.SolveException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.internal.outline.Outline;
import org.recourse.internal.scenarios.Absences;

/** A result's numbers along every scenario's path, or those of the first stage alone. One that is unknown is NaN. */
public final class Figures {
    /** The heap that is allowed for the figures of one column or row in one scenario. */
    private static final int PLACE_BYTES = 100;

    final Solution solution;
    final List<Solution.Path> paths;

    private final boolean hasScenarios;
    private final Margins margins;

    /** The first two are by column, the next two by row. */
    public enum Kind {
        VALUE,
        REDUCED_COST,
        SLACK,
        DUAL,
        FORMULA,
        STAGE_COST
    }

    private Figures(Solution solution, List<Solution.Path> later) {
        this.solution = solution;
        hasScenarios = !later.isEmpty();
        paths = hasScenarios ? later : List.of(solution.firstStage());
        margins = new Margins(solution, paths);
        blankWhatIsAbsent();
    }

    /** Takes a result that has a decision. */
    public static Figures ofFirstStage(Result result) {
        return new Figures(new Solution(result, true), List.of());
    }

    /** Solves each scenario once more, unless the later stages have more than so many columns and rows in all. */
    public static Figures of(Result result, long mostPlaces, Consumer<String> warnings) {
        Solution solution = new Solution(result, true);
        long most = Math.min(mostPlaces, Runtime.getRuntime().maxMemory() / PLACE_BYTES);
        return new Figures(solution, later(solution, most, warnings));
    }

    public Program program() {
        return solution.program;
    }

    /** Returns what the figures of a kind belong to, in the core's order. */
    public List<String> names(Kind kind) {
        LinearProgram linear = program().core().linear();
        return switch (kind) {
            case VALUE, REDUCED_COST ->
                IntStream.range(0, linear.columnCount())
                        .mapToObj(linear::columnName)
                        .toList();
            case SLACK, DUAL ->
                IntStream.range(0, linear.rowCount()).mapToObj(linear::rowName).toList();
            case FORMULA ->
                solution.formulas.stream().map(Outline.Formula::name).toList();
            case STAGE_COST ->
                program().core().stages().stream().map(Stage::name).toList();
        };
    }

    /** Returns the places among those names that belong to the first stage. */
    public List<Integer> firstStagePlaces(Kind kind) {
        Stage first = program().core().stages().get(0);
        IntStream places = switch (kind) {
            case VALUE, REDUCED_COST -> IntStream.range(0, first.endColumn());
            case SLACK, DUAL -> IntStream.range(0, first.endRow());
            case FORMULA ->
                IntStream.range(0, solution.formulas.size())
                        .filter(k -> solution.formulas.get(k).stage() == 0);
            case STAGE_COST -> IntStream.of(0);
        };
        return places.boxed().toList();
    }

    public boolean hasScenarios() {
        return hasScenarios;
    }

    /** Returns the figures of a kind in the core's order. Without scenarios, ask for 0. Nobody changes the array. */
    public double[] in(int scenario, Kind kind) {
        Solution.Path path = paths.get(scenario);
        return switch (kind) {
            case VALUE -> path.values();
            case REDUCED_COST -> margins.reducedCosts[scenario];
            case SLACK -> margins.slacks[scenario];
            case DUAL -> path.duals();
            case FORMULA -> path.figures().formulas();
            case STAGE_COST -> path.figures().stageCosts();
        };
    }

    private void blankWhatIsAbsent() {
        for (Solution.Path path : hasScenarios ? paths : List.<Solution.Path>of()) {
            Absences.Absent absent = Absences.in(solution.program.scenarios(), path.scenario());
            int firstLater = solution.program.core().stages().get(0).endColumn();
            for (Kind kind : List.of(Kind.VALUE, Kind.REDUCED_COST)) {
                absent.columns().stream()
                        .filter(column -> column >= firstLater)
                        .forEach(column -> in(path.scenario(), kind)[column] = Double.NaN);
            }
            for (Kind kind : List.of(Kind.SLACK, Kind.DUAL)) {
                absent.rows().stream().forEach(row -> in(path.scenario(), kind)[row] = Double.NaN);
            }
        }
    }

    private static List<Solution.Path> later(Solution solution, long mostPlaces, Consumer<String> warnings) {
        if (!solution.hasPaths()) {
            if (solution.stageCount > 1) {
                warnings.accept(Breakdowns.FIRST_STAGE_ONLY);
            }
            return List.of();
        }
        LinearProgram linear = solution.program.core().linear();
        int count = solution.program.scenarios().count();
        long each = (long) linear.columnCount()
                + linear.rowCount()
                + solution.formulas.size()
                + solution.program.stageCount();
        if (count * each > mostPlaces) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "The tables hold only the first stage. With the scenarios they would have %,d rows, and the"
                            + " limit is %,d. Use fewer scenarios, or --save-recourse, which has no limit.",
                    count * each,
                    mostPlaces));
            return List.of();
        }
        try {
            return IntStream.range(0, count).mapToObj(solution::in).toList();
        } catch (SolveException failure) {
            warnings.accept(Breakdowns.unsolved(failure));
            return List.of();
        }
    }
}
