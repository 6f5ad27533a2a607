package org.recourse.model.random;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.text.Messages;

/**
 * After a model's last stage, its stages from one on come again for ever.
 *
 * @param firstStage counted from 0
 * @param discount the weight of each round, against the one before
 */
public record Repetition(int firstStage, double discount) {
    /** Returns the stage whose names stand in for those of a stage before the cycle. */
    public int roundLater(int stage, int stageCount) {
        return stage + stageCount - firstStage;
    }

    /**
     * Returns the member of a name's family that stands in for it in the next round: the one that differs in a single
     * index. If the family has none among the candidates, the name keeps its value for ever.
     *
     * @param candidates the names of the stage that is a round later
     * @param all where to look if the candidate's index is not a round further, as when one stage starts several lags
     */
    public Optional<String> standIn(
            String name, Collection<String> candidates, Collection<String> all, int stageCount) {
        IndexedName own = IndexedName.of(name);
        List<String> family = candidates.stream()
                .filter(other -> !own.family().isEmpty() && other.startsWith(own.family() + "["))
                .toList();
        List<String> near = family.stream()
                .filter(other -> shifts(own, IndexedName.of(other)).size() == 1)
                .toList();
        Predicate<String> isRoundLater = other -> other.startsWith(own.family() + "[")
                && shifts(own, IndexedName.of(other)).equals(List.of((double) stageCount - firstStage));
        List<String> found = near.stream().filter(isRoundLater).toList();
        if (found.isEmpty() && near.size() == 1) {
            List<String> elsewhere = all.stream().filter(isRoundLater).toList();
            // The one index that differs must be the same in both, or another than the stage's would be taken.
            found = elsewhere.size() == 1
                            && shifts(IndexedName.of(elsewhere.get(0)), IndexedName.of(near.get(0)))
                                            .size()
                                    == 1
                    ? elsewhere
                    : near;
        }
        if (found.size() != 1 && !family.isEmpty()) {
            throw new InputException("It is not clear which of " + Messages.list(family) + " stands in for "
                    + Messages.quote(name) + " when the stages repeat. Give the family one index for the stage.");
        }
        return found.stream().findFirst();
    }

    /** Returns how far each index that differs has moved, or NaN where it is no number. */
    private static List<Double> shifts(IndexedName from, IndexedName to) {
        List<String> before = from.indices(0, Set.of());
        List<String> after = to.indices(0, Set.of());
        return IntStream.range(0, before.size() == after.size() ? before.size() : 0)
                .filter(index -> !before.get(index).equals(after.get(index)))
                .mapToObj(index -> number(after.get(index)) - number(before.get(index)))
                .toList();
    }

    private static double number(String index) {
        return index.matches("-?[0-9]{1,9}") ? Integer.parseInt(index) : Double.NaN;
    }
}
