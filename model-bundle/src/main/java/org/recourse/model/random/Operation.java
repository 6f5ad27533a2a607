package org.recourse.model.random;

import java.util.function.DoubleBinaryOperator;

/**
 * The functions of uncertain values that every worker knows. Those of one argument ignore the second. StrictMath gives
 * the same bits on every machine, and so the same sample.
 */
public enum Operation implements DoubleBinaryOperator {
    DIVIDE,
    MOD,
    POWER,
    MIN,
    MAX,
    ABS,
    SQRT,
    EXP,
    LOG,
    FLOOR,
    CEIL;

    @Override
    public double applyAsDouble(double left, double right) {
        return switch (this) {
            case DIVIDE -> left / right;
            case MOD -> left - right * Math.floor(left / right);
            case POWER -> StrictMath.pow(left, right);
            case MIN -> Math.min(left, right);
            case MAX -> Math.max(left, right);
            case ABS -> Math.abs(left);
            case SQRT -> Math.sqrt(left);
            case EXP -> StrictMath.exp(left);
            case LOG -> StrictMath.log(left);
            case FLOOR -> Math.floor(left);
            case CEIL -> Math.ceil(left);
        };
    }
}
