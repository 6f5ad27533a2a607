package org.recourse.api;

import java.util.List;

/**
 * A limit to loosen, in every scenario.
 *
 * @param name a constraint's, or a variable's if the limit is its bound
 * @param amount what to add to an upper limit, or if it is negative, to a lower one
 * @param causes the scenarios that need it, in words
 */
public record Change(String name, boolean isBound, double amount, List<String> causes) {}
