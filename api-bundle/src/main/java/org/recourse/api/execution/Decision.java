package org.recourse.api.execution;

/** A message on the decision channel. Timestamps count up from 0. */
public record Decision<D>(int timestamp, D value) {}
