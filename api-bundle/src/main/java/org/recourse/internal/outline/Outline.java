package org.recourse.internal.outline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;

/** What a model says and its core does not: its named formulas, each stage's objective, and its indices' names. */
public interface Outline {
    /** Scenarios, or a distribution, that may know their model. */
    interface Bearer {
        Optional<Outline> outline();
    }

    /** A named formula, and the stage, counted from 0, in which its value becomes known. */
    record Formula(String name, int stage) {}

    /**
     * The values at one point. What a point of the first stage leaves open is NaN.
     *
     * @param stageCosts in the program's sense, so that they add up to its objective
     */
    record Figures(double[] formulas, double[] stageCosts) {}

    /** Computes figures, for one thread. */
    interface Calculator {
        /** Takes the values of all the core's columns in a scenario, or those of the first stage alone. */
        Figures at(int scenario, double[] point);
    }

    static Optional<Outline> of(Scenarios scenarios) {
        return scenarios instanceof Bearer bearer ? bearer.outline() : Optional.empty();
    }

    /** Leaves out the second stage that a model with one gets for its max, min, abs and quadratic terms. */
    static int writtenStages(Program program) {
        Core core = program.core();
        boolean isRoom = of(program.scenarios())
                .map(Outline::hasEmptySecondStage)
                .orElseGet(() -> program.stageCount() == 2
                        && core.entries().isEmpty()
                        && core.linear().isQuadratic()
                        && IntStream.range(
                                        core.stages().get(1).firstColumn(),
                                        core.linear().columnCount())
                                .mapToObj(core.linear()::columnName)
                                .allMatch(AuxiliaryNames::isHelper));
        return isRoom ? 1 : program.stageCount();
    }

    /** Returns whether the first stage's objective has a max, min, abs or square, which the core has in the second. */
    default boolean defersCosts() {
        return false;
    }

    default boolean hasEmptySecondStage() {
        return false;
    }

    /** Returns the files from which the model took sets and parameters. */
    default Set<Path> tables() {
        return Set.of();
    }

    /** Says how each table of sets, parameters or scenarios was read. */
    default List<String> tableLayouts() {
        return List.of();
    }

    default Labels labels() {
        return Labels.NONE;
    }

    /** Returns the uncertain values of a listed scenario by name, or none if they are not known. */
    default Map<String, Double> uncertainIn(int scenario) {
        return Map.of();
    }

    /** Returns the outline for some of the listed scenarios, in this order. */
    default Outline restrictedTo(int[] chosen) {
        return this;
    }

    List<Formula> formulas();

    /** Scenarios that are a {@link PolicyGraph} allow only points of the first stage. */
    Calculator calculator(Core core);

    /** Returns a name for each index of a family of variables, formulas or constraints, or none if they are unknown. */
    List<String> headings(String family, boolean ofConstraints);

    /** Returns the members that have a comma, which in a name otherwise separates two indices. */
    Set<String> membersWithCommas();
}
