package org.recourse.report;

import java.util.List;
import java.util.Optional;
import org.recourse.api.Result;
import org.recourse.api.program.Core;
import org.recourse.internal.outline.Labels;

/**
 * What a report is about, where the figures themselves do not tell.
 *
 * @param core tells which variables are yes-or-no choices
 * @param isSample whether the scenarios were drawn from a distribution
 * @param isRelaxed whether integrality was left out
 * @param warnings what was doubtful in the data
 * @param parameters the numbers that were given in place of the model's, each as NAME=VALUE
 */
public record Subject(
        String title,
        Optional<Core> core,
        boolean isSample,
        boolean isRelaxed,
        List<String> warnings,
        Labels labels,
        List<String> parameters) {

    public Subject(Core core, boolean isSample, boolean isRelaxed) {
        this(
                core.name(),
                Optional.of(core),
                isSample && core.stages().size() > 1,
                isRelaxed,
                List.of(),
                Labels.NONE,
                List.of());
    }

    public Subject withWarnings(List<String> doubts) {
        return new Subject(title, core, isSample, isRelaxed, List.copyOf(doubts), labels, parameters);
    }

    /** Adds what the model says for its readers. Its title comes before the name of its file. */
    public Subject withLabels(Labels own) {
        boolean isNamed = core.isEmpty() || own.title().isEmpty();
        return new Subject(isNamed ? title : own.title(), core, isSample, isRelaxed, warnings, own, parameters);
    }

    public Subject withParameters(List<String> given) {
        return new Subject(title, core, isSample, isRelaxed, warnings, labels, List.copyOf(given));
    }

    Subject about(Result result) {
        return withLabels(Labels.of(result.program().scenarios()));
    }

    static Subject named(String title) {
        return new Subject(title, Optional.empty(), false, false, List.of(), Labels.NONE, List.of());
    }
}
