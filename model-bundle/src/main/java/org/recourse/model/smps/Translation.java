package org.recourse.model.smps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.plugin.AbstractPlugin;
import org.recourse.api.program.Core;
import org.recourse.api.program.DerivedScenarios;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Sampling;
import org.recourse.api.program.ScenarioFactory;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.scenarios.Observations;
import org.recourse.internal.scenarios.Stageable;
import org.recourse.internal.scenarios.Trees;
import org.recourse.model.random.StageWeights;
import org.recourse.model.random.Stagewise;

/**
 * Turns the values of places into those of a core's random entries. Each place's slot is that of one entry, and most
 * values stay as they are. A right-hand side or a range can move a second limit too, whose entry comes after the slots.
 */
final class Translation {
    private static final int NONE = -1;

    private final List<RandomEntry> entries = new ArrayList<>();
    private final RowRule[] rules;
    private final Scale[] scales;

    /** A slot of the objective whose value must be multiplied. */
    private record Scale(int slot, double factor) {}

    /** A row whose limits must be computed. A side or range without a slot is the core's. */
    private record RowRule(
            RowType type, double side, double range, int sideSlot, int rangeSlot, int lowerEntry, int upperEntry) {
        void write(Encoder out) {
            out.constant(type).number(side).number(range);
            out.integer(sideSlot).integer(rangeSlot).integer(lowerEntry).integer(upperEntry);
        }

        void apply(double[] values) {
            double newSide = sideSlot == NONE ? side : values[sideSlot];
            double newRange = rangeSlot == NONE ? range : values[rangeSlot];
            values[lowerEntry] = type.lower(newSide, newRange);
            values[upperEntry] = type.upper(newSide, newRange);
        }
    }

    Translation(List<Place> random, MpsModel model, Layout layout, StageWeights costWeights) {
        List<Scale> scaled = new ArrayList<>();
        int[] sideSlots = new int[model.rows.size()];
        int[] rangeSlots = new int[model.rows.size()];
        Arrays.fill(sideSlots, NONE);
        Arrays.fill(rangeSlots, NONE);
        for (Place place : random) {
            switch (place.kind()) {
                case SIDE -> sideSlots[place.row()] = entries.size();
                case RANGE -> rangeSlots[place.row()] = entries.size();
                case CONSTANT -> scaled.add(new Scale(entries.size(), -costWeights.of(place.stage())));
                case COST -> scaled.add(new Scale(entries.size(), costWeights.of(Math.max(1, place.stage()))));
                default -> {}
            }
            entries.add(entryOf(place, model, layout));
        }
        scales = scaled.stream().filter(scale -> scale.factor() != 1).toArray(Scale[]::new);
        List<RowRule> needed = new ArrayList<>();
        for (int number = 0; number < sideSlots.length; number++) {
            MpsModel.Row row = model.rows.get(number);
            int sideSlot = sideSlots[number];
            int rangeSlot = rangeSlots[number];
            boolean oneSided = row.type != RowType.EQUAL && Double.isInfinite(row.range);
            if (rangeSlot != NONE || (sideSlot != NONE && !oneSided)) {
                boolean sideIsUpper = row.type == RowType.AT_MOST;
                int lower = slotOrNew(sideIsUpper ? rangeSlot : sideSlot, RandomEntry.rowLower(layout.row(number)));
                int upper = slotOrNew(sideIsUpper ? sideSlot : rangeSlot, RandomEntry.rowUpper(layout.row(number)));
                needed.add(new RowRule(row.type, row.side, row.range, sideSlot, rangeSlot, lower, upper));
            }
        }
        rules = needed.toArray(new RowRule[0]);
    }

    List<RandomEntry> entries() {
        return entries;
    }

    /** Returns the distribution of the entries, given that of the places. With more than two stages they need names. */
    Distribution of(Distribution ofPlaces, List<String> names) {
        return new OfEntries(ofPlaces, names);
    }

    private int slotOrNew(int slot, RandomEntry entry) {
        if (slot != NONE) {
            return slot;
        }
        entries.add(entry);
        return entries.size() - 1;
    }

    private static RandomEntry entryOf(Place place, MpsModel model, Layout layout) {
        return switch (place.kind()) {
            case CONSTANT -> RandomEntry.constant();
            case COST -> RandomEntry.cost(layout.column(place.column()));
            case LOWER -> RandomEntry.columnLower(layout.column(place.column()));
            case UPPER -> RandomEntry.columnUpper(layout.column(place.column()));
            case COEFFICIENT -> RandomEntry.coefficient(layout.row(place.row()), layout.column(place.column()));
            case SIDE, RANGE ->
                (model.rows.get(place.row()).type == RowType.AT_MOST) == (place.kind() == Place.Kind.SIDE)
                        ? RandomEntry.rowUpper(layout.row(place.row()))
                        : RandomEntry.rowLower(layout.row(place.row()));
        };
    }

