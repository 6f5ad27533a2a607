package org.recourse.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.recourse.api.Change;
import org.recourse.api.InputException;
import org.recourse.api.Ray;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.Strategy;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.Sense;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Outcome;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.Response;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.internal.faults.Stopped;
import org.recourse.internal.faults.TimeLeft;

/** The work behind the entry point and its results. */
public final class Tasks {
    private static final int TELLING_SAMPLE = 1000;

    private final Registry registry;
    final Privileges privileges;

    public Tasks(Registry registry, Privileges privileges) {
        this.registry = registry;
        this.privileges = privileges;
    }

    public Account solve(Program given, Settings settings) {
        if (settings.reduction().isPresent() || settings.choices().containsKey(Reduction.ROLE)) {
            return new ReducedSolve(this, posed(given, settings), settings).solve();
        }
        return stoppable(given, settings, plugins -> {
            Optional<RiskAversion> averse = aversion(settings, plugins);
            Program program = posed(given, settings);
            if (!given.core().statistics().isEmpty()) {
                return across(program, settings).solve();
            }
            Settings nested = averse.isPresent() ? settings : settings.without(Risk.ROLE);
            Supplier<Account> staged =
                    () -> StagedSolve.solve(given, new Run(registry, privileges, nested, given.sense()), this);
            if (StagedSolve.suits(given, nested, plugins)) {
                return staged.get();
            } else if (averse.isPresent()) {
                return averse.get().solve(program).orElseGet(staged);
            }
            Run run = start(settings, program.sense());
            return run.account(program, run.pipeline.solve(program.minimizing(), program));
        });
    }

    /** Solves a program from the strategy or the decision of a like one, where its solver can use that. */
    public Account solveAfter(Optional<Result> last, Program program, Settings settings) {
        Optional<Strategy> strategy = last.flatMap(Result::strategy);
        if (strategy.isPresent()) {
            try {
                return solve(program, settings.withWarmStrategy(strategy.get().text()));
            } catch (InputException unlike) {
                return solve(program, settings);
            }
        }
        LinearProgram first = program.core().linear(0).build();
        List<String> names = IntStream.range(0, first.columnCount())
                .mapToObj(first::columnName)
                .toList();
        Optional<Map<String, Double>> start = last.filter(
                        result -> !settings.choices().containsKey(Crash.ROLE) && takesStart(result))
                .map(Result::decision)
                .filter(values ->
                        List.copyOf(values.keySet()).equals(names) && first.admits(program.decisionValues(values)));
        return solve(program, start.map(settings::withStart).orElse(settings));
    }

    public Program reduce(Program program, Settings settings) {
        return new ReducedSolve(this, program, settings).reduced();
    }

    public List<Change> leastChange(Account infeasible) {
        return new LeastChange(new Diagnosis(this, infeasible)).find();
    }

    public Optional<Ray> ray(Account unbounded) {
        return RaySearch.find(new Diagnosis(this, unbounded));
    }

    /** Solves a program with its integers fixed. The decision stays, since a tie may be broken another way. */
    public Account withIntegersFixed(Account solved, double[] decision, Supplier<IntFunction<Response>> responses) {
        Program fixed = Variants.withIntegersFixed(solved.program(), decision, responses);
        Settings settings =
                forHelper(solved.settings()).withGap(solved.settings().gap());
        Account linear = solve(fixed, solved.withRisk(settings));
        Outcome outcome = linear.outcome();
        return outcome.hasDecision() && linear.route().settlement().isEmpty()
                ? linear.with(Outcome.of(
                                settings.isOptimal(solved.outcome().objective(), outcome.bound())
                                        ? Status.OPTIMAL
                                        : Status.CONVERGED,
                                decision,
                                solved.outcome().objective(),
                                outcome.bound())
                        .withDuals(outcome.duals())
                        .withReducedCosts(outcome.reducedCosts()))
                : linear;
    }

    public Account evaluate(Program given, double[] decision, Settings settings) {
        Program program = posed(given, settings);
        return stoppable(
                program,
                settings,
                plugins -> !program.core().statistics().isEmpty()
                        ? across(program, settings).evaluate(decision)
                        : aversion(settings, plugins)
                                .map(aversion -> aversion.evaluate(program, decision))
                                .orElseGet(() -> {
                                    Run run = start(settings, program.sense());
                                    return run.account(program, run.pipeline.evaluate(program.minimizing(), decision));
                                }));
    }

    public Account waitAndSee(Program given, Settings settings) {
        Program program = posed(given, settings);
        Run run = start(neutral(program.core(), settings, "The wait-and-see value"), program.sense());
        return run.account(program, run.pipeline.waitAndSee(program.minimizing()));
    }

    public IntFunction<Response> responses(Program program, double[] decision, Settings settings) {
        if (program.stageCount() > 2 && aversion(settings, guardedPlugins()).isPresent()) {
            throw new InputException(
                    "Under a nested measure of risk, the later decisions are the strategy's. Save it with"
                            + " --save-strategy, and use simulate.");
        }
        return start(settings, program.sense()).pipeline.responses(program.minimizing(), decision);
    }

    /** Reads a strategy of the program that a function stages. */
    public StrategyUse strategy(String text, Function<Optional<Sampling>, Program> staging) {
        return StrategyUse.read(text, staging, this);
    }

