package org.recourse.internal.scenarios;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Statistic;
import org.recourse.api.wire.Encoder;

/** Digests that tie a saved file to its program. The formats of strategies and checkpoints rest on their order. */
public final class Identity {
    private Identity() {}

    /** Digests every number of a program, and the names of its variables. */
    public static String of(Program program) {
        MessageDigest digest = digest(program.core());
        program.scenarios()
                .policyGraph()
                .ifPresentOrElse(graph -> addGraph(graph, digest), () -> addListed(program, digest));
        return text(digest);
    }

    public static String of(Core core) {
        return text(digest(core));
    }

    public static String of(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    private static void addGraph(PolicyGraph graph, MessageDigest digest) {
        for (PolicyGraph.Edge edge : graph.edges()) {
            Encoder out = new Encoder().numbers(edge.values()).integer(edge.target());
            digest.update((edge.discount() == 1 ? out : out.number(edge.discount())).toBytes());
        }
        graph.cycle()
                .ifPresent(cycle -> digest.update(new Encoder()
                        .integers(cycle.columns())
                        .integers(cycle.standIns())
                        .toBytes()));
        graph.nodes()
                .forEach(node -> digest.update(new Encoder()
                        .integers(node.edges())
                        .numbers(node.probabilities())
                        .toBytes()));
    }

    private static void addListed(Program program, MessageDigest digest) {
        Scenarios scenarios = program.scenarios();
        double[] values = new double[program.core().entries().size()];
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (values.length + program.stageCount()));
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            scenarios.values(scenario, values);
            bytes.clear().putDouble(scenarios.probability(scenario));
            for (double value : values) {
                bytes.putDouble(value);
            }
            for (int stage = 1; stage < program.stageCount() - 1; stage++) {
                bytes.putInt(scenarios.leader(scenario, stage));
            }
            digest.update(bytes.flip());
        }
    }

    private static MessageDigest digest(Core core) {
        MessageDigest digest = sha256();
        LinearProgram linear = core.linear();
        SparseMatrix matrix = linear.matrix();
        digest.update(
                new Encoder().constant(linear.sense()).number(linear.constant()).toBytes());
        for (int column = 0; column < linear.columnCount(); column++) {
            Encoder out = new Encoder().text(linear.columnName(column)).flag(linear.isInteger(column));
            out.number(linear.cost(column)).number(linear.columnLower(column)).number(linear.columnUpper(column));
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                out.integer(matrix.row(entry)).number(matrix.value(entry));
            }
            digest.update(out.toBytes());
        }
        for (int row = 0; row < linear.rowCount(); row++) {
            digest.update(new Encoder()
                    .number(linear.rowLower(row))
                    .number(linear.rowUpper(row))
                    .toBytes());
        }
        digest.update(new Encoder()
                .list(
                        core.stages(),
                        (out, stage) -> out.integer(stage.endColumn()).integer(stage.endRow()))
                .list(
                        core.entries(),
                        (out, entry) -> out.constant(entry.target())
                                .integer(entry.row())
                                .integer(entry.column()))
                .toBytes());
        for (int column : linear.curvedColumns()) {
            digest.update(new Encoder()
                    .integer(column)
                    .number(linear.curvature(column))
                    .toBytes());
        }
        for (Statistic statistic : core.statistics()) {
            Encoder out = new Encoder().constant(statistic.kind()).integer(statistic.column());
            digest.update(out.number(statistic.parameter())
                    .list(statistic.arguments(), Encoder::integer)
                    .toBytes());
        }
        return digest;
    }

    private static String text(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
