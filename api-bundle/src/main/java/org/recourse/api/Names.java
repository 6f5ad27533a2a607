package org.recourse.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.recourse.api.program.Named;

/** Values by name. */
final class Names {
    private Names() {}

    static Map<String, Double> map(double[] values, double factor, IntFunction<String> names) {
        Map<String, Double> map = new LinkedHashMap<>();
        for (int index = 0; index < values.length; index++) {
            // Adding zero turns a negative zero into the ordinary one.
            map.put(names.apply(index), factor * values[index] + 0.0);
        }
        return Collections.unmodifiableMap(map);
    }

    static double get(Map<String, Double> values, Named handle, String kind) {
        Double value = values.get(handle.name());
        if (value == null) {
            throw new InputException(handle.name() + " is not " + kind + " in this result.");
        }
        return value;
    }
}