    /**
     * Returns the solution, the wait-and-see value, the mean scenario's solution and the evaluation of that, as far as
     * there are any. They share the time limit.
     */
    public List<Account> analyze(Program program, Settings settings) {
        if (!program.scenarios().isListable()) {
            throw new InputException(
                    "An analysis solves every path by itself, and they are too many. Use fewer stages or"
                            + " outcomes, or solve.");
        }
        List<Account> steps =
                new ArrayList<>(List.of(solve(program, neutral(program.core(), settings, "An analysis"))));
        if (!steps.get(0).outcome().status().isSolved()) {
            return steps;
        }
        steps.add(waitAndSee(program, within(settings, settings, steps)));
        Settings forMean = forHelper(settings).without(Engine.MASTER_ROLE);
        Account mean = solve(program.expectedValue(), within(forMean, settings, steps));
        steps.add(mean);
        if (mean.outcome().status().isSolved()) {
            steps.add(evaluate(program, mean.outcome().decision(), within(settings, settings, steps)));
        }
        return steps;
    }

    /** Runs a method that solves many samples. Its checkpoint knows the problem by one of them. */
    public Approximation approximate(Problem problem, Settings settings, Function<SolveContext, Approximation> method) {
        Run run = start(
                neutral(problem.core(), settings, "Sample average approximation"),
                problem.core().linear().sense());
        int size = problem.core().stages().size() == 2 ? TELLING_SAMPLE : 1;
        Optional<Checkpointer> checkpointer = run.openCheckpoint(
                () -> posed(problem.sample(Sampling.random(size, settings.seed())), settings), "saa");
        Approximation approximation = method.apply(run);
        checkpointer.ifPresent(Checkpointer::save);
        return approximation;
    }

    /** Returns the surroundings of a task that solves samples, and is defined by expectations. */
    public SolveContext context(Problem problem, Settings settings, String task) {
        return start(
                neutral(problem.core(), settings, task), problem.core().linear().sense());
    }

    /** Returns a program in which only means tie the scenarios together. */
    public Program reformulate(Program program) {
        return program.core().statistics().isEmpty()
                ? program
                : new Reformulation(program, false, start(Settings.defaults(), program.sense())).program;
    }

    private boolean takesStart(Result earlier) {
        Choice solver = Choice.parse(earlier.configuration().getOrDefault(Solver.ROLE.name(), Pipeline.AUTO));
        return registry.select(Solver.ROLE, solver).plugin().uses(Crash.ROLE);
    }

    private AcrossScenarios across(Program program, Settings settings) {
        if (aversion(settings, guardedPlugins()).isPresent()) {
            throw new InputException("A model with a mean, cvar, variance or probability takes no --risk. Leave that"
                    + " out, and put cvar(...) or variance(...) of the cost into the objective.");
        } else if (settings.wantsStrategy() || settings.warmStrategy().isPresent()) {
            throw new InputException("No strategy can keep to a mean, cvar, variance or probability. Leave out"
                    + " --save-strategy and --warm-strategy, or use a penalty in each stage, or --risk.");
        }
        return new AcrossScenarios(program, start(settings, program.sense()));
    }

    /** Starts a run. A measure of risk is none of its solver's business. */
    Run start(Settings settings, Sense sense) {
        return new Run(registry, privileges, settings.without(Risk.ROLE), sense);
    }

    /** Returns the settings of a helper's solve: these engines, workers, threads and seed, and otherwise defaults. */
    static Settings forHelper(Settings settings) {
        Settings helper = Settings.defaults().withThreads(settings.threads()).withSeed(settings.seed());
        for (Role<?> role : List.of(Engine.ROLE, Engine.MASTER_ROLE, Transport.ROLE)) {
            Choice choice = settings.choices().get(role);
            helper = choice == null ? helper : helper.with(role, choice.toString());
        }
        return settings.relaxes() ? helper.withRelaxation() : helper;
    }

    /** Returns the plugins for work that has no time limit. */
    private Registry guardedPlugins() {
        return new HeldPlugins(registry, new Clock(Double.POSITIVE_INFINITY));
    }

    /** Runs work that calls plugins before and after its solve, where they too must keep to the time limit. */
    private Account stoppable(Program program, Settings settings, Function<Registry, Account> work) {
        Run outer = start(settings, program.sense());
        try {
            return work.apply(outer.registry());
        } catch (Stopped stopped) {
            return outer.account(program, Outcome.none(Stopped.status(outer)));
        }
    }

    /** Returns the user's aversion, or nothing if the expectation is to be minimized. */
    private Optional<RiskAversion> aversion(Settings settings, Registry plugins) {
        return Optional.ofNullable(settings.choices().get(Risk.ROLE))
                .map(choice -> plugins.select(Risk.ROLE, choice))
                .flatMap(risk -> risk.plugin()
                        .create(risk.options())
                        .map(measure -> new RiskAversion(this, settings, risk, measure)));
    }

    /** Refuses any measure but the expectation, for a task that is defined by expectations. */
    private Settings neutral(Core core, Settings settings, String task) {
        if (settings.reduction().isPresent() || settings.choices().containsKey(Reduction.ROLE)) {
            throw new InputException(task + " needs all scenarios. Leave out --reduce, or use it with solve.");
        } else if (!core.statistics().isEmpty()) {
            throw new InputException(task + " cannot honour a mean, cvar, variance or probability in the model. Use"
                    + " solve or evaluate, with --samples under a distribution.");
        } else if (aversion(settings, guardedPlugins()).isPresent()) {
            throw new InputException(task + " works with expected costs only. Leave out --risk, or use it with solve,"
                    + " or with evaluate on listed scenarios.");
        }
        return settings;
    }

    /** Gives a step what earlier ones have left of the whole task's time limit. */
    private static Settings within(Settings step, Settings whole, List<Account> earlier) {
        double seconds = earlier.stream()
                .mapToDouble(account -> account.work().seconds())
                .sum();
        return TimeLeft.after(seconds, whole, step);
    }

    static Program posed(Program program, Settings settings) {
        return settings.relaxes() ? new Program(program.core().relaxed(), program.scenarios()) : program;
    }
}
