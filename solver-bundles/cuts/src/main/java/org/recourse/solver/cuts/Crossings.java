package org.recourse.solver.cuts;

/** The cuts that a step may pass, in a binary heap by their distance. Few are ever taken, so they are not sorted. */
final class Crossings {
    private final int[] lines;
    private final double[] distances;
    private int count;

    Crossings(int capacity) {
        lines = new int[capacity];
        distances = new double[capacity];
    }

    void clear() {
        count = 0;
    }

    void add(int line, double distance) {
        lines[count] = line;
        distances[count++] = distance;
    }

    /** Makes a heap of what was added. */
    void arrange() {
        for (int place = count / 2 - 1; place >= 0; place--) {
            sink(place, lines[place], distances[place]);
        }
    }

    int nearest() {
        return lines[0];
    }

    double nearestDistance() {
        return count == 0 ? Double.POSITIVE_INFINITY : distances[0];
    }

    void postponeNearest(double distance) {
        sink(0, lines[0], distance);
    }

    private void sink(int from, int line, double distance) {
        int place = from;
        for (int child = 2 * place + 1; child < count; child = 2 * place + 1) {
            child += child + 1 < count && distances[child + 1] < distances[child] ? 1 : 0;
            if (distances[child] >= distance) {
                break;
            }
            lines[place] = lines[child];
            distances[place] = distances[child];
            place = child;
        }
        lines[place] = line;
        distances[place] = distance;
    }
}
