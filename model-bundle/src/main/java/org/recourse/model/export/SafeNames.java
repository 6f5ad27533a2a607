package org.recourse.model.export;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.recourse.model.text.Interruption;

/** Distinct names that a format can hold. A name that is already safe and unique stays as it is. */
final class SafeNames {
    private final Dialect dialect;
    private final String[] names;
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> lastSuffixes = new HashMap<>();

    SafeNames(Dialect dialect, int count, IntFunction<String> original) {
        this.dialect = dialect;
        names = new String[count];
        BitSet kept = new BitSet();
        for (int item = 0; item < count; item++) {
            Interruption.check(item);
            names[item] = original.apply(item);
            kept.set(item, dialect.repair(names[item]).equals(names[item]) && taken.add(names[item]));
        }
        for (int item = kept.nextClearBit(0); item < count; item = kept.nextClearBit(item + 1)) {
            names[item] = fresh(names[item]);
        }
    }

    String get(int item) {
        return names[item];
    }

    /** Returns one more name, as close to the wanted one as can be. */
    String fresh(String wanted) {
        String base = dialect.repair(wanted);
        String name = base;
        while (!taken.add(name)) {
            String suffix = "_" + (1 + lastSuffixes.merge(base, 1, Integer::sum));
            name = Dialect.shortened(base, dialect.longest() - suffix.length()) + suffix;
        }
        return name;
    }
}
