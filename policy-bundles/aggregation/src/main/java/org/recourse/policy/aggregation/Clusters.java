package org.recourse.policy.aggregation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.recourse.api.lshaped.Cut;

/** Partitions of a batch's cuts, from the table of their distances. */
final class Clusters {
    private static final int MAX_SWEEPS = 20;

    private final double[][] distances;
    private final int count;

    Clusters(List<Cut> cuts, Distance distance) {
        count = cuts.size();
        distances = new double[count][count];
        for (int first = 0; first < count; first++) {
            for (int second = 0; second < first; second++) {
                distances[first][second] = distance.between(cuts.get(first), cuts.get(second));
                distances[second][first] = distances[first][second];
            }
        }
    }

    /** Starts from medoids far apart, then moves each to the centre of its cluster until none moves. */
    int[] byMedoids(int clusters) {
        int[] medoids = farthestFirst(Math.min(clusters, count));
        int[] labels = new int[count];
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            int[] current = medoids;
            Arrays.setAll(labels, cut -> least(current.length, cluster -> distances[cut][current[cluster]]));
            medoids = IntStream.range(0, current.length)
                    .map(cluster -> centre(labels, cluster, current[cluster]))
                    .toArray();
            if (Arrays.equals(medoids, current)) {
                break;
            }
        }
        return labels;
    }

    /** Joins the two clusters of least mean distance until few enough are left. It uses up the table. */
    int[] byAverageLinkage(int clusters) {
        int[] labels = IntStream.range(0, count).toArray();
        int[] sizes = new int[count];
        Arrays.fill(sizes, 1);
        for (int left = count; left > clusters; left--) {
            int pair = closestPair(sizes);
            int kept = pair / count;
            int joined = pair % count;
            for (int other = 0; other < count; other++) {
                distances[kept][other] =
                        (sizes[kept] * distances[kept][other] + sizes[joined] * distances[joined][other])
                                / (sizes[kept] + sizes[joined]);
                distances[other][kept] = distances[kept][other];
                labels[other] = labels[other] == joined ? kept : labels[other];
            }
            sizes[kept] += sizes[joined];
            sizes[joined] = 0;
        }
        return labels;
    }

    private int closestPair(int[] sizes) {
        int pair = -1;
        double nearest = Double.POSITIVE_INFINITY;
        for (int first = 0; first < count; first++) {
            for (int second = 0; second < first && sizes[first] > 0; second++) {
                if (distances[first][second] < nearest && sizes[second] > 0) {
                    nearest = distances[first][second];
                    pair = first * count + second;
                }
            }
        }
        return pair;
    }

    private int[] farthestFirst(int clusters) {
        int[] medoids = new int[clusters];
        double[] nearest = distances[0].clone();
        for (int cluster = 1; cluster < clusters; cluster++) {
            int farthest = least(count, cut -> -nearest[cut]);
            medoids[cluster] = farthest;
            Arrays.setAll(nearest, cut -> Math.min(nearest[cut], distances[farthest][cut]));
        }
        return medoids;
    }

    private int centre(int[] labels, int cluster, int present) {
        int[] members =
                IntStream.range(0, count).filter(cut -> labels[cut] == cluster).toArray();
        if (members.length == 0) {
            return present;
        }
        return members[
                least(
                        members.length,
                        k -> Arrays.stream(members)
                                .mapToDouble(other -> distances[members[k]][other])
                                .sum())];
    }

    private static int least(int size, IntToDoubleFunction value) {
        int best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < size; k++) {
            double candidate = value.applyAsDouble(k);
            if (candidate < lowest) {
                lowest = candidate;
                best = k;
            }
        }
        return best;
    }
}
