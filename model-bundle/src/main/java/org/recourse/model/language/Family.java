package org.recourse.model.language;

import java.util.Map;
import org.recourse.model.syntax.Statement;

/**
 * The values that share a name: numbers, or expressions of the builder.
 *
 * @param values by their indices as they are spelt in names; the key of one without indices is empty
 */
record Family(String name, Statement.Kind kind, Map<String, Object> values) {
    static String fullName(String name, String key) {
        return key.isEmpty() ? name : name + "[" + key + "]";
    }
}
