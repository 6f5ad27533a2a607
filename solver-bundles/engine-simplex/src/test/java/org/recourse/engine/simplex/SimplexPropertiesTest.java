package org.recourse.engine.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;

class SimplexPropertiesTest {
    @Property(tries = 3000, seed = "1")
    void everyAnswerCarriesItsCertificate(@ForAll long seed) {
        DenseProgram program = new DenseProgram(new Random(seed), 14, 0);
        Statistics.collect(Certificates.solveAndCheck(program.load(), program));
        Statistics.coverage(coverage -> {
            coverage.check(LpStatus.OPTIMAL).percentage(share -> share > 30);
            coverage.check(LpStatus.INFEASIBLE).percentage(share -> share > 5);
            coverage.check(LpStatus.UNBOUNDED).percentage(share -> share > 5);
        });
    }

    @Property(tries = 150, seed = "2")
    void largerProgramsOutlastTheirFactors(@ForAll long seed) {
        DenseProgram program = new DenseProgram(new Random(seed), 220, 0);
        Certificates.solveAndCheck(program.load(), program);
    }

    @Property(tries = 1500, seed = "3")
    void unitsDoNotChangeTheStatus(@ForAll long seed) {
        DenseProgram plain = new DenseProgram(new Random(seed), 20, 0);
        DenseProgram scaled = new DenseProgram(new Random(seed), 20, 3);
        LpSolver plainSolver = plain.load();
        LpSolver scaledSolver = scaled.load();
        LpStatus status = Certificates.solveAndCheck(plainSolver, plain);
        assertThat(scaledSolver.solve(() -> false)).isEqualTo(status);
        if (status == LpStatus.OPTIMAL) {
            double optimum = plainSolver.objective();
            assertThat(scaledSolver.objective()).isCloseTo(optimum, within(1e-8 * (1 + Math.abs(optimum))));
        }
    }

    @Property(tries = 400, seed = "4")
    void anySequenceOfChangesIsSolvedWarm(@ForAll long seed) {
        Random random = new Random(seed);
        DenseProgram program = new DenseProgram(random, 25, 0);
        LpSolver solver = program.load();
        for (int step = 0; step < 25; step++) {
            Certificates.solveAndCheck(solver, program);
            change(program, solver, random);
        }
    }

    @Property(tries = 300, seed = "5")
    void aRestoredSolveDoesNotDependOnEarlierOnes(@ForAll long seed) {
        Random random = new Random(seed);
        DenseProgram program = new DenseProgram(random, 30, 0);
        LpSolver used = program.load();
        LpSolver unused = program.load();
        used.solve(() -> false);
        WarmStart start = used.save(null);
        for (int step = 0; step < 3; step++) {
            for (int column = 0; column < program.cost.length; column++) {
                program.drawCost(column);
                program.drawLimits(column);
                for (LpSolver solver : List.of(used, unused)) {
                    solver.setCost(column, program.cost[column]);
                    solver.setColumnLimits(column, program.lower[column], program.upper[column]);
                }
            }
            used.restore(start);
            used.solve(() -> false);
        }
        unused.restore(start);
        unused.solve(() -> false);
        for (int column = 0; column < program.cost.length; column++) {
            assertThat(unused.primal(column)).isEqualTo(used.primal(column));
            assertThat(unused.reducedCost(column)).isEqualTo(used.reducedCost(column));
        }
    }

    private static void change(DenseProgram program, LpSolver solver, Random random) {
        int column = random.nextInt(program.cost.length);
        int kind = random.nextInt(program.rows.isEmpty() ? 3 : 6);
        int row = random.nextInt(Math.max(1, program.rows.size()));
        switch (kind) {
            case 0 -> {
                program.drawCost(column);
                solver.setCost(column, program.cost[column]);
            }
            case 1 -> {
                program.drawLimits(column);
                solver.setColumnLimits(column, program.lower[column], program.upper[column]);
            }
            case 2 ->
                solver.addRows(
                        List.of(program.drawRow().toRow(), program.drawRow().toRow()));
            case 3 -> {
                program.drawLimits(program.rows.get(row));
                solver.setRowLimits(row, program.rows.get(row).lower, program.rows.get(row).upper);
            }
            case 4 -> {
                program.drawCoefficient(program.rows.get(row), column);
                solver.setCoefficient(row, column, program.rows.get(row).values[column]);
            }
            default -> {
                BitSet removed = new BitSet();
                removed.set(row, Math.min(row + 2, program.rows.size()));
                program.rows.subList(row, removed.length()).clear();
                solver.removeRows(removed);
            }
        }
    }
}
