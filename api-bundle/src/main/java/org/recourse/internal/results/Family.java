package org.recourse.internal.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Stage;
import org.recourse.internal.outline.AuxiliaryNames;
import org.recourse.internal.outline.IndexedName;
import org.recourse.internal.outline.Outline;

/** The variables, formulas or constraints that share a table. Those without indices share one for each kind. */
public final class Family {
    /** A member that reads back the same as a number. Any other, such as 007, stays text. */
    private static final Pattern NUMBER =
            Pattern.compile("0|-?[1-9][0-9]{0,8}|-?(0|[1-9][0-9]{0,8})\\.[0-9]{0,2}[1-9]");

    public final Kind kind;

    /** Empty for the names without indices. */
    public final String name;

    /** Each member's column, row or formula. */
    public final List<Integer> places = new ArrayList<>();

    /** Whether some member comes after the first stage. */
    boolean isByScenario;

    /** What the model calls the indices, if it says. */
    public final List<String> declared;

    /** Each member's full name, and its indices. */
    public final List<String> names = new ArrayList<>();

    public final List<List<Object>> indices = new ArrayList<>();

    private int width;

    /** What the members are. */
    public enum Kind {
        VARIABLES,
        FORMULAS,
        CONSTRAINTS
    }

    private Family(Kind kind, String name, Outline outline) {
        this.kind = kind;
        this.name = name;
        declared = name.isEmpty() ? List.of("name") : outline.headings(name, kind == Kind.CONSTRAINTS);
    }

    /** Returns a program's families in the model's order, over all stages or the first alone. */
    public static List<Family> of(Program program, boolean allStages) {
        return of(program.core(), CoreOutline.of(program), allStages);
    }

    /** Returns all families of a problem, whose scenarios need not be drawn for that. */
    public static List<Family> of(Problem problem) {
        Optional<Outline> own =
                problem.distribution() instanceof Outline.Bearer bearer ? bearer.outline() : Optional.empty();
        return of(problem.core(), own.orElse(new CoreOutline(new Program(problem.core(), Scenarios.certain()))), true);
    }

    private static List<Family> of(Core core, Outline outline, boolean allStages) {
        LinearProgram linear = core.linear();
        Stage first = core.stages().get(0);
        List<Outline.Formula> formulas = outline.formulas();
        Grouping grouping = new Grouping(outline, allStages);
        grouping.add(Kind.VARIABLES, linear.columnCount(), linear::columnName, column -> column >= first.endColumn());
        grouping.add(
                Kind.FORMULAS,
                formulas.size(),
                k -> formulas.get(k).name(),
                k -> formulas.get(k).stage() > 0);
        grouping.add(Kind.CONSTRAINTS, linear.rowCount(), linear::rowName, row -> row >= first.endRow());
        return grouping.families;
    }

    List<String> headings() {
        return IntStream.range(0, width)
                .mapToObj(k -> declared.size() == width && !declared.get(k).isEmpty()
                        ? declared.get(k)
                        : "index" + (width == 1 ? "" : k + 1))
                .toList();
    }

    /** Returns a cell for each heading. */
    List<Object> indices(int member) {
        List<Object> cells = new ArrayList<>(indices.get(member));
        cells.addAll(Collections.nCopies(width - cells.size(), ""));
        return cells;
    }

    static Object cell(String member) {
        return NUMBER.matcher(member).matches() ? (Object) Double.valueOf(member) : member;
    }

    private static final class Grouping {
        final List<Family> families = new ArrayList<>();
        private final Outline outline;
        private final boolean allStages;

        Grouping(Outline outline, boolean allStages) {
            this.outline = outline;
            this.allStages = allStages;
        }

        void add(Kind kind, int count, IntFunction<String> names, IntPredicate isLater) {
            Map<String, Family> byName = new LinkedHashMap<>();
            for (int place = 0; place < count; place++) {
                String full = names.apply(place);
                boolean later = isLater.test(place);
                if ((later && !allStages) || (kind != Kind.FORMULAS && AuxiliaryNames.isHelper(full))) {
                    continue;
                }
                IndexedName name = IndexedName.of(full);
                // No family's name has a bracket, so this key is free for the later names without indices.
                Family family = byName.computeIfAbsent(
                        name.family().isEmpty() && later ? "[" : name.family(),
                        key -> new Family(kind, name.family(), outline));
                List<String> parts = name.indices(family.declared.size(), outline.membersWithCommas());
                family.places.add(place);
                family.names.add(full);
                family.indices.add(parts.stream().map(Family::cell).toList());
                family.width = Math.max(family.width, parts.size());
                family.isByScenario |= later;
            }
            families.addAll(byName.values());
        }
    }
}
