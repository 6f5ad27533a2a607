package org.recourse.api;

/** The parts of a risk-averse result, in the program's own sense. The tail is that of the bad outcomes. */
public record RiskFigures(double level, double mean, double valueAtRisk, double conditionalValueAtRisk) {}
