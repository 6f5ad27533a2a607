package org.recourse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Generates a network capacity problem as SMPS. A budget buys capacity for links before the traffic between pairs of
 * cities is known. Traffic then takes any of a few short routes, and the expected traffic left unserved is minimized.
 */
public final class NetworkProblem {
    private static final int NEIGHBOURS = 4;
    private static final int ROUTES = 6;
    private static final double[] LEVELS = {0.1, 0.6, 1.2, 2.2, 4.5};
    private static final double[] PROBABILITIES = {0.35, 0.3, 0.2, 0.1, 0.05};

    private final Random random;
    private final double[][] cities;
    private final List<int[]> links = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    /** Two cities with traffic between them. A route is a list of links. */
    private record Pair(String name, double traffic, List<List<Integer>> routes) {}

    private NetworkProblem(int cityCount, long seed) {
        random = new Random(seed);
        cities = new double[cityCount][];
        Arrays.setAll(cities, city -> new double[] {random.nextDouble(), random.nextDouble()});
        for (int city = 0; city < cityCount; city++) {
            connect(city);
        }
        Set<String> taken = new HashSet<>();
        while (pairs.size() < 3 * cityCount) {
            int from = random.nextInt(cityCount);
            int to = random.nextInt(cityCount);
            if (from < to && taken.add(from + "_" + to)) {
                pairs.add(new Pair(from + "_" + to, 2 + random.nextInt(19), routes(from, to)));
            }
        }
    }

    /** Arguments: the stem of the three files, the number of cities (at least 8), and a seed. */
    public static void main(String[] arguments) throws IOException {
        write(Path.of(arguments[0]), Integer.parseInt(arguments[1]), Long.parseLong(arguments[2]));
    }

    static void write(Path stem, int cityCount, long seed) throws IOException {
        NetworkProblem problem = new NetworkProblem(Math.max(8, cityCount), seed);
        Files.write(Path.of(stem + ".cor"), problem.core(seed));
        Files.write(Path.of(stem + ".tim"), problem.time());
        Files.write(Path.of(stem + ".sto"), problem.stoch());
    }

    /** Links a city to its nearest neighbours, and to the nearest earlier city so that the network is connected. */
    private void connect(int city) {
        List<Integer> nearest = IntStream.range(0, cities.length)
                .filter(other -> other != city)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> distance(city, other)))
                .toList();
        Stream.concat(
                        nearest.stream().limit(NEIGHBOURS),
                        nearest.stream().filter(other -> other < city).limit(1))
                .map(other -> new int[] {Math.min(city, other), Math.max(city, other)})
                .filter(link -> links.stream().noneMatch(known -> Arrays.equals(known, link)))
                .forEach(links::add);
    }

    /** Finds shortest routes, making the links of each one longer for the next. */
    private List<List<Integer>> routes(int from, int to) {
        double[] lengths = links.stream()
                .mapToDouble(link -> 0.1 + distance(link[0], link[1]))
                .toArray();
        Set<List<Integer>> routes = new LinkedHashSet<>();
        for (int attempt = 0; attempt < 2 * ROUTES && routes.size() < ROUTES; attempt++) {
            List<Integer> route = shortestRoute(from, to, lengths);
            routes.add(route);
            route.forEach(link -> lengths[link] *= 1.2 + random.nextDouble());
        }
        return List.copyOf(routes);
    }

    private List<Integer> shortestRoute(int from, int to, double[] lengths) {
        double[] reach = new double[cities.length];
        int[] lastLink = new int[cities.length];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        reach[from] = 0;
        for (int pass = 0; pass < cities.length; pass++) {
            for (int end = 0; end < 2 * links.size(); end++) {
                int[] link = links.get(end / 2);
                if (reach[link[end % 2]] + lengths[end / 2] < reach[link[1 - end % 2]]) {
                    reach[link[1 - end % 2]] = reach[link[end % 2]] + lengths[end / 2];
                    lastLink[link[1 - end % 2]] = end / 2;
                }
            }
        }
        List<Integer> route = new ArrayList<>();
        for (int city = to; city != from; city = links.get(lastLink[city])[0] + links.get(lastLink[city])[1] - city) {
            route.add(lastLink[city]);
        }
        return route;
    }

    private List<String> core(long seed) {
        List<String> lines = new ArrayList<>();
        lines.add("* A budget buys link capacity before traffic is known; unserved traffic is minimized.");
        lines.add("* Generated by NetworkProblem in benchmarks/, with " + cities.length + " cities and seed " + seed
                + ".");
        lines.addAll(List.of("NAME network", "ROWS", " N unserved", " L budget"));
        pairs.forEach(pair -> lines.add(" E traffic" + pair.name));
        IntStream.range(0, links.size()).forEach(link -> lines.add(" L link" + linkName(link)));
        lines.add("COLUMNS");
        for (int link = 0; link < links.size(); link++) {
            lines.add(" capacity" + linkName(link) + " budget 1 link" + linkName(link) + " -1");
        }
        double needed = 0;
        for (Pair pair : pairs) {
            needed += pair.traffic * pair.routes.get(0).size();
            lines.add(" lost" + pair.name + " unserved 1 traffic" + pair.name + " 1");
            for (int route = 0; route < pair.routes.size(); route++) {
                String column = " route" + pair.name + (char) ('a' + route);
                lines.add(column + " traffic" + pair.name + " 1");
                pair.routes.get(route).forEach(link -> lines.add(column + " link" + linkName(link) + " 1"));
            }
        }
        lines.addAll(List.of("RHS", " RHS budget " + Math.round(1.05 * needed)));
        pairs.forEach(pair -> lines.add(" RHS traffic" + pair.name + " " + pair.traffic));
        lines.add("ENDATA");
        return lines;
    }

    private List<String> time() {
        String first = pairs.get(0).name;
        return List.of(
                "TIME network",
                "PERIODS",
                " capacity" + linkName(0) + " budget build",
                " lost" + first + " traffic" + first + " route",
                "ENDATA");
    }

    private List<String> stoch() {
        List<String> lines = new ArrayList<>(List.of("STOCH network", "INDEP DISCRETE"));
        for (Pair pair : pairs) {
            for (int level = 0; level < LEVELS.length; level++) {
                double traffic =
                        Math.rint(100 * pair.traffic * LEVELS[level] * (0.9 + 0.2 * random.nextDouble())) / 100;
                lines.add(" RHS traffic" + pair.name + " " + traffic + " route " + PROBABILITIES[level]);
            }
        }
        lines.add("ENDATA");
        return lines;
    }

    private String linkName(int link) {
        return links.get(link)[0] + "_" + links.get(link)[1];
    }

    private double distance(int from, int to) {
        return StrictMath.hypot(cities[from][0] - cities[to][0], cities[from][1] - cities[to][1]);
    }
}
