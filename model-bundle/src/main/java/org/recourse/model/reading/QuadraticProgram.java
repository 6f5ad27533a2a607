package org.recourse.model.reading;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Sense;
import org.recourse.internal.scenarios.CoreEditor;
import org.recourse.model.random.IndependentFactors;
import org.recourse.model.text.Messages;

/**
 * A program as a file gives it: a linear one, and products of its columns in the objective.
 *
 * @param products by the columns' names
 * @param fault puts the place of the products before a message
 */
public record QuadraticProgram(
        LinearProgram linear, QuadraticForm<String> products, Function<String, InputException> fault) {

    /** Returns the problem with one stage. Its squares get a second. */
    public Problem problem(String name, Path file) {
        Core core = addTo(Core.deterministic(name, linear), stage -> 1);
        String origin = Messages.printable(file.toString());
        return new Problem(
                core, new IndependentFactors(origin, List.of(), 0, core.stages().size()));
    }

    /** Returns a core over the same columns with the products in it, each times the weight of its latest stage. */
    public Core addTo(Core core, IntToDoubleFunction stageWeight) {
        if (products.isEmpty()) {
            return core;
        }
        Map<String, Integer> columns = new HashMap<>();
        IntStream.range(0, core.linear().columnCount())
                .forEach(k -> columns.put(core.linear().columnName(k), k));
        QuadraticForm<Integer> weighted = new QuadraticForm<>();
        products.forEach((firstName, secondName, coefficient) -> {
            int first = Objects.requireNonNull(columns.get(firstName));
            int second = Objects.requireNonNull(columns.get(secondName));
            weighted.add(
                    first,
                    second,
                    coefficient * stageWeight.applyAsDouble(core.stageOfColumn(Math.max(first, second))));
        });
        return withSquares(core, weighted, (stage, message) -> fault.apply(message))
                .build();
    }

    /** Starts a core with products in its objective. A square of the first stage's columns goes into the second. */
    public static CoreEditor withSquares(
            Core core, QuadraticForm<Integer> products, BiFunction<Integer, String, InputException> faultInStage) {
        Sense sense = core.linear().sense();
        QuadraticForm<Integer> costs = new QuadraticForm<>();
        products.forEach((first, second, coefficient) -> costs.add(first, second, sense.sign() * coefficient));
        CoreEditor editor = new CoreEditor(core);
        for (QuadraticForm.Square<Integer> square : costs.squares(column -> faultInStage.apply(
                core.stageOfColumn(column),
                QuadraticForm.notConvex(core.linear().columnName(column), sense)))) {
            int stage = core.stageOfColumn(Collections.max(square.terms().keySet()));
            int column = square.single()
                    .filter(any -> stage > 0)
                    .orElseGet(() -> editor.addSum(Math.max(1, stage), "square", square.terms()));
            editor.builder.curvature(column, 2 * square.weight());
        }
        return editor;
    }
}
