package org.recourse.api.execution;

/** A message on the cut channel: the answer to a piece of work. */
public record Reply<R>(Work work, R value) {}
