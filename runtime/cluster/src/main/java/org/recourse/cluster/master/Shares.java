package org.recourse.cluster.master;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Which worker has which block. A block's warm starts are with its worker, so as few blocks as possible ever move.
 *
 * @param <W> a worker
 */
final class Shares<W> {
    /** Shorter measurements show the compiler's warm-up and the last move more than a worker's speed. */
    private static final double TELLING_SECONDS = 10;

    private static final double TOLERATED_LAG = 1.3;
    private static final int TELLING_BLOCKS = 4;

    private final int blockCount;
    private final Map<Integer, W> owners = new HashMap<>();
    private final Map<W, Double> busySeconds = new HashMap<>();
    private Map<W, Double> weights = Map.of();

    Shares(int blockCount) {
        this.blockCount = blockCount;
    }

    W ownerOf(int block) {
        return Objects.requireNonNull(owners.get(block));
    }

    IntStream blocksOf(W worker) {
        return IntStream.range(0, blockCount).filter(block -> worker.equals(owners.get(block)));
    }

    /** Shares the blocks in proportion to weights. Free ones are dealt in turn, which mixes easy ones with hard. */
    void divide(Map<W, Double> newWeights) {
        weights = newWeights;
        busySeconds.clear();
        double total =
                weights.values().stream().mapToDouble(Double::doubleValue).sum();
        Map<W, Integer> held = new HashMap<>();
        for (int block = 0; block < blockCount; block++) {
            W owner = owners.remove(block);
            if (owner != null
                    && weights.containsKey(owner)
                    && held.getOrDefault(owner, 0) < blockCount * weight(owner) / total) {
                owners.put(block, owner);
                held.merge(owner, 1, Integer::sum);
            }
        }
        for (int block = 0; block < blockCount && !weights.isEmpty(); block++) {
            if (!owners.containsKey(block)) {
                W soonest = Collections.min(
                        weights.keySet(),
                        Comparator.comparingDouble(worker -> (held.getOrDefault(worker, 0) + 1) / weight(worker)));
                owners.put(block, soonest);
                held.merge(soonest, 1, Integer::sum);
            }
        }
    }

    /** Records how long a worker was busy, for each of its threads. */
    void countBusy(W worker, double seconds) {
        if (weights.containsKey(worker)) {
            busySeconds.merge(worker, seconds, Double::sum);
        }
    }

    /** Divides by measured speed if one worker has long been well behind, and returns whether it did. */
    boolean rebalance() {
        double longest = busySeconds.values().stream()
                .mapToDouble(Double::doubleValue)
                .max()
                .orElse(0);
        if (longest < TELLING_SECONDS) {
            return false;
        }
        double mean =
                busySeconds.values().stream().mapToDouble(Double::doubleValue).sum() / weights.size();
        if (longest < TOLERATED_LAG * mean
                || blockCount < TELLING_BLOCKS * weights.size()
                || busySeconds.size() < weights.size()) {
            busySeconds.clear();
            return false;
        }
        Map<W, Double> speeds = new LinkedHashMap<>();

        weights.keySet()
                .forEach(worker -> speeds.put(
                        worker,
                        Math.max(1, blocksOf(worker).count())
                                / Math.max(1e-3, busySeconds.getOrDefault(worker, longest))));
        divide(speeds);
        return true;
    }

    private double weight(W worker) {
        return weights.getOrDefault(worker, 0.0);
    }
}