    private final class OfEntries implements Distribution, Stageable {
        private final Distribution ofPlaces;
        private final List<String> names;

        OfEntries(Distribution ofPlaces, List<String> names) {
            this.ofPlaces = ofPlaces;
            this.names = names;
        }

        @Override
        public Scenarios enumerate() {
            return new Translated(ofPlaces.enumerate(), rules, scales);
        }

        @Override
        public Scenarios sample(Sampling sampling) {
            return new Translated(ofPlaces.sample(sampling), rules, scales);
        }

        /** A stage's entries rise, so those that have slots come first. */
        @Override
        public Program staged(Core core, Optional<Sampling> sampling) {
            Stagewise outcomes = new Stagewise(ofPlaces, names, core.stages().size(), sampling, Optional.empty());
            int[][] own = Trees.byStage(core, outcomes.knownFrom());
            int[][] slots = Arrays.stream(own)
                    .map(stage -> Arrays.stream(stage)
                            .filter(entry -> entry < names.size())
                            .toArray())
                    .toArray(int[][]::new);
            List<Translated> byStage = Arrays.stream(own).map(this::within).toList();
            Observations observed = outcomes.observed(
                    slots,
                    (stage, seen) -> {
                        double[] values = new double[own[stage].length];
                        System.arraycopy(seen, 0, values, 0, slots[stage].length);
                        byStage.get(stage).translate(values);
                        return values;
                    },
                    Optional.empty());
            return new Program(core, observed.ofEntries(entries.size(), own));
        }

        /** Returns the rules for a vector of some entries alone. */
        private Translated within(int[] own) {
            IntUnaryOperator place = entry -> Math.max(NONE, Arrays.binarySearch(own, entry));
            return new Translated(
                    Scenarios.certain(),
                    Arrays.stream(rules)
                            .filter(rule -> place.applyAsInt(rule.lowerEntry) != NONE)
                            .map(rule -> new RowRule(
                                    rule.type,
                                    rule.side,
                                    rule.range,
                                    place.applyAsInt(rule.sideSlot),
                                    place.applyAsInt(rule.rangeSlot),
                                    place.applyAsInt(rule.lowerEntry),
                                    place.applyAsInt(rule.upperEntry)))
                            .toArray(RowRule[]::new),
                    Arrays.stream(scales)
                            .map(scale -> new Scale(place.applyAsInt(scale.slot), scale.factor))
                            .filter(scale -> scale.slot != NONE)
                            .toArray(Scale[]::new));
        }
    }

    private static final class Translated extends DerivedScenarios {
        private final RowRule[] rules;
        private final Scale[] scales;

        Translated(Scenarios ofPlaces, RowRule[] rules, Scale[] scales) {
            super(ofPlaces);
            this.rules = rules;
            this.scales = scales;
        }

        @Override
        public Optional<Recipe> recipe() {
            Encoder data = new Encoder().list(Arrays.asList(rules), (out, rule) -> rule.write(out));
            data.list(
                    Arrays.asList(scales),
                    (out, scale) -> out.integer(scale.slot()).number(scale.factor()));
            return source().recipe().map(recipe -> recipe.then(Factory.NAME, data));
        }

        @Override
        public void values(int scenario, double[] into) {
            source().values(scenario, into);
            translate(into);
        }

        void translate(double[] into) {
            for (RowRule rule : rules) {
                rule.apply(into);
            }
            for (Scale scale : scales) {
                into[scale.slot()] = into[scale.slot()] * scale.factor() + 0.0;
            }
        }
    }

    /** Turns the values of an SMPS file's places into those of a core's random entries, on a worker. */
    @Component
    public static final class Factory extends AbstractPlugin implements ScenarioFactory {
        static final String NAME = "smps";

        public Factory() {
            super(NAME, "Derives the limits of rows from random right-hand sides and ranges.");
        }

        @Override
        public Scenarios make(Decoder in, Optional<Scenarios> source) {
            List<RowRule> rules = in.list(item -> new RowRule(
                    item.constant(RowType.values()),
                    item.number(),
                    item.number(),
                    item.integer(),
                    item.integer(),
                    item.integer(),
                    item.integer()));
            List<Scale> scales = in.list(item -> new Scale(item.integer(), item.number()));
            return new Translated(source.orElseThrow(), rules.toArray(new RowRule[0]), scales.toArray(new Scale[0]));
        }
    }
}
