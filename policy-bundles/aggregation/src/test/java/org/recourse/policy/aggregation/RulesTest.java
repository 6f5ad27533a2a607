package org.recourse.policy.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.Settings;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Combiner;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Round;
import org.recourse.api.lshaped.Shape;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Selection;
import org.recourse.api.solver.SolveContext;

/** Six cuts, of which 0, 2, 3 and 5 point one way and 1 and 4 another. */
class RulesTest {
    private static final List<Cut> CUTS =
            cuts(new double[][] {{1, 0}, {0, 2}, {1, 0.1}, {1.1, 0}, {0.1, 2}, {1, -0.1}});
    private static final Round FIRST = new Round(1, 1);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dynamic:size=4|0123 45",
                "dynamic:slots=3|01 23 45",
                "dynamic:rule=closest,slots=3|0235 14",
                "dynamic:rule=closest,slots=3,tolerance=0.001|035 14 2",
                "dynamic:rule=reference,slots=2,tolerance=0.25|01345 2",
                "cluster:rule=static,k=2|012 345",
                "cluster:rule=reference,k=2,tolerance=0.25|01345 2",
                "cluster:rule=kmedoids,k=2|0235 14",
                "cluster:rule=hierarchical,k=2,distance=absolute|0235 14",
                "hybrid:initial=(partial:size=3),final=none|012 345"
            })
    void aRuleMakesItsPartition(String choice, String parts) {
        assertThat(parts(aggregator(choice).newCombiner(0).combine(CUTS, FIRST)))
                .isEqualTo(parts);
    }

    @Test
    void decayingSlotsShrink() {
        Combiner combiner = aggregator("dynamic:rule=decaying,size=6,decay=0.5").newCombiner(0);
        assertThat(parts(combiner.combine(CUTS, FIRST))).isEqualTo("012345");
        assertThat(parts(combiner.combine(CUTS, FIRST))).isEqualTo("012 345");
    }

    @ParameterizedTest
    @CsvSource({"lock=0,false", "lock=3,true", "lock-gap=0.5,true"})
    void aLockFreezesRandomSlots(String lock, boolean frozen) {
        Combiner combiner = aggregator("dynamic:rule=random,slots=3," + lock).newCombiner(0);
        List<String> partitions = IntStream.rangeClosed(1, 8)
                .mapToObj(round -> parts(combiner.combine(CUTS, new Round(round, round <= 3 ? 1 : 0.1))))
                .toList();
        assertThat(Set.copyOf(partitions.subList(0, 3))).hasSizeGreaterThan(1);
        assertThat(Set.copyOf(partitions.subList(2, 8)).size() == 1).isEqualTo(frozen);
    }

    @Test
    void aHybridSwitchesOnce() {
        Combiner combiner = aggregator("hybrid:initial=full,final=none,gap=0.1").newCombiner(0);
        assertThat(DoubleStream.of(1, 0.05, 1)
                        .mapToObj(
                                gap -> combiner.combine(CUTS, new Round(1, gap)).size()))
                .containsExactly(1, 6, 6);
    }

    @Test
    void granulesAreTheInnerSchemesCuts() {
        Aggregator aggregator = aggregator("granulated:size=2,inner=(dynamic:size=2)");
        assertThat(List.of(aggregator.groupSize(), aggregator.batchSize())).containsExactly(2, 3);
        assertThat(parts(aggregator.newCombiner(0).combine(CUTS.subList(0, 3), FIRST)))
                .isEqualTo("01 2");
    }

    @Test
    void distancesFollowTheirFormulas() {
        Cut one = new Cut(new int[] {0}, new double[] {3, 0}, 4);
        Cut two = new Cut(new int[] {1, 2}, new double[] {0, 6}, 2);
        Cut flat = new Cut(new int[] {3}, new double[2], 0);
        assertThat(Distance.ABSOLUTE.between(one, two)).isCloseTo(Math.sqrt(27) / 5, within(1e-12));
        assertThat(Distance.ANGULAR.between(one, two)).isEqualTo(1);
        assertThat(Distance.SPATIOANGULAR.between(one, two)).isEqualTo(1.75);
        for (Distance distance : Distance.values()) {
            assertThat(distance.between(flat, flat)).isZero();
            assertThat(distance.between(flat, one)).isGreaterThanOrEqualTo(1);
        }
    }

    private static Aggregator aggregator(String choice) {
        Registry registry = Registry.of(RulesTest.class.getClassLoader());
        SolveContext context = (SolveContext) java.lang.reflect.Proxy.newProxyInstance(
                RulesTest.class.getClassLoader(),
                new Class<?>[] {SolveContext.class},
                (proxy, method, arguments) -> method.getName().equals("registry") ? registry : Settings.defaults());
        Selection<Aggregation> selection = registry.select(Aggregation.ROLE, Choice.parse(choice));
        return selection.plugin().create(new Shape(CUTS.size(), 2), selection.options(), context);
    }

    private static List<Cut> cuts(double[][] gradients) {
        return IntStream.range(0, gradients.length)
                .mapToObj(k -> new Cut(new int[] {k}, gradients[k], 1))
                .toList();
    }

    /** Writes the groups of each sum, having checked that it is their sum. */
    private static String parts(List<Cut> sums) {
        assertThat(sums).allMatch(sum -> sum.constant() == sum.groups().length);
        return sums.stream()
                .map(sum ->
                        Arrays.stream(sum.groups()).mapToObj(Integer::toString).collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
    }
}
