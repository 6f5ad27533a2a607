package org.recourse.api.execution;

/** A message on the work channel: evaluate this block at that decision. */
public record Work(int timestamp, int block) {}
