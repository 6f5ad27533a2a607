package org.recourse.model.smps;

import java.util.BitSet;
import java.util.List;
import org.recourse.api.program.Core;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.program.Problem;
import org.recourse.api.program.RandomEntry;
import org.recourse.api.program.SparseMatrix;
import org.recourse.model.random.StageWeights;
import org.recourse.model.reading.QuadraticProgram;
import org.recourse.model.text.Messages;

/** Makes one problem of what the core, time and stoch files say. */
final class Assembly {
    private Assembly() {}

    static QuadraticProgram program(MpsModel model) {
        return model.withProducts(
                new Layout(model, Periods.single(model)).arrange().build());
    }

    static Problem deterministic(MpsModel model) {
        return program(model).problem(nameOf(model), model.file);
    }

    static Problem stochastic(
            MpsModel model, Periods periods, Places places, Distribution ofPlaces, StageWeights costWeights) {
        foldCertainValues(model, places);
        for (int column = 0; column < model.columns.size(); column++) {
            model.columns.get(column).cost *= costWeights.of(periods.ofColumn()[column]);
        }
        Layout layout = new Layout(model, periods);
        Translation translation = new Translation(places.random(), model, layout, costWeights);
        LinearProgram.Builder builder = layout.arrange();
        for (RandomEntry entry : translation.entries()) {
            if (entry.target() == RandomEntry.Target.COEFFICIENT) {
                // Adding zero reserves the place of a coefficient that the core does not have.
                builder.addCoefficient(entry.row(), entry.column(), 0);
            }
        }
        Core core = new Core(nameOf(model), builder.build(), layout.stages(), translation.entries());
        return new Problem(
                model.withProducts(core.linear()).addTo(core, costWeights::of),
                translation.of(
                        ofPlaces,
                        core.stages().size() > 2
                                ? places.random().stream()
                                        .map(place -> place.heading(model))
                                        .toList()
                                : List.of()));
    }

    private static String nameOf(MpsModel model) {
        return model.name.isEmpty() ? Messages.printable(FileName.of(model.file).stem()) : model.name;
    }

    /** Moves into the core what the stoch file says about the first stage's constraints. */
    private static void foldCertainValues(MpsModel model, Places places) {
        SparseMatrix.Builder matrix = SparseMatrix.builder();
        BitSet replaced = new BitSet();
        boolean matrixChanged = false;
        for (int number = 0; number < places.count(); number++) {
            Place place = places.get(number);
            if (!place.mustBeCertain()) {
                continue;
            }
            double value = places.certainValue(number);
            switch (place.kind()) {
                case SIDE -> model.rows.get(place.row()).side = value;
                case RANGE -> model.rows.get(place.row()).range = value;
                case LOWER -> model.columns.get(place.column()).lower = value;
                case UPPER -> model.columns.get(place.column()).upper = value;
                default -> {
                    matrixChanged = true;
                    matrix.add(place.row(), place.column(), value);
                    int entry = model.matrix.find(place.row(), place.column());
                    if (entry >= 0) {
                        replaced.set(entry);
                    }
                }
            }
        }
        if (matrixChanged) {
            model.matrix = withTheRest(matrix, model.matrix, replaced);
        }
    }

    private static SparseMatrix withTheRest(SparseMatrix.Builder changes, SparseMatrix original, BitSet replaced) {
        for (int column = 0; column < original.columnCount(); column++) {
            for (int entry = original.start(column); entry < original.end(column); entry++) {
                if (!replaced.get(entry)) {
                    changes.add(original.row(entry), column, original.value(entry));
                }
            }
        }
        return changes.build(original.rowCount(), original.columnCount());
    }
}
