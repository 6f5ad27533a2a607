package org.recourse.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.model.Tape.Operand;
import org.recourse.model.random.Repetition;
import org.recourse.model.text.Messages;

/**
 * What a core needs for its stages to repeat. It has one constant and one cost for each column, and those count once.
 * So a stage of the cycle pays its constant through a column that is fixed at 1, and for a variable from before the
 * cycle through a copy of its own.
 */
final class Cycling {
    final Repetition repetition;

    private final Set<String> declared;
    private final Object owner = new Object();

    /** By stage. */
    private final Map<Integer, Variable> ones = new HashMap<>();

    private final Map<Integer, Map<Variable, Variable>> copies = new HashMap<>();

    /** Takes the stages as the user wrote them. */
    Cycling(Repetition repetition, List<StageRecipe> written) {
        this.repetition = repetition;
        declared = written.stream()
                .flatMap(stage -> stage.variables().stream())
                .map(Variable::name)
                .collect(Collectors.toSet());
    }

    /** Returns a stage with the further variables and constraints that its objective needs. */
    StageRecipe withPayers(StageRecipe recipe, int stage, Linearizer linearizer) {
        if (stage < repetition.firstStage()) {
            return recipe;
        }
        List<Variable> variables = new ArrayList<>(recipe.variables());
        List<Constraint> constraints = new ArrayList<>(recipe.constraints());
        Map<Variable, Variable> own = copies.computeIfAbsent(stage, none -> new LinkedHashMap<>());
        Operand constant = linearizer.expand(recipe.objective(), (variable, cost) -> {
            Symbol symbol = variable.symbol();
            // A kink of the first stage's variables belongs to the second.
            if (Math.max(variable.definition == null ? 0 : 1, symbol.stage) < repetition.firstStage()
                    && !own.containsKey(variable)) {
                requireNoKink(variable.definition != null);
                String name = AuxiliaryNames.PAYER + (own.size() + 1) + "[" + (stage + 1) + "]";
                Variable copy = new Variable(new Symbol(Symbol.Role.VARIABLE, name, stage, symbol.owner), Domain.FREE);
                own.put(variable, copy);
                variables.add(copy);
                constraints.add(new Constraint(name + AuxiliaryNames.EQUATION, copy.equalTo(variable)));
            }
        });
        if (!constant.is(0)) {
            Symbol one =
                    new Symbol(Symbol.Role.VARIABLE, AuxiliaryNames.PAYER + "0[" + (stage + 1) + "]", stage, owner);
            ones.put(stage, new Variable(one, Domain.FREE.atLeast(1).atMost(1)));
            variables.add(ones.get(stage));
        }
        return new StageRecipe(variables, recipe.uncertain(), constraints, recipe.sense(), recipe.objective());
    }

    /** Returns the variable that bears a stage's cost of another. */
    Variable payer(Variable variable, int stage) {
        return copies.getOrDefault(stage, Map.of()).getOrDefault(variable, variable);
    }

    /** Returns the variable that bears a stage's constant, if it needs one. */
    Optional<Variable> payerOfConstant(int stage) {
        return Optional.ofNullable(ones.get(stage));
    }

    /** Finds the columns from before the cycle that it uses, and their stand-ins. */
    PolicyGraph.Cycle cycle(LinearProgram linear, List<Stage> stages, IntStream randomlyUsed) {
        Stage first = stages.get(repetition.firstStage());
        SparseMatrix matrix = linear.matrix();
        List<Integer> columns = IntStream.concat(
                        IntStream.range(0, first.firstColumn())
                                .filter(column -> matrix.start(column) < matrix.end(column)
                                        && matrix.row(matrix.end(column) - 1) >= first.firstRow()),
                        randomlyUsed.filter(column -> column >= 0 && column < first.firstColumn()))
                .distinct()
                .boxed()
                .collect(Collectors.toList());
        List<Integer> standIns = new ArrayList<>();
        while (standIns.size() < columns.size()) {
            int standIn = standIn(columns.get(standIns.size()), linear, stages);
            standIns.add(standIn);
            if (standIn < first.firstColumn() && !columns.contains(standIn)) {
                columns.add(standIn);
            }
        }
        return new PolicyGraph.Cycle(
                repetition.firstStage(),
                columns.stream().mapToInt(Integer::intValue).toArray(),
                standIns.stream().mapToInt(Integer::intValue).toArray());
    }

    private static void requireNoKink(boolean isKink) {
        if (isKink) {
            throw new InputException("The stages that repeat take a max, min or abs of variables from before them."
                    + " Copy those into variables of each stage, with equations, and take it of the copies.");
        }
    }

    private int standIn(int column, LinearProgram linear, List<Stage> stages) {
        String name = linear.columnName(column);
        requireNoKink(AuxiliaryNames.isHelper(name));
        if (!declared.contains(name)) {
            throw new InputException("The stages that repeat use " + Messages.quote(name.replace(".kept", ""))
                    + ", a formula or an uncertain value from before them, which the next round cannot pass on. Keep"
                    + " it in a variable of each stage, with an equation.");
        }
        int stage = 0;
        while (stages.get(stage).endColumn() <= column) {
            stage++;
        }
        Stage later = stages.get(repetition.roundLater(stage, stages.size()));
        Map<String, Integer> numbers = new LinkedHashMap<>();
        IntStream.range(0, linear.columnCount())
                .filter(at -> declared.contains(linear.columnName(at)))
                .forEach(at -> numbers.put(linear.columnName(at), at));
        List<String> candidates = IntStream.range(later.firstColumn(), later.endColumn())
                .mapToObj(linear::columnName)
                .filter(numbers::containsKey)
                .toList();
        return repetition
                .standIn(name, candidates, numbers.keySet(), stages.size())
                .map(found -> Objects.requireNonNull(numbers.get(found)))
                .orElse(column);
    }
}
