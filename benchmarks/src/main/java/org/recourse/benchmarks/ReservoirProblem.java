package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Generates a plan for a ring of reservoirs as SMPS, with a state for each. Every region meets its demand from water,
 * from plants of rising cost, from its neighbours, or not at all. A month's inflows are wet or dry together, in part.
 */
final class ReservoirProblem {
    private static final int PLANTS = 6;

    private ReservoirProblem() {}

    static void write(Path stem, int regions, int stages, int outcomes) throws IOException {
        Random random = new Random(1);
        double[] sizes = random.doubles(regions, 50, 150).toArray();
        double[] fuels = random.doubles(regions, 15, 35).toArray();
        List<String> rows = new ArrayList<>(List.of("NAME reservoirs", "ROWS", " N cost"));
        List<String> columns = new ArrayList<>(List.of("COLUMNS"));
        List<String> sides = new ArrayList<>(List.of("RHS"));
        List<String> bounds = new ArrayList<>(List.of("BOUNDS"));
        List<String> time = new ArrayList<>(List.of("TIME reservoirs", "PERIODS"));
        for (int stage = 1; stage <= stages; stage++) {
            time.add(" level" + stage + "_0 water" + stage + "_0 T" + stage);
            for (int region = 0; region < regions; region++) {
                String at = stage + "_" + region;
                double size = sizes[region];
                rows.addAll(List.of(" L water" + at, " G power" + at));
                sides.addAll(List.of(" RHS water" + at + " " + 2 * size, " RHS power" + at + " " + size));
                columns.add(" level" + at + " water" + at + " 1"
                        + (stage < stages ? " water" + (stage + 1) + "_" + region + " -1" : ""));
                columns.addAll(List.of(
                        " hydro" + at + " water" + at + " 1 power" + at + " 1",
                        " miss" + at + " cost 1000 power" + at + " 1"));
                bounds.addAll(List.of(" UP BND level" + at + " " + 4 * size, " UP BND hydro" + at + " " + 1.1 * size));
                for (int plant = 1; plant <= PLANTS; plant++) {
                    columns.add(" plant" + at + "_" + plant + " cost " + fuels[region] * Math.pow(1.5, plant - 1)
                            + " power" + at + " 1");
                    bounds.add(" UP BND plant" + at + "_" + plant + " " + 0.08 * size);
                }
                for (int other : new int[] {(region + 1) % regions, (region + regions - 1) % regions}) {
                    columns.addAll(List.of(
                            " send" + at + "_" + other + " cost 1 power" + at + " -1",
                            " send" + at + "_" + other + " power" + stage + "_" + other + " 1"));
                    bounds.add(" UP BND send" + at + "_" + other + " 20");
                }
            }
        }
        time.add("ENDATA");
        Files.write(
                Path.of(stem + ".cor"),
                Stream.of(rows, columns, sides, bounds, List.of("ENDATA"))
                        .flatMap(List::stream)
                        .toList());
        Files.write(Path.of(stem + ".tim"), time);
        Files.write(Path.of(stem + ".sto"), inflows(sizes, stages, outcomes, random));
    }

    private static List<String> inflows(double[] sizes, int stages, int outcomes, Random random) {
        List<String> lines = new ArrayList<>(List.of("STOCH reservoirs", "BLOCKS DISCRETE"));
        for (int stage = 2; stage <= stages; stage++) {
            for (int outcome = 0; outcome < outcomes; outcome++) {
                lines.add(" BL B" + stage + " T" + stage + " " + 1.0 / outcomes);
                double common = 0.4 * random.nextGaussian();
                for (int region = 0; region < sizes.length; region++) {
                    double season = 0.6 + 0.35 * Math.sin(Math.PI * (stage + region / 3.0) / 6);
                    lines.add(" RHS water" + stage + "_" + region + " "
                            + sizes[region] * season * Math.exp(common + 0.3 * random.nextGaussian()));
                }
            }
        }
        lines.add("ENDATA");
        return lines;
    }
}
