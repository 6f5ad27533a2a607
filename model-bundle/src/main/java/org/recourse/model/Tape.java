package org.recourse.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.model.random.Operation;

/**
 * The arithmetic that turns a scenario's uncertain values into the numbers of a core, as straight-line code over an
 * array of registers. The first registers are the uncertain values.
 */
final class Tape {
    private final double[] initial;
    private final Step[] steps;

    /** A number that is either known now, or found in a register once the tape has run. */
    record Operand(double constant, int register) {
        static final Operand ZERO = of(0);
        static final Operand ONE = of(1);

        static Operand of(double constant) {
            return new Operand(constant, -1);
        }

        boolean isConstant() {
            return register < 0;
        }

        boolean is(double value) {
            return isConstant() && constant == value;
        }
    }

    /** Without a function, a step adds or multiplies. Sparing those two a call keeps the common tape fast. */
    private record Step(
            int target,
            int left,
            int right,
            boolean adds,
            @Nullable DoubleBinaryOperator function) {}

    /** A tape whose first registers are some of the uncertain values, and where it leaves its results. */
    record Slice(Tape tape, int[] inputs, int[] results) {
        /** Takes the inputs' values, which others may follow. */
        double[] apply(double[] given) {
            double[] registers = tape.run(Scenarios.certain(Arrays.copyOf(given, inputs.length)), 0);
            double[] values = new double[results.length];
            Arrays.setAll(values, k -> registers[results[k]] + 0.0);
            return values;
        }
    }

    private Tape(double[] initial, Step[] steps) {
        this.initial = initial;
        this.steps = steps;
    }

    static Tape read(Decoder in) {
        return new Tape(
                in.numbers(),
                in.list(item -> new Step(
                                item.integer(),
                                item.integer(),
                                item.integer(),
                                item.flag(),
                                item.flag() ? function(item) : null))
                        .toArray(new Step[0]));
    }

    private static DoubleBinaryOperator function(Decoder in) {
        return in.flag() ? Lookup.read(in) : in.constant(Operation.values());
    }

    /** Writes this tape, and returns false if it cannot, because it calls a user's code. */
    boolean write(Encoder out) {
        out.numbers(initial).integer(steps.length);
        for (Step step : steps) {
            out.integer(step.target)
                    .integer(step.left)
                    .integer(step.right)
                    .flag(step.adds)
                    .flag(step.function != null);
            if (step.function instanceof Operation known) {
                out.flag(false).constant(known);
            } else if (step.function instanceof Lookup lookup) {
                lookup.write(out.flag(true));
            } else if (step.function != null) {
                return false;
            }
        }
        return true;
    }

    /** Returns every register's value in a scenario. */
    double[] run(Scenarios uncertain, int scenario) {
        double[] registers = initial.clone();
        uncertain.values(scenario, registers);
        for (Step step : steps) {
            double left = registers[step.left];
            double right = registers[step.right];
            if (step.function != null) {
                registers[step.target] = step.function.applyAsDouble(left, right);
            } else {
                registers[step.target] = step.adds ? left + right : left * right;
            }
        }
        return registers;
    }

    /** Returns the part of this tape that computes some registers, if the first so many are uncertain values. */
    Slice slice(int[] results, int inputCount) {
        int[] kept = needed(results);
        IntUnaryOperator renumbered = register -> Arrays.binarySearch(kept, register);
        Step[] own = Arrays.stream(kept)
                .mapToObj(this::stepOf)
                .filter(Objects::nonNull)
                .map(step -> new Step(
                        renumbered.applyAsInt(step.target),
                        renumbered.applyAsInt(step.left),
                        renumbered.applyAsInt(step.right),
                        step.adds,
                        step.function))
                .toArray(Step[]::new);
        return new Slice(
                new Tape(
                        Arrays.stream(kept)
                                .mapToDouble(register -> initial[register])
                                .toArray(),
                        own),
                Arrays.stream(kept).filter(register -> register < inputCount).toArray(),
                Arrays.stream(results).map(renumbered).toArray());
    }

    /** Returns the register of the uncertain value of greatest magnitude that went into a result of a run. */
    int largestInput(int result, double[] registers) {
        int inputs = steps.length == 0 ? registers.length : steps[0].target;
        return Arrays.stream(needed(result))
                .filter(register -> register < inputs)
                .reduce((best, next) -> Math.abs(registers[next]) > Math.abs(registers[best]) ? next : best)
                .orElseThrow();
    }

    /** Returns the registers that some results are computed from, in rising order. */
    private int[] needed(int... results) {
        TreeSet<Integer> needed = new TreeSet<>();
        Arrays.stream(results).forEach(needed::add);
        for (Integer at = needed.isEmpty() ? null : needed.last(); at != null; at = needed.lower(at)) {
            Step step = stepOf(at);
            if (step != null) {
                needed.add(step.left);
                needed.add(step.right);
            }
        }
        return needed.stream().mapToInt(Integer::intValue).toArray();
    }

    private @Nullable Step stepOf(int register) {
        int at = Arrays.binarySearch(
                steps, new Step(register, 0, 0, false, null), Comparator.comparingInt(Step::target));
        return at < 0 ? null : steps[at];
    }

    /** Records the steps that depend on uncertain values, and does all others at once. */
    static final class Recorder {
        private static final Set<Operation> GATES = EnumSet.of(Operation.EQUAL, Operation.AT_MOST, Operation.GATE);

        private final DoubleStream.Builder initial = DoubleStream.builder();
        private final List<Step> steps = new ArrayList<>();

        /** The registers that a condition may set to zero. What they multiply need only be defined where it holds. */
        private final BitSet gates = new BitSet();

        private int size;

        /** Returns the register of the next uncertain value. These come before any step. */
        Operand input() {
            return new Operand(0, allocate(0));
        }

        Operand add(Operand left, Operand right) {
            if (left.isConstant() && right.isConstant()) {
                return Operand.of(left.constant + right.constant);
            }
            return left.is(0) ? right : right.is(0) ? left : step(left, right, true, null);
        }

        Operand multiply(Operand left, Operand right) {
            if (left.is(0) || right.is(0)) {
                return Operand.ZERO;
            }
            if (left.isConstant() && right.isConstant()) {
                return Operand.of(left.constant * right.constant);
            }
            Operation gate = isGate(left) || isGate(right) ? Operation.GATE : null;
            return left.is(1) ? right : right.is(1) ? left : step(left, right, false, gate);
        }

        Operand apply(DoubleBinaryOperator function, Operand left, Operand right) {
            return left.isConstant() && right.isConstant()
                    ? Operand.of(function.applyAsDouble(left.constant, right.constant))
                    : step(left, right, false, function);
        }

        Tape finish() {
            return new Tape(initial.build().toArray(), steps.toArray(new Step[0]));
        }

        private Operand step(Operand left, Operand right, boolean adds, @Nullable DoubleBinaryOperator function) {
            Step step = new Step(allocate(0), registerOf(left), registerOf(right), adds, function);
            steps.add(step);
            gates.set(step.target, function instanceof Operation known && GATES.contains(known));
            return new Operand(0, step.target);
        }

        private boolean isGate(Operand operand) {
            return !operand.isConstant() && gates.get(operand.register);
        }

        private int registerOf(Operand operand) {
            return operand.isConstant() ? allocate(operand.constant) : operand.register;
        }

        private int allocate(double value) {
            initial.add(value);
            return size++;
        }
    }
}
