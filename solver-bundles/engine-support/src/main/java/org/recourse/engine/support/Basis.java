package org.recourse.engine.support;

import java.util.Arrays;
import java.util.BitSet;
import org.recourse.api.engine.WarmStart;

/** Where each column, and then each row, stands in a simplex method. The codes are the library's own. */
public record Basis(byte[] codes, byte basicCode) implements WarmStart {
    /** The state of a cold start. */
    static final Basis NONE = new Basis(new byte[0], (byte) 0);

    Basis withRowsAdded(int count) {
        if (codes.length == 0) {
            return this;
        }
        byte[] longer = Arrays.copyOf(codes, codes.length + count);
        Arrays.fill(longer, codes.length, longer.length, basicCode);
        return new Basis(longer, basicCode);
    }

    Basis withRowsRemoved(int columnCount, BitSet rows) {
        byte[] kept = new byte[codes.length];
        int size = 0;
        for (int variable = 0; variable < codes.length; variable++) {
            if (variable < columnCount || !rows.get(variable - columnCount)) {
                kept[size++] = codes[variable];
            }
        }
        return new Basis(Arrays.copyOf(kept, size), basicCode);
    }
}
