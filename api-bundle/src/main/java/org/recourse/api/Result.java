package org.recourse.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.Named;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sense;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Response;
import org.recourse.internal.results.Breakdowns;
import org.recourse.internal.results.Roundoff;
import org.recourse.internal.results.TidyTables;
import org.recourse.run.Account;
import org.recourse.run.Outcomes;
import org.recourse.run.Settlement;
import org.recourse.run.Tasks;

/**
 * What a solve found. The objective is the true expected cost of the decision over all scenarios, and the bound is
 * valid for the optimum, whatever the status. If there is an {@link #interval}, the objective is an estimate. A number
 * that is not known is NaN.
 */
public final class Result {
    private final Program program;
    private final Outcome outcome;
    private final Progress last;
    private final Account account;
    private final Settings settings;
    private final Map<String, Double> decision;
    private final Optional<Strategy> strategy;
    private final Roundoff roundoff;
    private @Nullable Costs costs;
    private @Nullable List<Change> leastChange;
    private @Nullable List<Ray> rays;
    private @Nullable Result fixed;
    private @Nullable IntFunction<Response> responses;

    Result(Account account) {
        this.account = account;
        program = account.program();
        outcome = account.outcome();
        strategy = account.route().strategy().map(Strategy::new);
        double sign = program.sense().sign();
        Account.Work work = account.work();
        roundoff = new Roundoff(program);
        last = new Progress(
                work.history().size(),
                sign * roundoff.objective(outcome.objective(), outcome.decision()),
                sign * roundoff.objective(outcome.bound(), outcome.decision()),
                work.seconds());
        settings = account.settings().forPart();
        decision = Names.map(
                roundoff.decision(outcome.decision(), outcome.objective()),
                1,
                program.core().linear()::columnName);
    }

    /** Returns the mean and the tail of the decision's costs, if the objective is a measure of risk. */
    public Optional<RiskFigures> risk() {
        double riskLevel = account.route().riskLevel();
        return Double.isNaN(riskLevel)
                ? Optional.empty()
                : Optional.of(new RiskFigures(
                        riskLevel,
                        costs().mean(),
                        costs().valueAtRisk(riskLevel),
                        costs().conditionalValueAtRisk(riskLevel)));
    }

    /** Returns the constraints across scenarios, if there is a decision. */
    public List<AcrossConstraint> acrossScenarios() {
        return account.route().settlement().map(Settlement::constraints).orElse(List.of());
    }

    /** Returns the rule for all stages, if a solver has gone through them one by one. */
    public Optional<Strategy> strategy() {
        return strategy;
    }

    /**
     * Returns the interval around the objective, if the paths are too many to evaluate and it is an estimate of the
     * strategy's cost. Under a nested measure of risk, its unfavourable end is infinite.
     */
    public Optional<Interval> interval() {
        return outcome.interval()
                .map(known -> sense() == Sense.MINIMIZE ? known : new Interval(-known.high(), -known.low()));
    }

    /** Returns how often the {@link #interval} holds. */
    public double confidence() {
        return settings.confidence();
    }

    /** Returns whether the relaxation was asked for, so that integer variables may have fractional values. */
    public boolean isRelaxed() {
        return settings.relaxes();
    }

    public Status status() {
        return outcome.status();
    }

    /** Returns the program that was solved. */
    public Program program() {
        return program;
    }

    public Sense sense() {
        return program.sense();
    }

    public double objective() {
        return known(last.objective());
    }

    public double bound() {
        return known(last.bound());
    }

    /** Returns the distance between objective and bound, relative to the objective. */
    public double gap() {
        return known(last.gap());
    }

    /** Returns the first stage's values by name, in the model's order. It is empty if no decision was found. */
    public Map<String, Double> decision() {
        return decision;
    }

    public double value(Named variable) {
        return Names.get(decision, variable, "a first-stage variable with a value");
    }

    /**
     * Returns, for the first stage's constraints, how fast the bound changes with their right-hand side. It is empty if
     * there are integer variables, for which see {@link #withIntegersFixed}, or the solver gives no duals.
     */
    public Map<String, Double> duals() {
        return Names.map(
                roundoff.duals(outcome.duals()), sense().sign(), program.core().linear()::rowName);
    }

    public double dual(Named constraint) {
        return Names.get(duals(), constraint, "a first-stage constraint with a dual");
    }

    /**
     * Returns, for the first stage's variables, how fast the bound changes with the lower or upper bound that each
     * rests on. It is empty if there are integer variables, or the solver gives no reduced costs.
     */
    public Map<String, Double> reducedCosts() {
        double[] known = program.core().hasIntegersFrom(0) ? new double[0] : outcome.reducedCosts();
        return Names.map(
                roundoff.reducedCosts(known), sense().sign(), program.core().linear()::columnName);
    }

    /**
     * Returns the decision's cost in each scenario. Unless the result came from an evaluation, the first call solves
     * every scenario once more.
     *
     * @throws IllegalStateException if there is no objective
     */
    public synchronized Costs costs() {
        if (costs == null) {
            Outcome evaluated =
                    outcome.scenarioCosts().isPresent() && !account.route().wasStaged() && status() != Status.INFEASIBLE
                            ? outcome
                            : tasks().evaluate(program, feasibleDecision(), settings)
                                    .outcome();
            costs = new Costs(
                    program,
                    evaluated
                            .scenarioCosts()
                            .orElseThrow(() -> new SolveException("The decision could not be evaluated: "
                                    + evaluated
                                            .message()
                                            .orElse(evaluated.status().label()))));
        }
        return costs;
    }

