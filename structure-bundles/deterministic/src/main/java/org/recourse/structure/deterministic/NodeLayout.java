package org.recourse.structure.deterministic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.SparseMatrix;
import org.recourse.api.program.Statistic;

/** Numbers the columns and rows of the extensive form: node after node, in the order that the scenarios reach them. */
final class NodeLayout {
    /** Columns, rows and coefficients together. An engine needs about 100 bytes for each. */
    private static final long MAX_SIZE = 200_000_000;

    /** The means that have a row each, after those of the nodes. */
    final List<Statistic> means;

    private final Core core;
    private final Scenarios scenarios;
    private final int[][] nodeOf;
    private final List<Node> nodes = new ArrayList<>();
    private int columnCount;
    private int rowCount;

    private record Node(int stage, int scenario, int firstColumn, int firstRow) {}

    NodeLayout(Program program) {
        core = program.core();
        scenarios = program.scenarios();
        means = core.statistics().stream()
                .filter(mean -> mean.kind() == Statistic.Kind.MEAN && mean.column() != Statistic.NO_COLUMN)
                .toList();
        requireRoom();
        nodeOf = new int[program.stageCount()][scenarios.count()];
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            for (int stage = 0; stage < nodeOf.length; stage++) {
                int leader = scenarios.leader(scenario, stage);
                nodeOf[stage][scenario] = leader == scenario ? nodes.size() : nodeOf[stage][leader];
                if (leader == scenario) {
                    nodes.add(new Node(stage, scenario, columnCount, rowCount));
                    columnCount += core.stages().get(stage).columnCount();
                    rowCount += core.stages().get(stage).rowCount();
                }
            }
        }
    }

    int columnCount() {
        return columnCount;
    }

    /** Returns the number of the nodes' rows. */
    int rowCount() {
        return rowCount;
    }

    int column(int scenario, int coreColumn) {
        int stage = core.stageOfColumn(coreColumn);
        return nodes.get(nodeOf[stage][scenario]).firstColumn
                + coreColumn
                - core.stages().get(stage).firstColumn();
    }

    int row(int scenario, int coreRow) {
        int stage = core.stageOfRow(coreRow);
        return nodes.get(nodeOf[stage][scenario]).firstRow
                + coreRow
                - core.stages().get(stage).firstRow();
    }

    int coreRow(int row) {
        Node node = nodeAt(row, Node::firstRow);
        return core.stages().get(node.stage).firstRow() + row - node.firstRow;
    }

    int scenarioOfRow(int row) {
        return nodeAt(row, Node::firstRow).scenario;
    }

    String columnName(int column) {
        Node node = nodeAt(column, Node::firstColumn);
        int coreColumn = core.stages().get(node.stage).firstColumn() + column - node.firstColumn;
        return qualified(core.linear().columnName(coreColumn), node);
    }

    String rowName(int row) {
        return row >= rowCount
                ? core.linear().columnName(means.get(row - rowCount).column()) + ".mean"
                : qualified(core.linear().rowName(coreRow(row)), nodeAt(row, Node::firstRow));
    }

    private String qualified(String name, Node node) {
        return node.stage == 0 ? name : name + "@" + scenarios.name(node.scenario);
    }

    /** Returns the last node that starts at or before an index. */
    private Node nodeAt(int index, ToIntFunction<Node> start) {
        int low = 0;
        int high = nodes.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (start.applyAsInt(nodes.get(middle)) <= index) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return nodes.get(low);
    }

    private void requireRoom() {
        long[] stageSizes = core.stages().stream()
                .mapToLong(stage -> stage.columnCount() + stage.rowCount())
                .toArray();
        SparseMatrix matrix = core.linear().matrix();
        for (int entry = 0; entry < matrix.entryCount(); entry++) {
            stageSizes[core.stageOfRow(matrix.row(entry))]++;
        }
        long size = 0;
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            for (int stage = 0; stage < stageSizes.length; stage++) {
                size += scenarios.leader(scenario, stage) == scenario ? stageSizes[stage] : 0;
            }
            if (size > MAX_SIZE) {
                throw new InputException("The extensive form of " + scenarios.count() + " scenarios has more than "
                        + MAX_SIZE + " columns, rows and coefficients. Use --solver lshaped, or fewer scenarios.");
            }
        }
    }
}
