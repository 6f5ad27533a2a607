package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Generates a supply problem as SMPS, with any sizes of its two stages. Each investment adds to the capacity of two
 * plants. Each customer's demand is then met from three plants, or missed at a price.
 */
final class SupplyProblem {
    private SupplyProblem() {}

    static void write(Path stem, int investments, int customers) throws IOException {
        Random random = new Random(1);
        int plants = Math.max(3, Math.min(investments, customers));
        double most = 40.0 * customers / investments;
        List<String> core = new ArrayList<>(List.of("NAME supply", "ROWS", " N cost", " L budget"));
        IntStream.range(0, plants).forEach(plant -> core.add(" L plant" + plant));
        IntStream.range(0, customers).forEach(customer -> core.add(" G demand" + customer));
        core.add("COLUMNS");
        for (int investment = 0; investment < investments; investment++) {
            String column = " invest" + investment;
            core.add(column + " budget 1 cost " + (2 + random.nextDouble()));
            for (int plant : choose(investment % plants, 2, plants, random)) {
                core.add(column + " plant" + plant + " " + -(0.5 + random.nextDouble()));
            }
        }
        List<String> stoch = new ArrayList<>(List.of("STOCH supply", "INDEP UNIFORM"));
        for (int customer = 0; customer < customers; customer++) {
            core.add(" miss" + customer + " cost " + (6 + 4 * random.nextDouble()) + " demand" + customer + " 1");
            for (int plant : choose(customer % plants, 3, plants, random)) {
                String column = " ship" + plant + "_" + customer;
                core.add(column + " cost " + 2 * random.nextDouble());
                core.add(column + " plant" + plant + " 1 demand" + customer + " 1");
            }
            stoch.add(" RHS demand" + customer + " " + random.nextInt(10) + " serve " + (10 + random.nextInt(20)));
        }
        core.addAll(List.of("RHS", " RHS budget " + 10 * customers, "BOUNDS"));
        IntStream.range(0, investments).forEach(investment -> core.add(" UP BND invest" + investment + " " + most));
        core.add("ENDATA");
        stoch.add("ENDATA");
        Files.write(Path.of(stem + ".cor"), core);
        Files.write(
                Path.of(stem + ".tim"),
                List.of("TIME supply", "PERIODS", " invest0 budget invest", " miss0 plant0 serve", "ENDATA"));
        Files.write(Path.of(stem + ".sto"), stoch);
    }

    private static Set<Integer> choose(int first, int count, int plants, Random random) {
        Set<Integer> chosen = new TreeSet<>(Set.of(first));
        while (chosen.size() < count) {
            chosen.add(random.nextInt(plants));
        }
        return chosen;
    }
}
