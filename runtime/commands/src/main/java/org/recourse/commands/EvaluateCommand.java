package org.recourse.commands;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.recourse.api.InputException;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.engine.Engine;
import org.recourse.api.estimation.CostEstimate;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.execution.Execution;
import org.recourse.api.execution.Transport;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.api.risk.Risk;
import org.recourse.internal.faults.TimeLeft;
import org.recourse.report.HtmlReport;
import org.recourse.report.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse evaluate}. */
@Command(
        description = "Finds the expected cost of a given decision, and its spread over the scenarios.",
        footer = {
            "",
            "Under a distribution it also gives a confidence interval, from --samples fresh draws (default: 30000).",
            "",
            "Example: recourse evaluate examples/farmer/farmer.cor --decision plan.csv"
        })
final class EvaluateCommand extends SolvingCommand {
    private static final int USUAL_DRAWS = 30_000;
    /** The costs of a larger sample are not kept. */
    private static final int LARGEST_KEPT = 1_000_000;
    /** Where the costs are not kept, a report takes its range of outcomes from so many further draws. */
    private static final int REPORTED_DRAWS = 2000;

    @Option(
            names = "--decision",
            required = true,
            paramLabel = "FILE",
            description = "A result's JSON, or a CSV file of names and values.")
    Argument decision = Argument.NONE;

    @Mixin
    final IntervalOptions intervals = new IntervalOptions();

    @Mixin
    final SaveOptions save = new SaveOptions();

    EvaluateCommand(Context context) {
        super(context);
    }

    @Override
    public Answer call() {
        Settings settings = settings();
        save.check();
        report.check();
        settings.choices().keySet().stream()
                .filter(role -> !Set.of(Engine.ROLE, Execution.ROLE, Transport.ROLE, Risk.ROLE)
                        .contains(role))
                .forEach(role -> console.warn("An evaluation has no use for --" + role.name() + "."));
        settings.reduction().ifPresent(size -> console.warn("An evaluation has no use for --reduce."));
        SamplingPlan plan = intervals.plan(model.method());
        if (model.model.value() instanceof Program || model.stageSamples != null) {
            return evaluate(model.load(recourse, console), settings);
        }
        Problem problem = model.problem(recourse, console);
        if (!problem.core().statistics().isEmpty()) {
            return evaluate(
                    model.program(problem, console, this::listedOrDrawn), settings.withConfidence(plan.confidence()));
        }
        // An interval is for the mean of two stages. Anything else is evaluated on listed or sampled scenarios alone.
        boolean hasInterval =
                problem.core().stages().size() == 2 && !settings.choices().containsKey(Risk.ROLE);
        boolean mayStream = hasInterval && save.recourse == null;
        if (model.samples == null) {
            Program listed;
            try {
                listed = problem.enumerate();
            } catch (InputException unlistable) {
                if (mayStream) {
                    return stream(problem, USUAL_DRAWS, plan, settings);
                }
                throw unlistable;
            }
            model.requireSizeForSampling();
            return evaluate(listed, settings);
        }
        if (mayStream && model.samples > LARGEST_KEPT) {
            return stream(problem, model.samples, plan, settings);
        }
        Program sample = problem.sample(new Sampling(ModelOptions.keepable(model.samples), model.seed, plan.method()));
        return hasInterval ? evaluateWithInterval(problem, sample, plan, settings) : evaluate(sample, settings);
    }

    /** The draws have another seed than a solve's. */
    private Program listedOrDrawn(Problem problem) {
        try {
            return problem.enumerate();
        } catch (InputException unlistable) {
            if (problem.core().stages().size() > 2) {
                throw unlistable;
            }
            return problem.sample(Sampling.random(USUAL_DRAWS, ~model.seed));
        }
    }

    private Answer evaluate(Program program, Settings settings) {
        Map<String, Double> values = DecisionFile.read(decision, program, console);
        Result result = recourse.evaluate(program, values, model.clock.charge(settings));
        output.print(
                result,
                true,
                Details.NONE.with(OutOfSampleOption.ofLevels(result, model, recourse, settings)),
                console);
        return finish(result, () -> HtmlReport.evaluating(model.subject(program.core(), settings), values, result));
    }

    /**
     * The sample is the one that a solve with these flags sees, so the decision may be fitted to it. The interval's is
     * not.
     */
    private Answer evaluateWithInterval(Problem problem, Program sample, SamplingPlan plan, Settings given) {
        Settings settings = model.clock.charge(given);
        Map<String, Double> values = DecisionFile.read(decision, sample, console);
        Result result = recourse.evaluate(sample, values, settings);
        Subject subject = model.subject(sample.core(), settings);
        if (!result.status().isSolved()) {
            output.print(result, true, Details.NONE, console);
            return finish(result, () -> HtmlReport.evaluating(subject, values, result));
        }
        Settings rest = TimeLeft.after(result.seconds(), settings);
        CostEstimate estimate = recourse.estimate(problem, values, result.scenarios(), plan, rest);
        estimate.message().ifPresent(console::warn);
        if (output.json) {
            if (!estimate.status().isSolved()) {
                EstimateOutput.addendum(estimate).forEach(console::tell);
            }
            console.out().println(ResultJson.of(result, true, json -> {
                EstimateOutput.putInterval(json, estimate);
                output.workers.writeTo(json);
            }));
        } else {
            ResultSummary.of(result, true).forEach(console::print);
            EstimateOutput.addendum(estimate).forEach(console::print);
        }
        return finish(result, () -> HtmlReport.evaluating(subject, values, estimate, Optional.of(result)));
    }

    private Answer stream(Problem problem, int draws, SamplingPlan plan, Settings given) {
        Map<String, Double> values =
                DecisionFile.read(decision, problem.sample(Sampling.random(1, model.seed)), console);
        Settings settings = model.clock.charge(given);
        CostEstimate estimate = recourse.estimate(problem, values, draws, plan, settings);
        estimate.message().ifPresent(message -> console.tell("error: " + message));
        if (output.json) {
            EstimateOutput.conflicts(estimate).forEach(console::tell);
            console.out().println(EstimateOutput.json(estimate, values, output.workers));
        } else {
            EstimateOutput.summary(estimate, values).forEach(console::print);
        }
        SaveOptions.writeDecision(save.decision, values, console);
        report.write(() -> {
            // Another seed than a solve's, whose sample the decision may be fitted to.
            Optional<Result> sample = Optional.of(new Sampling(REPORTED_DRAWS, ~model.seed, plan.method()))
                    .filter(any -> estimate.status().isSolved())
                    .map(problem::sample)
                    .map(drawn -> recourse.evaluate(drawn, values, TimeLeft.after(estimate.seconds(), settings)));
            return HtmlReport.evaluating(model.subject(problem.core(), settings), values, estimate, sample);
        });
        return Answer.of(estimate, estimate.status());
    }

    private Answer finish(Result result, Supplier<String> page) {
        save.write(result, recourse, console);
        report.write(page);
        return Answer.of(result, result.status());
    }
}
