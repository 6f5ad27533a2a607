package org.recourse.model.reading;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.model.random.ChainFactor;

/**
 * A step of a chain as a file gives it, by the names of its uncertain values.
 *
 * @param parents the steps that the rule looks at
 * @param fault puts the file and line before a message
 */
public record Link(
        List<String> names,
        List<double[]> states,
        ChainFactor.Rule rule,
        Set<Integer> parents,
        Function<String, InputException> fault) {}
