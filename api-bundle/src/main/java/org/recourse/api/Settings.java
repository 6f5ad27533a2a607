package org.recourse.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Role;
import org.recourse.api.solver.Reduction;
import org.recourse.internal.simulation.StrategyText;

/** An immutable set of choices and limits for a solve. Whatever is left unset is chosen from the program's shape. */
public final class Settings {
    /** The distance between objective and bound that counts as closed, however small the objective. */
    public static final double ABSOLUTE_GAP = 1e-9;

    public static final int MAX_THREADS = 4096;

    private final Values values;

    /** Never changed once a {@code Settings} holds it. */
    private static final class Values {
        final Map<Role<?>, Choice> choices = new LinkedHashMap<>();
        double gap = 1e-6;
        double absoluteGap = ABSOLUTE_GAP;
        Optional<Duration> timeLimit = Optional.empty();
        OptionalInt maxIterations = OptionalInt.empty();
        OptionalInt reduction = OptionalInt.empty();
        int threads = Runtime.getRuntime().availableProcessors();
        long seed = 1;
        boolean relaxes;
        boolean wantsStrategy;
        double confidence = 0.95;
        Optional<Map<String, Double>> start = Optional.empty();
        Optional<String> warmStrategy = Optional.empty();
        Optional<Path> checkpoint = Optional.empty();
        Duration checkpointInterval = Duration.ofMinutes(1);
        Consumer<Progress> progress = ignored -> {};
        Consumer<String> warnings = ignored -> {};
    }

    private Settings(Values values) {
        this.values = values;
    }

    public static Settings defaults() {
        return new Settings(new Values());
    }

    /** Chooses the plugin for a role, as in {@code with(Aggregation.ROLE, "partial:size=32")}. */
    public Settings with(Role<?> role, String choice) {
        return changed(next -> next.choices.put(role, Choice.parse(choice)));
    }

    /**
     * Chooses a plugin by the name of its flag, as in {@code with("aggregation", "partial:size=32")}.
     *
     * @throws InputException if no role has that name
     */
    public Settings with(String role, String choice) {
        List<Role<?>> roles = new ArrayList<>(Recourse.roles());
        roles.add(Engine.MASTER_ROLE);
        for (Role<?> known : roles) {
            if (known.name().equalsIgnoreCase(role)) {
                return with(known, choice);
            }
        }
        throw new InputException("There is no role named '" + role + "'. Choose from: "
                + String.join(", ", roles.stream().map(Role::name).toList()) + ".");
    }

    /** Leaves a role to be chosen from the program's shape. */
    public Settings without(Role<?> role) {
        return changed(next -> next.choices.remove(role));
    }

    /** Sets the relative distance between objective and bound at which a decision is optimal. The default is 1e-6. */
    public Settings withGap(double gap) {
        require(gap >= 0 && Double.isFinite(gap), "The gap is " + gap + ". It must be a number from 0, such as 1e-4.");
        return changed(next -> next.gap = gap);
    }

