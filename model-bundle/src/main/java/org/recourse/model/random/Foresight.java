package org.recourse.model.random;

/** The warning that a tree has stopped branching. */
public final class Foresight {
    private Foresight() {}

    /** Words it for a value of a stage, counted from 0. */
    public static String warning(String value, int stage) {
        return "The tree does not branch into stage " + (stage + 1) + " or later, yet " + value
                + " differs between its paths."
                + " Earlier decisions see that future, so the result is too good. Give paths that share their"
                + " past and then part,"
                + " or a distribution for each stage.";
    }
}
