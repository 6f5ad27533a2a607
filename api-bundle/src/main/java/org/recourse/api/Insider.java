package org.recourse.api;

import org.recourse.api.plugin.Registry;
import org.recourse.api.program.Program;
import org.recourse.run.Privileges;
import org.recourse.run.Tasks;

/** Lends the code that runs a solve what this package keeps from users. */
final class Insider implements Privileges {
    private Insider() {}

    static Tasks tasks(Registry registry) {
        return new Tasks(registry, new Insider());
    }

    @Override
    public Costs costs(Program program, double[] losses) {
        return new Costs(program, losses);
    }

    @Override
    public Settings withAbsoluteGap(Settings settings, double gap) {
        return settings.withAbsoluteGap(gap);
    }

    @Override
    public Settings forPart(Settings settings) {
        return settings.forPart();
    }

    @Override
    public void report(Settings settings, Progress progress) {
        settings.progressListener().accept(progress);
    }

    @Override
    public void warn(Settings settings, String message) {
        settings.warningListener().accept(message);
    }
}
