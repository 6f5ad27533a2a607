package org.recourse.model.export;

import static org.recourse.model.export.MpsNaming.line;
import static org.recourse.model.export.MpsNaming.number;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.Program;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.Scenarios;
import org.recourse.model.export.MpsNaming.MpsRow;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;
import org.recourse.model.text.OutputFiles;

/**
 * The text of a stoch file with one SCENARIOS section. A scenario lists every entry from the period where it branches,
 * so it means the same whether a reader inherits from the parent or from the core.
 */
final class StochText implements OutputFiles.Content {
    private final Core core;
    private final Scenarios scenarios;
    private final MpsNaming naming;
    private final SafeNames periods;
    private final List<Item> items = new ArrayList<>();

    /** A line that scenarios can have, and how its number follows from a scenario's values. */
    private record Item(String code, String set, String name, int stage, ToDoubleFunction<double[]> value) {}

    StochText(Program program, MpsNaming naming, SafeNames periods) {
        core = program.core();
        scenarios = program.scenarios();
        this.naming = naming;
        this.periods = periods;
        for (int entry = 0; entry < core.entries().size(); entry++) {
            addEntry(entry);
        }
        for (int row : naming.limits.rows()) {
            addLimits(row);
        }
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write("STOCH         " + naming.problem + "\nSCENARIOS     DISCRETE\n");
        SafeNames names = new SafeNames(Dialect.SMPS, scenarios.count(), scenarios::name);
        double[] values = new double[core.entries().size()];
        double[] ofParent = new double[values.length];
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            Interruption.check(scenario, items.size());
            scenarios.values(scenario, values);
            int branch = branchOf(scenario);
            int parent = branch > 1 ? scenarios.leader(scenario, branch - 1) : -1;
            if (parent >= 0) {
                scenarios.values(parent, ofParent);
            }
            requireOwnLeaf(scenario, values);
            String probability = number(scenarios.probability(scenario));
            out.write(line(
                    "SC",
                    names.get(scenario),
                    parent < 0 ? "ROOT" : names.get(parent),
                    probability,
                    periods.get(branch)));
            for (Item item : items) {
                double value = item.value().applyAsDouble(values);
                if (parent < 0
                        || item.stage() >= branch
                        || value != item.value().applyAsDouble(ofParent)) {
                    out.write(line(item.code(), item.set(), item.name(), number(value)));
                }
            }
        }
        out.write("ENDATA\n");
    }

    /** Returns the first later stage in which a scenario leads its node, or else the last stage. */
    private int branchOf(int scenario) {
        int last = core.stages().size() - 1;
        int stage = Math.min(1, last);
        while (stage < last && scenarios.leader(scenario, stage) != scenario) {
            stage++;
        }
        return stage;
    }

    /** SMPS gives each scenario its own last decision, which is harmless only between equal scenarios. */
    private void requireOwnLeaf(int scenario, double[] values) {
        int last = core.stages().size() - 1;
        int leader = scenarios.leader(scenario, last);
        if (last > 0 && leader != scenario) {
            double[] ofLeader = new double[values.length];
            scenarios.values(leader, ofLeader);
            if (!Arrays.equals(values, ofLeader)) {
                throw new InputException("SMPS cannot hold the scenarios " + Messages.quote(scenarios.name(leader))
                        + " and " + Messages.quote(scenarios.name(scenario)) + ", which differ but share their last"
                        + " decision. Add a last stage that tells them apart, or export to mps or lp.");
            }
        }
    }

    private void addEntry(int number) {
        RandomEntry entry = core.entries().get(number);
        ToDoubleFunction<double[]> value = values -> values[number];
        String column = entry.column() < 0 ? "" : naming.columns.get(entry.column());
        int stage = entry.column() < 0 ? core.stages().size() - 1 : core.stageOfColumn(entry.column());
        switch (entry.target()) {
            case CONSTANT ->
                items.add(new Item("", naming.sideSet, naming.objective, stage, values -> -values[number]));
            case COST -> items.add(new Item("", column, naming.objective, stage, value));
            case COLUMN_LOWER -> items.add(new Item("LO", naming.boundSet, column, stage, value));
            case COLUMN_UPPER -> items.add(new Item("UP", naming.boundSet, column, stage, value));
            case COEFFICIENT -> {
                for (MpsRow written : naming.rows(entry.row())) {
                    items.add(new Item("", column, written.name(), core.stageOfRow(entry.row()), value));
                }
            }
            case ROW_LOWER, ROW_UPPER -> {
                // A row's two limits are written together, by addLimits.
            }
        }
    }

    private void addLimits(int row) {
        RandomLimits limits = naming.limits;
        int stage = core.stageOfRow(row);
        for (MpsRow written : naming.rows(row)) {
            ToDoubleFunction<double[]> side =
                    values -> written.form().side(limits.lower(row, values), limits.upper(row, values));
            items.add(new Item("", naming.sideSet, written.name(), stage, side));
            if (written.form().isRanged()) {
                ToDoubleFunction<double[]> range = values -> limits.upper(row, values) - limits.lower(row, values);
                items.add(new Item("", naming.rangeSet, written.name(), stage, range));
            }
        }
    }
}
