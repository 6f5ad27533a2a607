package org.recourse.model.language;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.Scenario;
import org.recourse.model.Uncertain;
import org.recourse.model.Uncertainty;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Reading;
import org.recourse.model.syntax.Node;
import org.recourse.model.syntax.Parser;
import org.recourse.model.syntax.Statement;
import org.recourse.model.syntax.Token;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/** Reads a {@code .dist} file, whose statements are independent unless their arguments name uncertain values. */
public final class DistributionFile {
    private static final int MOST_WARNINGS = 5;
    private static final Map<String, List<String>> ARGUMENTS = new TreeMap<>(Map.of(
            "normal", List.of("mean", "sd"),
            "lognormal", List.of("mean of the logarithm", "sd of the logarithm"),
            "uniform", List.of("low", "high"),
            "triangular", List.of("low", "mode", "high"),
            "gamma", List.of("shape", "scale"),
            "beta", List.of("alpha", "beta"),
            "poisson", List.of("mean"),
            "discrete", List.of("[values]", "[probabilities]"),
            "mvnormal", List.of("[means]", "[[covariances]]")));

    private final Scope scope;
    private final Evaluator evaluator;
    private final Reading reading;
    private final Map<String, Integer> lines = new HashMap<>();
    private final Set<Token> warned = new HashSet<>();
    private final Lists lists;
    private final Chain chain;
    private final Lists chainLists;

    /** The distributions in order. Whether a discrete one is independent is known only at the end. */
    private final List<Supplier<Optional<Uncertainty>>> parts = new ArrayList<>();

    private DistributionFile(Scope scope, Consumer<String> warnings) {
        this.scope = scope;
        reading = Reading.of(warnings);
        evaluator = new Evaluator(scope, (value, use) -> {
            throw use.fault("Only the arguments of a discrete distribution can depend on an uncertain value."
                    + " State other dependence as arithmetic in the model, with let.");
        });
        lists = new Lists(evaluator);
        chain = new Chain(scope);
        chainLists = new Lists(new Evaluator(scope, chain::outcomeOf));
    }

    /** Reads a file for a model that was built in Java, which has names but no sets. */
    public static Uncertainty read(
            Path file, List<Uncertain> uncertain, Map<String, Double> parameters, Consumer<String> warnings) {
        Scope scope = new Scope();
        uncertain.forEach(value -> declare(scope, Statement.Kind.UNCERTAIN, value.name(), value));
        parameters.forEach((name, value) -> declare(scope, Statement.Kind.PARAMETER, name, value));
        return read(file, scope, warnings);
    }

    static Uncertainty read(Path file, Scope scope, Consumer<String> warnings) {
        DistributionFile reader = new DistributionFile(scope, warnings);
        List<Statement> statements = Parser.distributions(file);
        if (statements.isEmpty()) {
            throw TextInput.fault(file, 1, "The file has no distribution. Write one like: demand ~ normal(100, 15)");
        }
        statements.stream()
                .flatMap(statement -> GroupedDigits.warning(statement.parts().get(0)).stream())
                .limit(MOST_WARNINGS)
                .forEach(warnings);
        statements.forEach(reader::add);

        if (!reader.chain.links.isEmpty()) {
            reader.reading.chains().add(reader.chain.links);
        }
        return Uncertainty.independent(
                reader.parts.stream().flatMap(part -> part.get().stream()).toArray(Uncertainty[]::new));
    }

    private static void declare(Scope scope, Statement.Kind kind, String fullName, Object value) {
        String name = IndexedName.stem(fullName);
        String key = name.equals(fullName) ? "" : fullName.substring(name.length() + 1, fullName.length() - 1);
        scope.families
                .computeIfAbsent(name, absent -> new Family(name, kind, new LinkedHashMap<>()))
                .values()
                .put(key, value);
        scope.members.addAll(Arrays.asList(key.split(",", -1)));
    }

    private void add(Statement statement) {
        Node call = statement.parts().get(0);
        List<String> expected = call.kind() == Node.Kind.CALL ? ARGUMENTS.get(call.name()) : null;
        if (expected == null) {
            throw call.fault(
                    "Expected a distribution with its arguments." + Messages.suggestion(call.name(), ARGUMENTS.keySet())
                            + " Use one of " + String.join(", ", ARGUMENTS.keySet()) + ".");
        }
        boolean discrete = call.name().equals("discrete");
        int given = call.children().size();
        if (given != expected.size() && !(discrete && given == 1)) {
            throw call.fault("The number of arguments is wrong. Write " + call.name() + "("
                    + String.join(", ", expected) + "), with a point before any decimals.");
        }
        List<Node> loop = statement.parts().get(1).children();
        boolean isJoint = call.name().equals("mvnormal") || (discrete && Lists.isMatrix(call.child(0)));
        evaluator.sets.foresee(loop, List.of(), size -> {});
        evaluator.sets.forEach(loop, tuple -> {
            List<Uncertain> values = new ArrayList<>();
            for (Node target : statement.heads()) {
                forEachValue(target, isJoint ? values::add : value -> add(call, List.of(value), false));
            }
            if (!values.isEmpty()) {
                add(call, values, true);
            }
        });
    }

