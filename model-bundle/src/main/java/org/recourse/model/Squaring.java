package org.recourse.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.program.Sense;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.model.random.Operation;
import org.recourse.model.random.StageWeights;
import org.recourse.model.reading.Origins;
import org.recourse.model.reading.QuadraticForm;
import org.recourse.model.text.Magnitudes;

/**
 * Puts squares of single variables in place of each objective's products, as engines take them. A square that the user
 * wrote stays one, unless other products need it to be convex. Like kinks, none goes into the first stage.
 */
final class Squaring {
    final Map<Variable, Double> curvatures = new HashMap<>();

    private final Straightening straight;
    private final Linearizer linearizer;

    /** Changes the stages of a straightened model. */
    Squaring(Straightening straight, Linearizer linearizer, StageWeights weights, Origins origins) {
        this.straight = straight;
        this.linearizer = linearizer;
        for (int stage = 0, objectives = 0; stage < straight.stages.size(); stage++) {
            StageRecipe recipe = straight.stages.get(stage);
            int number = recipe.sense() == null ? -1 : objectives++;
            if (recipe.objective().isQuadratic) {
                new Objective(stage, weights.of(stage), message -> origins.faultAtObjective(number, message)).rewrite();
            }
        }
    }

    /** A formula with certain coefficients, multiplied out. */
    private record Affine(Map<Variable, Double> terms, Expression constant) {}

    private final class Objective {
        private final int written;
        private final int stage;
        private final double stageWeight;
        private final Function<String, InputException> fault;
        private final StageRecipe recipe;
        private final Sense sense;
        private final QuadraticForm<Variable> form = new QuadraticForm<>();
        private final List<Expression> linearTerms = new ArrayList<>();

        Objective(int written, double stageWeight, Function<String, InputException> fault) {
            this.written = written;
            this.stageWeight = stageWeight;
            this.fault = fault;
            stage = Math.max(1, written);
            recipe = straight.stages.get(written);
            sense = Objects.requireNonNull(recipe.sense());
            linearTerms.add(recipe.objective());
        }

        void rewrite() {
            Map<Variable, Tape.Operand> products =
                    linearizer.products(recipe.objective().times(sense.sign()));
            products.values().removeIf(weight -> weight.is(0));
            boolean areSquares =
                    products.entrySet().stream().allMatch(term -> isSquare(term.getKey(), term.getValue()));
            products.forEach((variable, weight) -> {
                Product product = productOf(variable);
                boolean isExpanded = !areSquares
                        && !product.first().mayErr
                        && weight.isConstant()
                        && expand(product, weight.constant());
                if (!isExpanded && isSquare(variable, weight)) {
                    addSquare(product.first(), weight);
                } else if (!isExpanded) {
                    throw fault.apply(
                            product.isSquare() && weight.isConstant()
                                    ? QuadraticForm.notConvex(
                                            Objects.requireNonNull(product.first().variable).name, sense)
                                    : "A product of two different formulas needs certain coefficients, and"
                                            + " no max, min or abs."
                                            + " Write it as squares, such as (price * x - y) ^ 2.");
                }
            });
            form.squares(variable -> fault.apply(QuadraticForm.notConvex(variable.name(), sense)))
                    .forEach(square -> addSquare(
                            square.single()
                                    .map(Expression.class::cast)
                                    .orElseGet(() -> Expression.sum(
                                            square.terms().entrySet(),
                                            term -> term.getKey().times(term.getValue()))),
                            Tape.Operand.of(square.weight())));
            straight.stages.set(
                    written,
                    new StageRecipe(
                            recipe.variables(),
                            recipe.uncertain(),
                            recipe.constraints(),
                            sense,
                            Expression.sum(linearTerms)));
        }

        /** Multiplies a product out, and returns false if it has uncertain coefficients. */
        private boolean expand(Product product, double weight) {
            Affine first = affine(product.first());
            Affine second = affine(product.second());
            if (first == null || second == null) {
                return false;
            }
            first.terms.forEach(
                    (one, factor) -> second.terms.forEach((other, by) -> form.add(one, other, weight * factor * by)));
            linearTerms.add(first.constant
                    .times(product.second())
                    .plus(second.constant.times(product.first().minus(first.constant)))
                    .times(sense.sign() * weight));
            return true;
        }

        private @Nullable Affine affine(Expression formula) {
            Map<Variable, Double> terms = new LinkedHashMap<>();
            Tape.Operand constant = linearizer.expand(
                    formula,
                    (variable, factor) -> terms.put(variable, factor.isConstant() ? factor.constant() : Double.NaN));
            return terms.containsValue(Double.NaN)
                    ? null
                    : new Affine(terms, linearizer.formula(constant, formula.symbol(), stage));
        }

        /** An uncertain weight goes into the square, by its root. */
        private void addSquare(Expression base, Tape.Operand weight) {
            double curvature = 2 * stageWeight * (weight.isConstant() ? weight.constant() : 1);
            if (!(curvature < Tolerance.TOO_LARGE)) {
                throw fault.apply("The weight of a square is undefined or too large. " + Magnitudes.REMEDY);
            }
            if (weight.isConstant()
                    && base instanceof Variable own
                    && own.definition == null
                    && own.symbol().stage == stage) {
                curvatures.merge(own, curvature, Double::sum);
                return;
            }
            int side = base instanceof Variable own && own.definition instanceof Kink kink && kink.keepsItsSign()
                    ? kink.side()
                    : 0;
            Expression scaled = weight.isConstant()
                    ? base
                    : linearizer
                            .formula(
                                    linearizer.tape.apply(Operation.SQRT, weight, Tape.Operand.ZERO),
                                    base.symbol(),
                                    stage)
                            .times(base);
            Variable copy = Kink.copy("square", side, scaled, stage);
            straight.add(copy, stage);
            curvatures.put(copy, curvature);
        }
    }

    private static boolean isSquare(Variable variable, Tape.Operand weight) {
        return productOf(variable).isSquare() && !(weight.isConstant() && weight.constant() < 0);
    }

    private static Product productOf(Variable variable) {
        return (Product) Objects.requireNonNull(variable.definition);
    }
}
