package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.plugin.Selection;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.CutSelector;
import org.recourse.support.Plane;
import org.recourse.support.PolicyFault;

/** All cuts so far, and those of them that the selection policy wants used. It changes only between rounds. */
final class Knowledge {
    /** In the order of arrival, so that a worker can be sent what it lacks. */
    final List<Lesson> lessons = new ArrayList<>();

    private final Selection<CutSelection> selection;
    private final Planes[] used;
    private final Map<Integer, Pool> pools = new HashMap<>();

    Knowledge(Layout layout, Selection<CutSelection> selection) {
        this.selection = selection;
        used = new Planes[layout.lattice.forks().size()];
        Arrays.setAll(
                used,
                fork -> new Planes(
                        layout.states
                                .get(layout.lattice.forks().get(fork).stage() - 1)
                                .size(),
                        List.of()));
    }

    Planes of(int fork) {
        return used[fork];
    }

    /** Takes those lessons that are news. */
    void learn(List<Lesson> offered) {
        take(offered, lesson -> used[lesson.fork()].isNews(lesson.plane(), lesson.state(), lesson.isRay()));
    }

    /** Takes lessons that the master has learnt. */
    void copy(List<Lesson> learnt) {
        take(learnt, lesson -> true);
    }

    private void take(List<Lesson> offered, Predicate<Lesson> isWanted) {
        Set<Integer> changed = new HashSet<>();
        for (Lesson lesson : offered) {
            if (isWanted.test(lesson)) {
                lessons.add(lesson);
                used[lesson.fork()].add(lesson.plane());
                pools.computeIfAbsent(
                                lesson.fork(),
                                fork -> new Pool(
                                        PolicyFault.created(CutSelection.ROLE, selection, CutSelection::create),
                                        lesson.state().length))
                        .add(lesson);
                changed.add(lesson.fork());
            }
        }
        for (int fork : changed) {
            used[fork] = Objects.requireNonNull(pools.get(fork)).selected(used[fork]);
        }
    }

    /** The cuts of one fork. Limits and the cuts that block a ray are always used. */
    private static final class Pool {
        private final CutSelector selector;
        private final int width;
        private final List<Plane> lasting = new ArrayList<>();
        private final List<Plane> cuts = new ArrayList<>();
        private BitSet chosen = new BitSet();

        /** The cuts that are in use. */
        private BitSet present = new BitSet();

        Pool(CutSelector selector, int width) {
            this.selector = selector;
            this.width = width;
        }

        void add(Lesson lesson) {
            Plane plane = lesson.plane();
            if (plane.isLimit() || lesson.isRay()) {
                lasting.add(plane);
                return;
            }
            present.set(cuts.size());
            cuts.add(plane);
            chosen = selector.add(new Cut(new int[0], plane.gradient(), plane.constant()), lesson.state())
                    .get(0, cuts.size());
            chosen.set(cuts.size() - 1);
        }

        /** Laying the cuts out anew takes time, so it waits until one is missing or an eighth are unwanted. */
        Planes selected(Planes inUse) {
            BitSet missing = (BitSet) chosen.clone();
            missing.andNot(present);
            if (missing.isEmpty() && 8 * chosen.cardinality() > 7 * present.cardinality()) {
                return inUse;
            }
            present = (BitSet) chosen.clone();
            return new Planes(
                    width,
                    Stream.concat(lasting.stream(), chosen.stream().mapToObj(cuts::get))
                            .toList());
        }
    }
}