    private void add(Node call, List<Uncertain> values, boolean isJoint) {
        if (call.name().equals("discrete")) {
            Chain.Discrete discrete = chain.add(values, call, () -> table(call, values, isJoint));
            parts.add(() -> Optional.ofNullable(discrete.table).map(table -> independent(values, table)));
        } else if (values.stream()
                .anyMatch(value -> !evaluator.choices.wordsOf(value).isEmpty()
                        || scope.origins.glossary().numbers.containsKey(IndexedName.stem(value.name())))) {
            throw call.fault(
                    "This value is declared in a set. Use discrete, with a list of its members and one of their"
                            + " probabilities.");
        } else {
            Uncertainty part = isJoint ? multivariateNormal(call, values) : single(call, values.get(0));
            parts.add(() -> Optional.of(part));
        }
    }

    private void forEachValue(Node target, Consumer<Uncertain> action) {
        if (target.kind() != Node.Kind.REFERENCE) {
            throw target.fault("Expected an uncertain value. Write it like demand, yield[wheat] or (price, demand).");
        }
        Family family = scope.families.get(target.name());
        if (family == null || family.kind() != Statement.Kind.UNCERTAIN) {
            List<String> known = scope.families.values().stream()
                    .filter(other -> other.kind() == Statement.Kind.UNCERTAIN)
                    .map(Family::name)
                    .toList();
            throw target.fault(target.token().quoted() + " is not an uncertain value of the model."
                    + Messages.suggestion(target.name(), known) + " Correct the name, or declare it uncertain.");
        }
        Consumer<String> visit = key -> {
            if (!(family.values().get(key) instanceof Uncertain value)) {
                throw scope.missing(target, family, key);
            }
            Integer earlier = lines.put(value.name(), target.token().line());
            if (earlier != null) {
                throw target.fault(Messages.quote(value.name()) + " has a distribution on line " + earlier
                        + " already. Keep one.");
            }
            reading.origins().uncertain(value.name(), outcome -> target.token().place());
            action.accept(value);
        };
        if (target.isBareName()) {
            family.values().keySet().forEach(visit);
        } else {
            evaluator.sets.foresee(target.children(), List.of(), size -> {});
            evaluator.sets.forEach(target.children(), tuple -> visit.accept(Members.key(tuple)));
        }
    }

    private Uncertainty single(Node call, Uncertain value) {
        double[] numbers = call.children().stream().mapToDouble(lists::finite).toArray();
        return call.token().blame(() -> switch (call.name()) {
            case "normal" -> Uncertainty.normal(value, numbers[0], numbers[1]);
            case "lognormal" -> Uncertainty.lognormal(value, numbers[0], numbers[1]);
            case "uniform" -> Uncertainty.uniform(value, numbers[0], numbers[1]);
            case "triangular" -> Uncertainty.triangular(value, numbers[0], numbers[1], numbers[2]);
            case "gamma" -> Uncertainty.gamma(value, numbers[0], numbers[1]);
            case "beta" -> Uncertainty.beta(value, numbers[0], numbers[1]);
            default -> Uncertainty.poisson(value, numbers[0]);
        });
    }

    private Uncertainty multivariateNormal(Node call, List<Uncertain> values) {
        double[] mean = lists.vector(call.child(0));
        double[][] covariance = lists.matrix(call.child(1));
        return call.token().blame(() -> Uncertainty.multivariateNormal(values, mean, covariance));
    }

    private Chain.Table table(Node call, List<Uncertain> values, boolean isJoint) {
        int width = values.size();
        double[][] outcomes = chainLists
                .map(call.child(0), item -> {
                    Iterator<Uncertain> owners = values.iterator();
                    Function<Node, Double> next =
                            part -> owners.hasNext() ? chainLists.outcome(part, owners.next()) : 0;
                    double[] outcome = (isJoint ? chainLists.map(item, next) : List.of(next.apply(item)))
                            .stream().mapToDouble(Double::doubleValue).toArray();
                    if (outcome.length != width) {
                        throw item.fault("This outcome has " + outcome.length + " numbers for " + width
                                + " uncertain values. Give one for each.");
                    }
                    return outcome;
                })
                .toArray(double[][]::new);
        return new Chain.Table(
                outcomes,
                call.children().size() == 1
                        ? Probabilities.equal(outcomes.length)
                        : probabilities(call.child(1), outcomes.length));
    }

    private Uncertainty independent(List<Uncertain> values, Chain.Table table) {
        reading.weigh(values.stream().map(Uncertain::name).toList(), table.probabilities());
        List<Scenario> scenarios = new ArrayList<>();
        for (int outcome = 0; outcome < table.outcomes().length; outcome++) {
            Scenario scenario = Scenario.named("S" + (outcome + 1))
                    .withProbability(table.probabilities().of(outcome));
            for (int member = 0; member < values.size(); member++) {
                scenario = scenario.with(values.get(member), table.outcomes()[outcome][member]);
            }
            scenarios.add(scenario);
        }
        return Uncertainty.scenarios(scenarios);
    }

    private Probabilities probabilities(Node list, int count) {
        double[] given = chainLists.vector(list);
        if (given.length != count || Arrays.stream(given).anyMatch(probability -> probability < 0)) {
            throw list.fault("These are not " + count + " probabilities. Give one from 0 to 1 for each outcome.");
        }
        // A chain cannot take probabilities as written, so that is not offered for it.
        SumRule rule = chain.isAssuming() && reading.rule() == SumRule.UNSTATED ? SumRule.NEAR_ONE : reading.rule();
        return rule.apply(given, "the outcomes", list::fault, warning -> {
            if (warned.add(list.token())) {
                reading.accept(list.token().located(warning));
            }
        });
    }
}
