package org.recourse.support;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.Stage;

/** The columns and rows that stand for a model's max, min and abs. */
public final class Helpers {
    private static final Pattern NAME = Pattern.compile("_(?:max|min|abs)\\.\\d");

    private Helpers() {}

    /** Leaves out a second stage that only holds helpers, which a model with one stage gets. */
    public static int writtenStages(Core core) {
        List<Stage> stages = core.stages();
        if (stages.size() != 2 || !core.entries().isEmpty() || stages.get(1).columnCount() == 0) {
            return stages.size();
        }
        return IntStream.range(stages.get(1).firstColumn(), stages.get(1).endColumn())
                        .allMatch(column -> isHelper(core.linear().columnName(column)))
                ? 1
                : 2;
    }

    public static List<String> without(List<String> names) {
        return names.stream().filter(name -> !isHelper(name)).toList();
    }

    public static boolean isHelper(String name) {
        return name.startsWith("_") && NAME.matcher(name).lookingAt();
    }
}
