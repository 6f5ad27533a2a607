package org.recourse.model.sof;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.recourse.api.InputException;
import org.recourse.api.program.Sense;
import org.recourse.model.reading.Json;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/** A subproblem as the file gives it: a MathOptFormat model, some of whose variables are states or random. */
final class Subproblem {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Json source;
    final Map<String, Variable> variables = new LinkedHashMap<>();
    final Map<String, State> states = new LinkedHashMap<>();
    final Set<Variable> random = new LinkedHashSet<>();
    final List<Row> rows = new ArrayList<>();
    final List<Term> objective;

    /** Absent if any feasible point will do. */
    final Optional<Sense> sense;

    /** A variable, with what the constraints on it alone say. */
    static final class Variable {
        final String name;
        double lower = -INFINITY;
        double upper = INFINITY;
        boolean integer;

        Variable(String name) {
            this.name = name;
        }

        boolean isFree() {
            return lower == -INFINITY && upper == INFINITY && !integer;
        }

        /** Returns the number at which this variable is to be fixed. */
        double admit(Json given) {
            double value = given.limit();
            if (value < lower || value > upper || (integer && value != Math.rint(value))) {
                throw given.fault("This value breaks the constraints on the variable " + Messages.quote(name)
                        + ". Correct it, or remove them.");
            }
            return given.number();
        }
    }

    record State(Variable in, Variable out, Json source) {}

    /** A number times up to two variables. */
    record Term(double coefficient, List<Variable> factors) {}

    /** A constraint, whose name may be empty. */
    record Row(String name, List<Term> terms, double lower, double upper) {}

    Subproblem(Json source) {
        this.source = source.only("state_variables", "random_variables", "subproblem");
        Json model = source.get("subproblem");
        for (Json variable : model.get("variables").items()) {
            String name = variable.get("name").text();
            if (variables.put(name, new Variable(name)) != null) {
                throw variable.fault("There is a variable " + Messages.quote(name) + " already. Rename one.");
            }
        }
        source.find("random_variables").ifPresent(names -> names.items().forEach(name -> random.add(variable(name))));
        Set<Variable> fixed = new HashSet<>(random);
        source.get("state_variables").members().forEach((name, pair) -> {
            State state = new State(variable(pair.get("in")), variable(pair.get("out")), pair);
            if (!fixed.add(state.in)) {
                throw pair.fault("The variable " + Messages.quote(state.in.name)
                        + " is random, or takes in another state. Give this state a variable of its own.");
            }
            states.put(name, state);
        });
        Json goal = model.get("objective");
        sense = switch (goal.get("sense").text()) {
            case "min" -> Optional.of(Sense.MINIMIZE);
            case "max" -> Optional.of(Sense.MAXIMIZE);
            case "feasibility" -> Optional.empty();
            default -> throw goal.get("sense").fault("This sense is unknown. Use min, max or feasibility.");
        };
        objective = sense.isEmpty() ? List.of() : scalar(goal.get("function"), true);
        model.get("constraints").items().forEach(this::addConstraint);
    }

    private Subproblem(Json root, Set<String> stateNames) {
        source = root;
        objective = List.of();
        sense = Optional.empty();
        for (String name : stateNames) {
            Variable variable = new Variable(name);
            variables.put(name, variable);
            states.put(name, new State(variable, variable, root));
        }
    }

    /** Returns the subproblem that only passes the initial states on. */
    static Subproblem ofRoot(Json root) {
        return new Subproblem(root, root.get("state_variables").members().keySet());
    }

    private void addConstraint(Json constraint) {
        Json function = constraint.get("function");
        Json set = constraint.get("set");
        String name = constraint.find("name").map(Json::text).orElse("");
        String type = set.get("type").text();
        boolean isVariable = function.get("type").is("Variable");
        if (isVariable && (type.equals("Integer") || type.equals("ZeroOne"))) {
            Variable variable = variable(function.get("name"));
            variable.integer = true;
            restrict(variable, type.equals("Integer") ? new double[] {-INFINITY, INFINITY} : new double[] {0, 1});
            return;
        }
        double[] limits = limits(set);
        if (isVariable) {
            restrict(variable(function.get("name")), limits);
        } else if (function.get("type").text().startsWith("Vector")) {
            List<List<Term>> parts = vector(function);
            for (int k = 0; k < parts.size(); k++) {
                String own = name.isEmpty() ? "" : name + "[" + (k + 1) + "]";
                rows.add(new Row(own, parts.get(k), limits[0], limits[1]));
            }
        } else {
            rows.add(new Row(name, scalar(function, false), limits[0], limits[1]));
        }
    }

