package org.recourse.api.staged;

import java.util.List;

/**
 * A strategy's decisions along one path.
 *
 * @param cost the total, or NaN if the path has reached a stage with no feasible decision
 * @param stages from the first up to the last that has a decision
 */
public record SimulatedPath(String name, double cost, List<StageResult> stages) {}
