package org.recourse.internal.outline;

import java.util.List;
import java.util.regex.Pattern;

/** The columns and rows that stand for a model's functions of variables, or pay in a cycle. */
public final class AuxiliaryNames {
    public static final String PAYER = "_payer.";

    /** These mark what takes a formula or an uncertain value on to later stages, and the row that defines it. */
    public static final String CARRIED = "carried.";

    public static final String KEPT = ".kept";
    public static final String EQUATION = ".carried";

    private static final Pattern NAME =
            Pattern.compile("_(?:max|min|abs|square|argument|mean|variance|cvar|probability|slack)\\.[cr]?\\d");

    private AuxiliaryNames() {}

    public static String of(String function, Object number) {
        return "_" + function + "." + number;
    }

    public static List<String> without(List<String> names) {
        return names.stream().filter(name -> !isHelper(name)).toList();
    }

    /** Returns whether a column or row only lets a stage of a cycle pay for a constant or an earlier variable. */
    public static boolean isPayer(String name) {
        return name.startsWith(PAYER);
    }

    /** Returns 1 for the column of a max or abs, -1 for that of a min, and otherwise 0. */
    public static int sideOfKink(String name) {
        return !isHelper(name)
                ? 0
                : name.startsWith("_min") ? -1 : name.startsWith("_max") || name.startsWith("_abs") ? 1 : 0;
    }

    /** Returns whether a column or row is one that the user cannot find in the model, in any form of it. */
    public static boolean isUnwritten(String name) {
        return isHelper(name)
                || isPayer(name)
                || name.startsWith(CARRIED)
                || name.endsWith(KEPT)
                || name.endsWith(EQUATION);
    }

    public static boolean isHelper(String name) {
        return name.startsWith("_") && NAME.matcher(name).lookingAt();
    }
}
