package org.recourse.internal.outline;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names that are the same in every stage. */
public final class StageNames {
    private static final Pattern NUMBER = Pattern.compile("[0-9]+");

    private StageNames() {}

    /** Takes the t out of a general name's indices: {@code level[north]}, or {@code level} if it has no other. */
    public static String bare(String general) {
        return general.replaceFirst("\\[t]$|(?<=\\[)t,|,t(?=[],])", "");
    }

    /** Puts a t for the stage's number, counted from 1, where a name first has it: {@code level[t,north]}. */
    public static String general(String name, int stage) {
        String wanted = String.valueOf(stage);
        Matcher number = NUMBER.matcher(name);
        while (number.find()) {
            if (number.group().replaceFirst("^0+", "").equals(wanted)) {
                return name.substring(0, number.start()) + "t" + name.substring(number.end());
            }
        }
        return name;
    }
}
