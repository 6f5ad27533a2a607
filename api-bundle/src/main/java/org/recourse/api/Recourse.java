package org.recourse.api;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.CostEstimate;
import org.recourse.api.estimation.Estimator;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Transport;
import org.recourse.api.format.NamedModel;
import org.recourse.api.format.ProblemReader;
import org.recourse.api.format.ProgramWriter;
import org.recourse.api.format.Source;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Feature;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Stopping;
import org.recourse.api.structure.Structure;
import org.recourse.internal.faults.PolicyFault;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.run.Tasks;

/** The entry point: reads, solves and writes programs with the plugins of one registry. It is safe for many threads. */
public final class Recourse {
    private final Registry registry;
    private final Tasks tasks;

    private Recourse(Registry registry) {
        this.registry = registry;
        tasks = Insider.tasks(registry);
    }

    /** Uses the plugins on the class path. */
    public static Recourse create() {
        return using(Registry.of(Thread.currentThread().getContextClassLoader()));
    }

    public static Recourse using(Registry registry) {
        return new Recourse(registry);
    }

    /** Returns a role for each kind of plugin. */
    public static List<Role<?>> roles() {
        return List.of(
                Solver.ROLE,
                Regularization.ROLE,
                Aggregation.ROLE,
                Consolidation.ROLE,
                Penalty.ROLE,
                Proximal.ROLE,
                Risk.ROLE,
                CutSelection.ROLE,
                Duality.ROLE,
                PathSampling.ROLE,
                Stopping.ROLE,
                Execution.ROLE,
                Crash.ROLE,
                Reduction.ROLE,
                Engine.ROLE,
                Analyzer.ROLE,
                Estimator.ROLE,
                Structure.ROLE,
                Transport.ROLE,
                ProblemReader.ROLE,
                ProgramWriter.ROLE,
                NamedModel.ROLE);
    }

    public Registry registry() {
        return registry;
    }

    /**
     * Reads a problem with the reader that its name calls for, or builds the {@link NamedModel} of that name.
     *
     * @param warnings told of whatever was doubtful or repaired
     * @throws InputException if a file is missing or faulty
     */
    public Problem read(Source source, Consumer<String> warnings) {
        String model = source.model().toString();
        if (registry.all(NamedModel.class).stream()
                .anyMatch(named -> named.name().equals(model))) {
            if (Stream.of("", ".cor", ".core", ".cor.gz", ".smps")
                    .anyMatch(end -> Files.exists(Path.of(model + end)))) {
                warnings.accept("'" + model + "' is the model written in Java. For the files of that name, write ./"
                        + model + ".");
            }
            return build(source);
        }
        String name = registry.all(ProblemReader.class).stream()
                .filter(reader -> reader.claims(source.model()))
                .map(Plugin::name)
                .findFirst()
                .orElse("smps");
        Selection<ProblemReader> reader = registry.select(ProblemReader.ROLE, new Choice(name, source.options()));
        return reader.plugin().read(source, reader.options(), warnings);
    }

    /**
     * Writes a program in a format such as {@code smps} or {@code mps}, and returns the files written.
     *
     * @throws InputException if the format is unknown or the output cannot be written
     */
    public List<Path> write(Program program, String format, Path output) {
        Selection<ProgramWriter> writer = registry.select(ProgramWriter.ROLE, Choice.parse(format));
        Program written = tasks.reformulate(program);
        for (Feature feature : Feature.of(written)) {
            if (feature != Feature.CYCLE && !writer.plugin().takes(feature)) {
                throw new InputException("The format " + writer.plugin().name() + " cannot hold "
                        + feature.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ". Use --format mps or lp.");
            }
        }
        return writer.plugin().write(written, output, writer.options(), registry);
    }

    /** Solves a program with the default settings. */
    public Result solve(Program program) {
        return solve(program, Settings.defaults());
    }

    /**
     * Solves a program. Interrupting the calling thread ends the solve with the best decision so far, and leaves the
     * thread's interrupt flag set.
     *
     * @throws InputException if a choice is unknown, or cannot work for this program
     */
    public Result solve(Program program, Settings settings) {
        return new Result(tasks.solve(program, settings));
    }

    /**
     * Solves a program for each point, starting from the last decision or strategy where that fits. The limits hold for
     * each solve. After an interrupt, the list ends with the result that it stopped.
     */
    public <T> List<Result> sweep(List<T> points, Function<T, Program> programs, Function<T, Settings> settings) {
        List<Result> results = new ArrayList<>();
        Optional<Result> last = Optional.empty();
        for (T point : points) {
            Result result = new Result(tasks.solveAfter(last, programs.apply(point), settings.apply(point)));
            results.add(result);
            if (result.status() == Status.INTERRUPTED) {
                break;
            }
            last = Double.isNaN(result.objective()) ? last : Optional.of(result);
        }
        return List.copyOf(results);
    }

    /**
     * Returns the program over the scenarios that a solve with {@link Settings#withReduction} starts from.
     *
     * @throws InputException unless it has two stages and no statistics
     */
    public Program reduce(Program program, Settings settings) {
        return tasks.reduce(program, settings);
    }

