package org.recourse.run;

import org.recourse.api.Costs;
import org.recourse.api.Progress;
import org.recourse.api.Settings;
import org.recourse.api.program.Program;

/** What running a solve needs of the API's types, and they do not offer to users. */
public interface Privileges {
    Costs costs(Program program, double[] losses);

    /** Returns settings under which a distance this small counts as closed, however small the objective. */
    Settings withAbsoluteGap(Settings settings, double gap);

    Settings forPart(Settings settings);

    void report(Settings settings, Progress progress);

    void warn(Settings settings, String message);
}