    /**
     * Returns the best response to the decision in a scenario, counted from 0. It is solved for when asked.
     *
     * @throws IllegalStateException if there is no feasible decision
     */
    public synchronized ScenarioSolution recourse(int scenario) {
        Objects.checkIndex(scenario, program.scenarios().count());

        return new ScenarioSolution(
                program,
                scenario,
                roundoff.response(outcome.decision(), scenario, responses().apply(scenario)));
    }

    /** Returns the best response to the decision in the scenario of this name. */
    public ScenarioSolution recourse(String scenario) {
        return recourse(IntStream.range(0, scenarios())
                .filter(index -> program.scenarios().name(index).equals(scenario))
                .findFirst()
                .orElseThrow(() -> new InputException("There is no scenario named '" + scenario
                        + "'. The first is named '" + program.scenarios().name(0) + "'.")));
    }

    /**
     * Returns each stage's expected cost and each named formula's expected value. It solves every scenario once more.
     *
     * @param warnings told if only the first stage's figures can be had
     * @throws IllegalStateException if there is no feasible decision
     */
    public Breakdown breakdown(Consumer<String> warnings) {
        feasibleDecision();
        return Breakdowns.of(this, warnings);
    }

    /**
     * Returns values, slacks, duals and costs as tidy tables: one for each family of variables, formulas or
     * constraints, with a column for each index and a row for each member and scenario. It solves every scenario once
     * more.
     *
     * @param warnings told if only the first stage's figures can be had, or fit the heap
     * @throws IllegalStateException if there is no feasible decision
     */
    public List<Table> tables(Consumer<String> warnings) {
        feasibleDecision();
        return TidyTables.of(this, Integer.MAX_VALUE, warnings);
    }

    /** Returns the number of scenarios, or 0 if they are too many to list. */
    public int scenarios() {
        return program.scenarios().isListable() ? program.scenarios().count() : 0;
    }

    /** Returns the number of finished rounds. */
    public int iterations() {
        return last.iteration();
    }

    /** Returns the number of scenario subproblems solved, including those of a crash start. */
    public long subproblemSolves() {
        return account.work().subproblemSolves();
    }

    public long pivots() {
        return account.work().pivots();
    }

    public double seconds() {
        return last.seconds();
    }

    /** Returns the choice made for each role, whether by the user or from the program's shape. */
    public Map<String, String> configuration() {
        return account.configuration();
    }

    /** Returns the {@linkplain org.recourse.api.engine.Engine#version versions} of the chosen engines, by name. */
    public Map<String, String> engineVersions() {
        return account.work().engineVersions();
    }

    public List<Progress> history() {
        return account.work().history();
    }

    /** Returns constraints that cannot hold together, if the program is infeasible. */
    public List<Conflict> conflicts() {
        return outcome.conflicts();
    }

    /**
     * Returns the least loosening of limits that makes an infeasible program feasible, each counted relative to its
     * size. The first call searches for it. It is empty if none was found in time.
     */
    public synchronized List<Change> leastChange() {
        if (leastChange == null) {
            leastChange = status() == Status.INFEASIBLE ? tasks().leastChange(account) : List.of();
        }
        return leastChange;
    }

    /** Returns what makes a program unbounded. The first call searches for it. */
    public synchronized Optional<Ray> ray() {
        if (rays == null) {
            rays = status() == Status.UNBOUNDED ? tasks().ray(account).stream().toList() : List.of();
        }
        return rays.stream().findFirst();
    }

    /**
     * Returns the solve of the linear program in which each integer variable keeps its value, in every scenario. It has
     * the duals and reduced costs that this result lacks. Without integer variables, it is this result.
     *
     * @throws IllegalStateException if there is no feasible decision
     * @throws InputException if the paths cannot be listed, or the measure of risk is nested
     */
    public synchronized Result withIntegersFixed() {
        if (fixed == null) {
            fixed = program.core().hasIntegersFrom(0)
                    ? new Result(tasks().withIntegersFixed(account, feasibleDecision(), this::responses))
                    : this;
        }
        return fixed;
    }

    /** Returns the solve on the representative scenarios, if the decision comes from a reduction. */
    public Optional<Result> reducedSolve() {
        return account.route().reduced().map(Result::new);
    }

    /** Returns what the solve warned of, such as feasibility that is known only on sampled paths. */
    public List<String> warnings() {
        return account.work().warnings();
    }

    /** Returns why the solve failed, if it did. */
    public Optional<String> message() {
        return outcome.message();
    }

    /** Returns the linear program, in scaled units, that an engine could not solve, if the solve failed for that. */
    public Optional<Program> failedSubproblem() {
        return outcome.failedSubproblem().map(linear -> Program.deterministic("subproblem", linear));
    }

    @Override
    public String toString() {
        return status().label() + ": objective " + objective() + ", bound " + bound();
    }

    /** Returns an evaluation's costs in the minimizing sense, which are infinite where there is no recourse. */
    Optional<Outcomes> outcomes() {
        return outcome.scenarioCosts().map(losses -> new Outcomes(program.scenarios(), losses));
    }

    private IntFunction<Response> responses() {
        if (responses == null) {
            Optional<Settlement> settlement = account.route().settlement();
            IntFunction<Response> plain = tasks().responses(
                            settlement.map(Settlement::program).orElse(program), feasibleDecision(), settings);
            responses = index ->
                    settlement.map(known -> known.shown(plain.apply(index))).orElseGet(() -> plain.apply(index));
        }
        return responses;
    }

    private Tasks tasks() {
        return Insider.tasks(account.registry());
    }

    private double[] feasibleDecision() {
        if (!outcome.hasDecision()
                || decision.size() != program.core().stages().get(0).columnCount()) {
            throw new IllegalStateException(
                    "This result has no feasible decision. Its status is " + status().label() + ".");
        }
        return outcome.decision();
    }

    private static double known(double value) {
        return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    }
}