    /**
     * Evaluates the decision of a solve on a sample of a problem. Without a number of draws, it takes all scenarios if
     * they are few enough, or else up to 2,000 draws. It returns nothing if a fresh tree would take too long.
     *
     * @throws InputException if the result has no decision
     */
    public Optional<OutOfSample> outOfSample(Problem problem, Result result, OptionalInt draws, Settings settings) {
        return FreshDraws.of(this, problem, result, draws, settings);
    }

    /**
     * Reads the {@linkplain Strategy#text text} of a strategy for a problem, or for a sample of its stages' outcomes.
     *
     * @throws InputException if it is damaged, or was made for another problem
     */
    public Strategy strategy(Problem problem, String text) {
        return new Strategy(tasks.strategy(
                text,
                sampling -> sampling.map(problem::sampleStages)
                        .orElseGet(() -> Stageable.staged(problem.staged(), () -> false))));
    }

    /**
     * Reads the {@linkplain Strategy#text text} of a strategy for a program, such as a sampled tree.
     *
     * @throws InputException if it is damaged, or was made for another program
     */
    public Strategy strategy(Program program, String text) {
        return new Strategy(tasks.strategy(text, sampling -> Stageable.staged(program, () -> false)));
    }

    /** Evaluates a decision with the default settings. */
    public Result evaluate(Program program, Map<String, Double> decision) {
        return evaluate(program, decision, Settings.defaults());
    }

    /**
     * Solves the program with its first stage fixed. The objective is the decision's expected cost, and {@link
     * Result#costs} its spread. If some scenario has no recourse, the status is infeasible and the conflicts name it.
     *
     * @throws InputException unless the decision names all first-stage variables and no others
     */
    public Result evaluate(Program program, Map<String, Double> decision, Settings settings) {
        return new Result(tasks.evaluate(program, program.decisionValues(decision), settings));
    }

    /**
     * Solves each scenario as if it were known in advance. The objective is the expected optimum, {@link Result#costs}
     * has each scenario's, and there is no decision. {@link Program#waitAndSee} gives one scenario's problem.
     */
    public Result waitAndSee(Program program, Settings settings) {
        return new Result(tasks.waitAndSee(program, settings));
    }

    /** Analyzes a program with the default settings. */
    public Analysis analyze(Program program) {
        return analyze(program, Settings.defaults());
    }

    /** Solves a program, and compares it with perfect information and with planning for the mean scenario. */
    public Analysis analyze(Program program, Settings settings) {
        return new Analysis(
                tasks.analyze(program, settings).stream().map(Result::new).toList());
    }

    /** Decides under a distribution with the default plan, and solves the sampled instances to a gap of 1e-3. */
    public Approximation saa(Problem problem) {
        return saa(problem, SamplingPlan.defaults(), Settings.defaults().withGap(1e-3));
    }

    /**
     * Decides under a distribution by sample average approximation. The settings' choices and gap are those of each
     * sampled instance. Their seed, limits and listeners belong to the whole: a round is an iteration, and its progress
     * has the two ends of the interval around the optimum. Interruption works as in {@link #solve(Program, Settings)}.
     *
     * @throws InputException unless the problem has two stages
     */
    public Approximation saa(Problem problem, SamplingPlan plan, Settings settings) {
        return tasks.approximate(
                problem, settings, context -> estimator().approximate(problem, plan, forSamples(settings), context));
    }

    /**
     * Estimates a decision's expected cost under a distribution, with the plan's confidence and method. The draws are
     * split into at least the plan's number of batches, and are not kept. Whatever the seed, they are independent of
     * those that {@link Problem#sample} and {@link #saa} use, so a decision is never judged on its own sample.
     *
     * @throws InputException unless the problem has two stages, and the decision names just the first one's variables
     */
    public CostEstimate estimate(
            Problem problem, Map<String, Double> decision, int draws, SamplingPlan plan, Settings settings) {
        if (draws < 1) {
            throw new InputException("The sample size is " + draws + ". Ask for at least 1 scenario.");
        }
        SolveContext context = tasks.context(problem, settings, "An interval");
        return estimator().estimate(problem, decision, draws, plan, forSamples(settings), context);
    }

    private Estimator estimator() {
        return registry.select(Estimator.ROLE, Choice.parse("batches")).plugin();
    }

    private static Settings forSamples(Settings settings) {
        return settings.forPart().onProgress(ignored -> {});
    }

    private Problem build(Source source) {
        String name = source.model().toString();
        if (Arrays.stream(Source.Part.values())
                .anyMatch(part -> source.part(part).isPresent())) {
            throw new InputException("The model '" + name + "' is written in Java and brings its own data."
                    + " Give it parameters only, or write ./" + name + " for the file of that name.");
        }
        Selection<NamedModel> model = registry.select(NamedModel.ROLE, new Choice(name, source.parameters()));
        try {
            return PolicyFault.created(NamedModel.ROLE, model, NamedModel::create);
        } catch (InputException | SolveException refusal) {
            throw refusal;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
            String place = PolicyFault.placeIn(fault.getStackTrace(), model.plugin());
            throw new SolveException("The model '" + name + "' threw " + fault + place + ". Correct its code.", fault);
        }
    }
}
