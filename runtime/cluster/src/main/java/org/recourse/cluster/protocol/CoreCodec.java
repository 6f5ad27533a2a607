package org.recourse.cluster.protocol;

import java.util.ArrayList;
import java.util.List;
import org.recourse.api.program.Core;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Sense;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Stage;
import org.recourse.api.program.Statistic;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** A core as bytes, with its names, which a worker needs to explain an infeasible scenario. */
final class CoreCodec {
    private CoreCodec() {}

    static byte[] write(Core core) {
        Encoder out = new Encoder().text(core.name());
        write(core.linear(), out);
        out.list(
                core.stages(),
                (item, stage) -> item.text(stage.name())
                        .integer(stage.firstColumn())
                        .integer(stage.endColumn())
                        .integer(stage.firstRow())
                        .integer(stage.endRow()));
        out.list(
                core.entries(),
                (item, entry) ->
                        item.constant(entry.target()).integer(entry.row()).integer(entry.column()));
        out.list(
                core.statistics(),
                (item, statistic) -> item.constant(statistic.kind())
                        .integer(statistic.column())
                        .list(statistic.arguments(), Encoder::integer)
                        .number(statistic.parameter()));
        return out.toBytes();
    }

    static Core read(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        return new Core(
                in.text(),
                linear(in),
                in.list(item -> new Stage(item.text(), item.integer(), item.integer(), item.integer(), item.integer())),
                in.list(item ->
                        new RandomEntry(item.constant(RandomEntry.Target.values()), item.integer(), item.integer())),
                in.list(item -> new Statistic(
                        item.constant(Statistic.Kind.values()),
                        item.integer(),
                        item.list(Decoder::integer),
                        item.number())));
    }

    private static void write(LinearProgram linear, Encoder out) {
        out.constant(linear.sense()).number(linear.constant()).integer(linear.rowCount());
        for (int row = 0; row < linear.rowCount(); row++) {
            out.text(linear.rowName(row)).number(linear.rowLower(row)).number(linear.rowUpper(row));
        }
        SparseMatrix matrix = linear.matrix();
        out.integer(linear.columnCount());
        for (int column = 0; column < linear.columnCount(); column++) {
            out.text(linear.columnName(column)).number(linear.cost(column));
            out.number(linear.columnLower(column)).number(linear.columnUpper(column));
            out.flag(linear.isInteger(column))
                    .number(linear.curvature(column))
                    .integer(matrix.end(column) - matrix.start(column));
            for (int entry = matrix.start(column); entry < matrix.end(column); entry++) {
                out.integer(matrix.row(entry)).number(matrix.value(entry));
            }
        }
    }

    private static LinearProgram linear(Decoder in) {
        LinearProgram.Builder builder =
                LinearProgram.builder().sense(in.constant(Sense.values())).constant(in.number());
        List<String> rowNames = new ArrayList<>();
        for (int rows = in.integer(); rows > 0; rows--) {
            rowNames.add(in.text());
            builder.addRow(in.number(), in.number());
        }
        List<String> columnNames = new ArrayList<>();
        for (int columns = in.integer(); columns > 0; columns--) {
            columnNames.add(in.text());
            int column = builder.addColumn(in.number(), in.number(), in.number());
            builder.integer(column, in.flag()).curvature(column, in.number());
            for (int entries = in.integer(); entries > 0; entries--) {
                builder.addCoefficient(in.integer(), column, in.number());
            }
        }
        return builder.names(columnNames::get, rowNames::get).build();
    }
}
