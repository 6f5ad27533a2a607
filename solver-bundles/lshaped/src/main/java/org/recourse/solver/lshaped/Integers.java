package org.recourse.solver.lshaped;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;

/** What the L-shaped method needs for a program with integer columns. It is checked before any solving. */
final class Integers {
    private static final Role<Engine> MASTER_ROLE = new Role<>("integer-engine", Engine.class);
    private static final Set<Capability> NEEDED = Set.of(Capability.INTEGERS, Capability.LINEAR);

    final Program program;
    final boolean inRecourse;
    final int[] linkingColumns;
    final Selection<Engine> masterEngine;

    Integers(Program program, SolveContext context) {
        this.program = program;
        inRecourse = program.core().hasIntegersFrom(1);
        linkingColumns = program.core().linkingColumns();
        generalLink(program.core()).ifPresent(column -> {
            throw new InputException("With integer recourse, the lshaped solver needs the first-stage variables that"
                    + " the second stage uses to be binary, and "
                    + program.core().linear().columnName(column)
                    + " is not. Use --solver extensive.");
        });
        if (inRecourse) {
            context.selectEngine(Engine.ROLE, NEEDED);
        }
        masterEngine = Stream.of(Engine.MASTER_ROLE, Engine.ROLE)
                .map(context.settings().choices()::get)
                .filter(Objects::nonNull)
                .filter(choice -> context.registry()
                        .select(Engine.ROLE, choice)
                        .plugin()
                        .capabilities()
                        .containsAll(NEEDED))
                .findFirst()
                .map(choice -> context.selectEngine(MASTER_ROLE, choice.toString(), NEEDED))
                .orElseGet(() -> context.selectEngine(MASTER_ROLE, NEEDED));
    }

    /**
     * Returns {@code cut + lift·(1 − d)}, where {@code d} counts the linking columns that differ from a point. That
     * lifts the cut at the point, and at no other choice of those columns (Laporte and Louveaux).
     */
    Cut lifted(Cut cut, double[] point, double lift) {
        double[] gradient = cut.gradient().clone();
        double constant = cut.constant() + lift;
        for (int column : linkingColumns) {
            gradient[column] += point[column] > 0.5 ? lift : -lift;
            constant -= point[column] > 0.5 ? lift : 0;
        }
        return new Cut(cut.groups(), gradient, constant);
    }

    boolean isIntegral(double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(column ->
                        !program.core().linear().isInteger(column) || point[column] == Math.rint(point[column]));
    }

    /** Returns a column that keeps the method from being exact: integer recourse uses it, and it is not binary. */
    static OptionalInt generalLink(Core core) {
        return core.hasIntegersFrom(1)
                ? Arrays.stream(core.linkingColumns())
                        .filter(column -> !core.linear().isBinary(column))
                        .findFirst()
                : OptionalInt.empty();
    }
}
