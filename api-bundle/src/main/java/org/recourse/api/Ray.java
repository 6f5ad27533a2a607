package org.recourse.api;

import java.util.Map;
import java.util.Optional;

/**
 * A direction in which the objective improves for ever.
 *
 * @param stage the first in which a variable moves, counted from 1
 * @param scenario one in which it does, in words, if the ray starts in the second of two stages
 * @param moves the variables that move, each with 1 if it rises and -1 if it falls
 */
public record Ray(int stage, Optional<String> scenario, Map<String, Integer> moves) {}
