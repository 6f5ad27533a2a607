package org.recourse.cluster.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SharesTest {
    private final Shares<String> shares = new Shares<>(120);

    @Test
    void dividesByThreadsAndMovesOnlyWhatItMust() {
        shares.divide(Map.of("a", 1.0, "b", 3.0));
        List<Integer> first = blocksOf("a");
        assertThat(first).hasSize(30);

        shares.divide(Map.of("a", 1.0, "b", 3.0, "late", 2.0));
        assertThat(blocksOf("late")).hasSize(40);
        assertThat(first).containsAll(blocksOf("a"));

        List<Integer> kept = blocksOf("late");
        shares.divide(Map.of("a", 1.0, "late", 2.0));
        assertThat(blocksOf("late")).hasSize(80).containsAll(kept);
        assertThat(blocksOf("b")).isEmpty();
    }

    @Test
    void relievesOnlyAWorkerThatHasLongBeenWellBehind() {
        shares.divide(Map.of("slow", 1.0, "fast", 1.0));
        assertThat(rebalancesAfter(3, 1)).isFalse();
        assertThat(rebalancesAfter(10, 10)).isFalse();
        assertThat(rebalancesAfter(30, 10)).isTrue();
        assertThat(blocksOf("slow")).hasSize(30);
    }

    private boolean rebalancesAfter(double slowSeconds, double fastSeconds) {
        shares.countBusy("slow", slowSeconds);
        shares.countBusy("fast", fastSeconds);
        return shares.rebalance();
    }

    private List<Integer> blocksOf(String worker) {
        return shares.blocksOf(worker).boxed().toList();
    }
}
