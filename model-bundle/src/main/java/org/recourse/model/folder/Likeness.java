package org.recourse.model.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recourse.api.program.LinearProgram;
import org.recourse.model.reading.ForeignFiles;
import org.recourse.model.text.Messages;
import org.recourse.model.union.Branching;
import org.recourse.model.union.Union;

/** Refuses files whose union would not be the user's problem. */
final class Likeness {
    /** How Pyomo, linopy, GAMS, AMPL and PuLP number the columns when they are not asked for names. */
    private static final Pattern NUMBERED = Pattern.compile("[xbiCX][0-9]+");

    private static final List<String> PLACEHOLDERS = List.of("ONE_VAR_CONSTANT", "__dummy");

    private Likeness() {}

    /** Compares a file with those before it. */
    static void require(Path file, LinearProgram next, Union union) {
        List<String> names = written(next);
        long shared = names.stream().filter(name -> union.column(name) >= 0).count();
        if (shared == next.columnCount() && shared == union.linear().columnCount()) {
            return;
        }
        List<String> earlier = written(union.linear());
        if (2 * shared < Math.min(names.size(), earlier.size())) {
            throw ForeignFiles.fault(
                    file,
                    "Only " + shared + " of its " + names.size() + " columns are in the files before it. Keep other"
                            + " models out of the folder, and give a variable the same name in every scenario.");
        }
        if (shared < Math.max(names.size(), earlier.size()) && arePositions(names) && arePositions(earlier)) {
            throw ForeignFiles.fault(
                    file,
                    "Its columns are only numbered, and are not those of the files before it, so a number may mean"
                            + " another variable here. Write your own names, as Pyomo's symbolic_solver_labels does,"
                            + " or keep every variable in every scenario.");
        }
    }

    /**
     * A writer leaves out a variable that has no entries, or that is fixed. If other scenarios share it, they should
     * then have that value too, but no file gives it.
     */
    static void requireShared(List<Path> files, Union union, Branching branching, Consumer<String> warnings) {
        LinearProgram all = union.linear();
        for (int column = 0; column < all.columnCount(); column++) {
            boolean isDecision = branching.isShared(column) && all.columnLower(column) < all.columnUpper(column);
            int scenario = isDecision ? union.firstWithout(column) : -1;
            if (scenario < 0) {
                continue;
            }
            String lack = "It lacks the column " + Messages.quote(all.columnName(column))
                    + ", which is decided before the scenario is known";
            String remedy = " If it is fixed, give it equal bounds instead.";
            if (all.cost(column) != 0 && branching.columnStages()[column] == 0) {
                throw ForeignFiles.fault(
                        files.get(scenario),
                        lack + " and has a cost elsewhere." + remedy + " If it only has no entries here, give it a"
                                + " constraint of its own.");
            }
            warnings.accept(ForeignFiles.located(files.get(scenario), lack + ", so it has no effect here." + remedy));
        }
    }

    private static List<String> written(LinearProgram linear) {
        return IntStream.range(0, linear.columnCount())
                .mapToObj(linear::columnName)
                .filter(name -> !PLACEHOLDERS.contains(name))
                .toList();
    }

    private static boolean arePositions(List<String> names) {
        return names.stream().allMatch(NUMBERED.asMatchPredicate());
    }
}
