package org.recourse.api.lshaped;

/**
 * How far the solve was when a trial point was chosen.
 *
 * @param number counted from 1
 * @param gap the relative gap, which may be infinite
 */
public record Round(int number, double gap) {}
