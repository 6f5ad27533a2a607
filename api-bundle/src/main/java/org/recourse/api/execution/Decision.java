package org.recourse.api.execution;

/** A message on the decision channel. Timestamps count up from 0, in each process by itself. */
public record Decision<D>(int timestamp, D value) {}
