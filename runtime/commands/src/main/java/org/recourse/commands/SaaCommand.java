package org.recourse.commands;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.estimation.Approximation;
import org.recourse.api.estimation.SamplingPlan;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Sampling;
import org.recourse.report.HtmlReport;
import org.recourse.report.Subject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code recourse saa}. */
@Command(
        description = "Decides under a distribution, with confidence intervals, by sample average approximation.",
        footer = {
            "",
            "Here --gap is the relative width of the interval around the optimum (default: 0.01), --samples is",
            "the first sample size (default: 64), and --max-iterations limits the rounds of sampling.",
            "",
            "Example: recourse saa examples/newsvendor.sp --distribution examples/newsvendor.dist --sampling lhs"
        })
final class SaaCommand extends SolvingCommand {
    /** The share of the interval's width that the instances' own gap may take. */
    private static final double GAP_SHARE = 0.1;

    private static final double WIDEST_GAP = 1e-2;
    private static final double NARROWEST_GAP = 1e-6;

    @Mixin
    final IntervalOptions intervals = new IntervalOptions();

    @Mixin
    final CheckpointOptions checkpoint = new CheckpointOptions();

    @Option(names = "--save-decision", paramLabel = "FILE.csv", description = "Save the decision as name,value rows.")
    @Nullable
    Path decisionFile;

    @Option(
            names = "--instance-gap",
            paramLabel = "G",
            description = "The gap of each sampled instance (default: a tenth of --gap, from 1e-6 to 0.01).")
    @Nullable
    Double instanceGap;

    SaaCommand(Context context) {
        super(context);
    }

    @Option(names = "--absolute-gap", paramLabel = "W", description = "Also stop at this width, for an optimum near 0.")
    void absoluteGap(double width) {
        intervals.change(plan -> plan.withAbsoluteWidth(width));
    }

    @Option(names = "--max-samples", paramLabel = "N", description = "The largest sample size (default: 262144).")
    void largestSize(int size) {
        intervals.change(plan -> plan.withLargestSize(size));
    }

    @Option(names = "--replications", paramLabel = "M", description = "Instances solved in a round (default: 10).")
    void replications(int count) {
        intervals.change(plan -> plan.withReplications(count));
    }

    @Option(names = "--batch-size", paramLabel = "N", description = "Scenarios in a batch (default: the sample size).")
    void batchSize(int size) {
        intervals.change(plan -> plan.withBatchSize(size));
    }

    @Option(names = "--optimum-only", description = "Leave out EWS, EEV, EVPI and VSS, to save time.")
    void optimumOnly(boolean only) {
        intervals.change(plan -> plan.withComparisons(!only));
    }

    @Override
    public Answer call() {
        Settings settings = checkpoint.applyTo(settings(), console);
        SamplingPlan plan = plan(settings);
        double usualGap = Math.max(NARROWEST_GAP, Math.min(WIDEST_GAP, GAP_SHARE * plan.relativeWidth()));
        settings = settings.withGap(instanceGap == null ? usualGap : instanceGap);
        report.check();
        SaveOptions.requireWritable(decisionFile);
        Problem problem = model.problem(recourse, console);
        settings = solver.withStart(settings, problem.sample(Sampling.random(1, model.seed)), console);
        Approximation saa = showingProgress(settings, shown -> recourse.saa(problem, plan, shown));
        saa.message().ifPresent(message -> console.tell("error: " + message));
        if (output.json) {
            SaaOutput.qualifications(saa).forEach(console::tell);
            console.out().println(SaaOutput.json(saa, output.workers));
        } else {
            SaaOutput.summary(saa).forEach(console::print);
        }
        console.flush();
        SaveOptions.writeDecision(decisionFile, saa.decision(), console);
        Subject subject = model.described(new Subject(problem.core(), true, settings.relaxes()));
        report.write(() -> HtmlReport.of(subject, saa));
        return Answer.of(saa, saa.status());
    }

    private SamplingPlan plan(Settings settings) {
        if (model.stageSamples != null) {
            throw new InputException("saa draws its own samples of two stages. Use --stage-samples with solve.");
        }
        SamplingPlan plan = intervals.plan(model.method());
        plan = solver.hasGap ? plan.withRelativeWidth(settings.gap()) : plan;
        return model.samples == null ? plan : plan.withFirstSize(ModelOptions.keepable(model.samples));
    }
}