    private static void restrict(Variable variable, double[] limits) {
        variable.lower = Math.max(variable.lower, limits[0]);
        variable.upper = Math.min(variable.upper, limits[1]);
    }

    private static double[] limits(Json set) {
        String type = set.get("type").text();
        return switch (type) {
            case "LessThan" -> new double[] {-INFINITY, limit(set.get("upper"), 1)};
            case "GreaterThan" -> new double[] {limit(set.get("lower"), -1), INFINITY};
            case "Interval" -> new double[] {limit(set.get("lower"), -1), limit(set.get("upper"), 1)};
            case "EqualTo", "Parameter" ->
                new double[] {set.get("value").number(), set.get("value").number()};
            case "Nonnegatives" -> new double[] {0, INFINITY};
            case "Nonpositives" -> new double[] {-INFINITY, 0};
            case "Zeros" -> new double[] {0, 0};
            case "Reals" -> new double[] {-INFINITY, INFINITY};
            default ->
                throw set.fault("The set " + Messages.quote(type) + " is not supported here. Use linear constraints,"
                        + " and Integer or ZeroOne on single variables.");
        };
    }

    private static double limit(Json given, int side) {
        return side * given.limit() >= Magnitudes.INFINITY ? side * INFINITY : given.number();
    }

    private List<Term> scalar(Json function, boolean isObjective) {
        String type = function.get("type").text();
        if (type.equals("Variable")) {
            return List.of(new Term(1, List.of(variable(function.get("name")))));
        }
        boolean isQuadratic = type.equals("ScalarQuadraticFunction");
        if (!isQuadratic && !type.equals("ScalarAffineFunction")) {
            throw unsupported(function);
        }
        List<Term> terms = new ArrayList<>();
        terms.add(new Term(function.get("constant").number(), List.of()));
        function.get(isQuadratic ? "affine_terms" : "terms").items().forEach(term -> terms.add(affine(term)));
        for (Json term : isQuadratic ? function.get("quadratic_terms").items() : List.<Json>of()) {
            Variable first = variable(term.get("variable_1"));
            Variable second = variable(term.get("variable_2"));
            if (!isObjective && !random.contains(first) && !random.contains(second)) {
                throw term.fault("The product of " + Messages.quote(first.name) + " and " + Messages.quote(second.name)
                        + " is not linear. In a constraint, one factor must be among the random_variables.");
            }
            // The function is x'Qx / 2, and a term off the diagonal stands for its mirror image too.
            terms.add(new Term(
                    term.get("coefficient").number() / (first.equals(second) ? 2 : 1), List.of(first, second)));
        }
        return terms;
    }

    private List<List<Term>> vector(Json function) {
        if (function.get("type").is("VectorOfVariables")) {
            return function.get("variables").items().stream()
                    .map(name -> List.of(new Term(1, List.of(variable(name)))))
                    .toList();
        } else if (!function.get("type").is("VectorAffineFunction")) {
            throw unsupported(function);
        }
        List<List<Term>> parts = new ArrayList<>();
        for (Json constant : function.get("constants").items()) {
            parts.add(new ArrayList<>(List.of(new Term(constant.number(), List.of()))));
        }
        for (Json term : function.get("terms").items()) {
            double index = term.get("output_index").number();
            if (index < 1 || index > parts.size() || index != Math.rint(index)) {
                throw term.fault(
                        "The output_index has no constant. Use a whole number from 1 to " + parts.size() + ".");
            }
            parts.get((int) index - 1).add(affine(term.get("scalar_term")));
        }
        return parts;
    }

    private Term affine(Json term) {
        return new Term(term.get("coefficient").number(), List.of(variable(term.get("variable"))));
    }

    private Variable variable(Json name) {
        Variable variable = variables.get(name.text());
        if (variable == null) {
            throw name.fault("The subproblem has no variable " + Messages.quote(name.text()) + "."
                    + Messages.suggestion(name.text(), variables.keySet()) + " List it under 'variables'.");
        }
        return variable;
    }

    private static InputException unsupported(Json function) {
        return function.fault("The function "
                + Messages.quote(function.get("type").text()) + " is not supported here. Use a ScalarAffineFunction.");
    }
}