    public Settings withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "The time limit is negative. Give a number of seconds from 0.");
        return changed(next -> next.timeLimit = Optional.of(limit));
    }

    /** Limits the rounds of a decomposition method. */
    public Settings withMaxIterations(int limit) {
        require(limit >= 1, "The iteration limit is " + limit + ". It must be at least 1.");
        return changed(next -> next.maxIterations = OptionalInt.of(limit));
    }

    /**
     * Solves on so many representative scenarios, and evaluates the decision on all. The result has no bound, and is at
     * best {@code CONVERGED}.
     */
    public Settings withReduction(int size) {
        require(size >= 1, "The reduction is to " + size + " scenarios. Keep at least 1.");
        return changed(next -> next.reduction = OptionalInt.of(size));
    }

    /** Sets the number of threads. The default is one for each core. */
    public Settings withThreads(int threads) {
        require(
                threads >= 1 && threads <= MAX_THREADS,
                "The number of threads is " + threads + ". It must be from 1 to " + MAX_THREADS + ".");
        return changed(next -> next.threads = threads);
    }

    /** Seeds the random choices of policies. The default is 1. */
    public Settings withSeed(long seed) {
        return changed(next -> next.seed = seed);
    }

    /** Gives a decomposition method its first trial point, in place of a crash. It is evaluated like any other. */
    public Settings withStart(Map<String, Double> decision) {
        Map<String, Double> copy = Collections.unmodifiableMap(new LinkedHashMap<>(decision));
        return changed(next -> next.start = Optional.of(copy));
    }

    /** Asks for the relaxation, in which integer variables may take any value within their bounds. */
    public Settings withRelaxation() {
        return changed(next -> next.relaxes = true);
    }

    /**
     * Asks for a {@link Strategy}, and so for a solver that makes one. Where all paths can be evaluated, that solver
     * then goes on until the strategy itself is within the gap, however it breaks ties.
     */
    public Settings withStrategy() {
        return changed(next -> next.wantsStrategy = true);
    }

    /**
     * Starts from the {@linkplain Strategy#text text} of a strategy for a like program. Its cuts are kept where they
     * still hold, and otherwise made anew at the same states.
     */
    public Settings withWarmStrategy(String text) {
        StrategyText.requireWhole(text);
        return changed(next -> next.warmStrategy = Optional.of(text));
    }

    /** Sets how often the interval around a simulated cost holds. The default is 0.95. */
    public Settings withConfidence(double level) {
        double checked = SamplingPlan.defaults().withConfidence(level).confidence();
        return changed(next -> next.confidence = checked);
    }

    /** Resumes from a file if it exists, and saves the solve's state there once a minute and on stopping. */
    public Settings withCheckpoint(Path file) {
        return changed(next -> next.checkpoint = Optional.of(file));
    }

    /** Sets the least time between two saves. With zero, every round is saved. */
    public Settings withCheckpointInterval(Duration interval) {
        require(!interval.isNegative(), "The time between checkpoints must be a number of seconds from 0.");
        return changed(next -> next.checkpointInterval = interval);
    }

    /** Sets who is told of each finished round, on the solving thread. */
    public Settings onProgress(Consumer<Progress> listener) {
        return changed(next -> next.progress = listener);
    }

    /** Sets who is told of a choice that had no effect, and the like. */
    public Settings onWarning(Consumer<String> listener) {
        return changed(next -> next.warnings = listener);
    }

    public Map<Role<?>, Choice> choices() {
        return Collections.unmodifiableMap(values.choices);
    }

    public double gap() {
        return values.gap;
    }

    /** Returns how far a bound may be from this objective for it to be optimal. */
    public double allowedDistance(double objective) {
        return values.gap * Math.abs(objective) + values.absoluteGap;
    }

    /** Returns whether an objective and a bound are close enough to prove a decision optimal. */
    public boolean isOptimal(double objective, double bound) {
        return Double.isFinite(objective) && Math.abs(objective - bound) <= allowedDistance(objective);
    }

    public Optional<Duration> timeLimit() {
        return values.timeLimit;
    }

    public OptionalInt maxIterations() {
        return values.maxIterations;
    }

    public OptionalInt reduction() {
        return values.reduction;
    }

    public int threads() {
        return values.threads;
    }

    public Optional<Map<String, Double>> start() {
        return values.start;
    }

    public Optional<String> warmStrategy() {
        return values.warmStrategy;
    }

    public boolean relaxes() {
        return values.relaxes;
    }

    public boolean wantsStrategy() {
        return values.wantsStrategy;
    }

    public double confidence() {
        return values.confidence;
    }

    public long seed() {
        return values.seed;
    }

    public Optional<Path> checkpoint() {
        return values.checkpoint;
    }

    public Duration checkpointInterval() {
        return values.checkpointInterval;
    }

    Settings withAbsoluteGap(double gap) {
        return changed(next -> next.absoluteGap = gap);
    }

    /** Returns the settings of a further solve for a task, which lacks its limits, checkpoint and reduction. */
    Settings forPart() {
        return changed(next -> {
            next.checkpoint = Optional.empty();
            next.warmStrategy = Optional.empty();
            next.reduction = OptionalInt.empty();
            next.choices.remove(Reduction.ROLE);
            next.timeLimit = Optional.empty();
            next.maxIterations = OptionalInt.empty();
        });
    }

    Consumer<Progress> progressListener() {
        return values.progress;
    }

    Consumer<String> warningListener() {
        return values.warnings;
    }

    private Settings changed(Consumer<Values> change) {
        Values next = new Values();
        next.choices.putAll(values.choices);
        next.gap = values.gap;
        next.absoluteGap = values.absoluteGap;
        next.timeLimit = values.timeLimit;
        next.maxIterations = values.maxIterations;
        next.reduction = values.reduction;
        next.threads = values.threads;
        next.seed = values.seed;
        next.relaxes = values.relaxes;
        next.wantsStrategy = values.wantsStrategy;
        next.confidence = values.confidence;
        next.start = values.start;
        next.warmStrategy = values.warmStrategy;
        next.checkpoint = values.checkpoint;
        next.checkpointInterval = values.checkpointInterval;
        next.progress = values.progress;
        next.warnings = values.warnings;
        change.accept(next);
        return new Settings(next);
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new InputException(fault);
        }
    }
}
