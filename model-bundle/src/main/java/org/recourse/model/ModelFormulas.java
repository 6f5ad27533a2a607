package org.recourse.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.recourse.api.program.Sense;
import org.recourse.model.random.StageWeights;
import org.recourse.model.reading.Glossary;
import org.recourse.model.reading.Origins;

/**
 * What a solved model can be asked for. It does not keep the constraints in memory.
 *
 * @param objectives each stage's part of the program's objective
 */
record ModelFormulas(
        List<Expression> objectives,
        Map<String, Double> parameters,
        List<Uncertain> uncertain,
        Glossary glossary,
        boolean hasEmptySecondStage) {
    ModelFormulas(List<StageRecipe> stages, Map<String, Double> parameters, Binding binding, Origins origins) {
        this(
                objectives(stages, binding.costWeights()),
                parameters,
                binding.uncertain(),
                origins.glossary(),
                stages.size() == 2 && stages.get(1).equals(Straightening.ROOM));
    }

    /** Returns the named formulas, in the glossary's order. */
    List<Expression> named() {
        return glossary.formulas.values().stream()
                .map(value -> value instanceof Expression formula ? formula : Expression.of((Double) value))
                .toList();
    }

    private static List<Expression> objectives(List<StageRecipe> stages, StageWeights weights) {
        Sense sense = stages.stream()
                .map(StageRecipe::sense)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Sense.MINIMIZE);
        List<Expression> objectives = new ArrayList<>();
        for (StageRecipe stage : stages) {
            objectives.add(stage.objective().times((stage.sense() == sense ? 1 : -1) * weights.of(objectives.size())));
        }
        return objectives;
    }
}
