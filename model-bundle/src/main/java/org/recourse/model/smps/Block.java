package org.recourse.model.smps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.recourse.model.random.ContinuousFactor;
import org.recourse.model.random.DiscreteFactor;
import org.recourse.model.random.Factor;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.StageWeights;
import org.recourse.model.random.SumRule;

/** Places that vary together, independently of all others: a block of BLOCKS, or one entry of INDEP. */
final class Block {
    private final String title;
    private final Fields fields;
    private final Places places;
    private final int line;
    private final int statedStage;
    private final Weights weights;
    private final List<Integer> members = new ArrayList<>();
    private final Map<Integer, Integer> positions = new HashMap<>();
    private final BitSet listed = new BitSet();

    /** Each outcome's values, for as many members as it has room for. NaN stands for one that it does not list. */
    private final List<double[]> outcomes = new ArrayList<>();

    private @Nullable DoubleUnaryOperator quantile;
    private int listedBefore;

    /**
     * Starts a block at the current line.
     *
     * @param statedStage the stage in which the file says that it becomes known, or -1
     */
    Block(String title, int statedStage, Fields fields, Places places) {
        this.title = title;
        this.statedStage = statedStage;
        this.fields = fields;
        this.places = places;
        line = fields.lineNumber();
        weights = new Weights(fields);
    }

    int line() {
        return line;
    }

    int memberCount() {
        return members.size();
    }

    long valueCount() {
        return (long) outcomes.size() * members.size();
    }

    void addMember(int place) {
        positions.put(place, members.size());
        members.add(place);
    }

    void setContinuous(DoubleUnaryOperator quantiles) {
        quantile = quantiles;
    }

    void openOutcome(int probabilityField, int stage) {
        if (stage >= 0 && stage != statedStage) {
            throw fields.fault("The period of " + title + " differs from that at line " + line + ". Use one period.");
        }
        weights.read(probabilityField);
        double[] values = new double[members.size()];
        Arrays.fill(values, Double.NaN);
        outcomes.add(values);
        listedBefore = listed.cardinality();
        listed.clear();
    }

    boolean isContinuous() {
        return quantile != null;
    }

    boolean hasAllOutcomes() {
        return isContinuous() || weights.areComplete();
    }

    /** Returns whether the newest outcome lists no value, or fewer than the one before. */
    boolean endsShort() {
        return listed.cardinality() < Math.max(1, listedBefore);
    }

    /** Sets a member's value in the newest outcome. */
    void set(int place, double value) {
        int position = Objects.requireNonNull(positions.get(place));
        double[] values = outcomes.get(outcomes.size() - 1);
        if (listed.get(position)) {
            if (values[position] != value) {
                throw fields.fault("This outcome gives " + places.describe(place) + " twice. Keep one value.");
            }
            fields.warnOfRepeat(places.describe(place));
        }
        listed.set(position);
        if (position >= values.length) {
            int known = values.length;
            values = Arrays.copyOf(values, 2 * position + 1);
            Arrays.fill(values, known, values.length, Double.NaN);
            outcomes.set(outcomes.size() - 1, values);
        }
        values[position] = value;
    }

    /** Returns the factor over the members that stay random, and records the values of those that must be certain. */
    Factor finish(int[] slotOfPlace, int stageCount, SumRule rule, StageWeights costWeights) {
        int[] kept = new int[members.size()];
        int[] slots = new int[members.size()];
        int width = 0;
        for (int position = 0; position < members.size(); position++) {
            int place = members.get(position);
            if (slotOfPlace[place] < 0) {
                places.setCertain(place, certainValue(position));
            } else {
                kept[width] = position;
                slots[width++] = slotOfPlace[place];
            }
        }
        int stage = stage(stageCount);
        if (quantile != null) {
            return new ContinuousFactor(slots, quantile, stage);
        }
        double[] table = new double[outcomes.size() * width];
        for (int cell = 0; cell < table.length; cell++) {
            table[cell] = valueIn(cell / width, kept[cell % width]);
        }
        Probabilities probabilities = weights.finish(title, rule);
        costWeights.include(probabilities.mass(), stage, fault -> fields.fault(line, fault));
        return new DiscreteFactor(Arrays.copyOf(slots, width), table, probabilities, stage);
    }

    /** An outcome lists only what differs from the first, which in turn lists only what differs from the core. */
    private double valueIn(int outcome, int position) {
        double[] values = outcomes.get(outcome);
        if (position < values.length && !Double.isNaN(values[position])) {
            return values[position];
        }
        return outcome > 0
                ? valueIn(0, position)
                : places.get(members.get(position)).coreValue();
    }

    private boolean varies(int position) {
        for (int outcome = 1; outcome < outcomes.size(); outcome++) {
            if (valueIn(outcome, position) != valueIn(0, position)) {
                return true;
            }
        }
        return quantile != null;
    }

    private double certainValue(int position) {
        if (varies(position)) {
            throw fields.fault(
                    line,
                    "The first period's constraints must be certain, but " + places.describe(members.get(position))
                            + " varies. Give it one value, or move it to a later period.");
        }
        return valueIn(0, position);
    }

    /** Returns the stage that first knows the outcome: the stated one, or else the first that the block touches. */
    private int stage(int stageCount) {
        int earliest = stageCount - 1;
        for (int position = 0; position < members.size(); position++) {
            Place place = places.get(members.get(position));
            if (!place.mustBeCertain()) {
                earliest = Math.min(earliest, place.stage());
            }
            if (place.constrains() && place.stage() < statedStage && varies(position)) {
                throw fields.fault(
                        line,
                        "The period named here comes too late for " + places.describe(members.get(position))
                                + ", which an earlier period needs. Name that period.");
            }
        }
        return Math.max(1, statedStage < 0 ? earliest : statedStage);
    }
}
