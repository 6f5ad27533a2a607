package org.recourse.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Core;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.Scenarios;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.outline.Outline;
import org.recourse.model.reading.Glossary;
import org.recourse.model.reading.Origins;

/**
 * What a solved model can be asked for. It does not keep the constraints in memory.
 *
 * @param objectives each stage's part of the program's objective
 * @param statistics the variables that stand for the core's
 * @param outcomes those of the model's uncertain values, if its paths are listed
 */
record ModelOutline(
        List<Expression> objectives,
        List<Variable> statistics,
        Map<String, Double> parameters,
        List<Uncertain> uncertain,
        Glossary glossary,
        boolean hasEmptySecondStage,
        @Nullable Scenarios outcomes)
        implements Outline {

    ModelOutline(
            List<StageRecipe> stages,
            List<Variable> statistics,
            Map<String, Double> parameters,
            Binding binding,
            Origins origins) {
        this(
                StageRecipe.objectives(stages, binding.costWeights()),
                statistics,
                parameters,
                binding.uncertain(),
                origins.glossary(),
                stages.size() == 2 && stages.get(1).equals(Straightening.ROOM),
                null);
    }

    ModelOutline over(Scenarios listed) {
        return new ModelOutline(objectives, statistics, parameters, uncertain, glossary, hasEmptySecondStage, listed);
    }

    @Override
    public boolean defersCosts() {
        return objectives.get(0).isKinked;
    }

    /** Returns the named formulas, in the glossary's order. */
    List<Expression> named() {
        return glossary.formulas.values().stream()
                .map(value -> value instanceof Expression formula ? formula : Expression.of((Double) value))
                .toList();
    }

    @Override
    public Set<Path> tables() {
        return glossary.tables;
    }

    @Override
    public List<String> tableLayouts() {
        return glossary.layouts;
    }

    @Override
    public List<Formula> formulas() {
        List<Formula> formulas = new ArrayList<>();
        Iterator<String> names = glossary.formulas.keySet().iterator();
        named().forEach(formula -> formulas.add(new Formula(names.next(), Valuation.stageOf(formula))));
        return formulas;
    }

    @Override
    public Calculator calculator(Core core) {
        return new Valuation(this, core);
    }

    @Override
    public List<String> headings(String family, boolean ofConstraints) {
        return (ofConstraints ? glossary.constraintHeadings : glossary.valueHeadings).getOrDefault(family, List.of());
    }

    @Override
    public Set<String> membersWithCommas() {
        return glossary.membersWithCommas;
    }

    @Override
    public Labels labels() {
        return new Labels(
                glossary.title, glossary.labels, glossary.units, glossary.sets, this::memberLabels, glossary.words);
    }

    private List<Map<String, String>> memberLabels(String family) {
        List<String> indices = headings(family, !glossary.valueHeadings.containsKey(family));
        List<Map<String, String>> labels = glossary.memberLabels.isEmpty()
                ? List.of()
                : indices.stream().map(glossary::labelsUnder).toList();
        return labels.stream().allMatch(Map::isEmpty) ? List.of() : labels;
    }

    @Override
    public Map<String, Double> uncertainIn(int scenario) {
        Map<String, Double> named = new LinkedHashMap<>();
        if (outcomes != null) {
            double[] values = new double[uncertain.size()];
            outcomes.values(scenario, values);
            uncertain.forEach(value -> named.put(value.name(), values[named.size()]));
        }
        return named;
    }

    @Override
    public Outline restrictedTo(int[] chosen) {
        return outcomes == null
                ? this
                : over(new DerivedScenarios(outcomes) {
                    @Override
                    protected int sourceOf(int scenario) {
                        return chosen[scenario];
                    }
                });
    }
}
