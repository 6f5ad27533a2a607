package org.recourse.model.smps;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.recourse.api.program.Sense;
import org.recourse.model.text.Messages;

/** Reads an MPS file, which may be the core of an SMPS set. */
final class CoreParser {
    private static final List<String> SECTIONS = List.of(
            "NAME",
            "OBJSENSE",
            "OBJNAME",
            "ROWS",
            "COLUMNS",
            "RHS",
            "RANGES",
            "BOUNDS",
            "QUADOBJ",
            "QMATRIX",
            "QSECTION",
            "ENDATA");

    private final Fields fields;
    private final MpsModel model;
    private final BoundsParser bounds;
    private final ProductsParser products;
    private final BitSet rowsWithSide = new BitSet();
    private final BitSet rowsWithRange = new BitSet();
    private String section = "";
    private String objectiveName = "";
    private int objectiveNameLine;
    private @Nullable ColumnsParser columns;

    CoreParser(Path file, Fields fields, Conventions conventions) {
        this.fields = fields;
        model = new MpsModel(file, conventions.allSetsCount());
        bounds = new BoundsParser(fields, model, conventions.integers());
        products = new ProductsParser(fields, model);
        fields.protect(model.rowNames);
        fields.protect(model.columnNames);
    }

    MpsModel parse() {
        while (fields.next()) {
            // Some writers do not indent the word that follows OBJSENSE.
            if (!(section.equals("OBJSENSE") && senseAt(0) != null) && fields.startsSection(readsAsHeader())) {
                startSection();
                continue;
            }
            switch (section) {
                case "OBJSENSE" -> readSense(0);
                case "OBJNAME" -> readObjectiveName(0);
                case "ROWS" -> readRow();
                case "COLUMNS" -> Objects.requireNonNull(columns).read();
                case "RHS" -> readVector(model.sides, rowsWithSide);
                case "RANGES" -> readVector(model.ranges, rowsWithRange);
                case "BOUNDS" -> bounds.read();
                case "QUADOBJ", "QMATRIX", "QSECTION" -> products.read();
                default -> throw fields.outsideSection("ROWS");
            }
        }
        if (columns == null) {
            throw fields.fault("The file has no COLUMNS section. Give an MPS file with ROWS and COLUMNS.");
        }
        columns.finish();
        bounds.finish();
        products.finish(fields.firstLine().equals(Negation.NOTE) ? -1 : 1);
        if (fields.firstLine().equals(Negation.NOTE)) {
            Negation.undo(model);
        } else if (fields.firstLine().strip().equals("*SENSE:Maximize") && model.sense == Sense.MINIMIZE) {
            fields.warn(
                    "the sense",
                    1,
                    "PuLP marks a maximum only by this comment, so the objective is minimized. Use writeLP, or add"
                            + " the line OBJSENSE MAX before ROWS.");
        } else if (fields.firstLine().startsWith("* Problem:") && hasConstant()) {
            fields.warn(
                    "the constant",
                    1,
                    "GLPK, which starts a file like this, means the objective's right-hand side as its constant. It is"
                            + " read as minus the constant, as in HiGHS. Change its sign, and remove this line.");
        }
        return model;
    }

    private boolean hasConstant() {
        return model.objective >= 0 && model.rows.get(model.objective).side != 0;
    }

    /** From COLUMNS on, a line of data may start with any word, but has a row or a number after it. */
    private boolean readsAsHeader() {
        boolean awaitsName = section.equals("OBJNAME") && objectiveName.isEmpty();
        boolean hasArgument = fields.count() == 2
                && !fields.is(0, section)
                && !fields.isNumber(1)
                && fields.find(1, model.rowNames) < 0;
        return !awaitsName
                && (fields.count() == 1 || columns == null || hasArgument)
                && SECTIONS.contains(fields.keyword(0));
    }

    private void startSection() {
        if (section.equals("COLUMNS") && fields.is(0, section) && fields.count() == 1) {
            fields.warnOfRepeat("the header COLUMNS");
            return;
        }
        section = fields.is(0, "OBJSENS") ? "OBJSENSE" : fields.keyword(0);
        if (!SECTIONS.contains(section)) {
            throw fields.unsupportedSection(SECTIONS);
        }
        if (columns != null && List.of("OBJNAME", "ROWS", "COLUMNS").contains(section)) {
            throw fields.fault(section + " comes after COLUMNS. Use the order OBJNAME, ROWS, COLUMNS, once each.");
        }
        if (section.equals("NAME")) {
            model.name = Messages.printable(fields.text(1));
        } else if (section.equals("OBJSENSE") && fields.count() > 1) {
            readSense(1);
        } else if (section.equals("OBJNAME") && fields.count() > 1) {
            readObjectiveName(1);
        } else if (fields.count() > 2) {
            throw fields.malformed(section + " alone on its line, and start lines of data with a space");
        } else if (ProductsParser.SECTIONS.contains(section)) {
            products.start(section);
        } else if (section.equals("COLUMNS")) {
            chooseObjective();
            columns = new ColumnsParser(fields, model);
        }
    }

    private @Nullable Sense senseAt(int field) {
        return switch (fields.keyword(field)) {
            case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MINIMIZE;
            case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAXIMIZE;
            default -> null;
        };
    }

    private void readSense(int field) {
        Sense sense = senseAt(field);
        if (sense == null || fields.count() > field + 1) {
            throw fields.malformed("MIN or MAX after OBJSENSE");
        }
        model.sense = sense;
    }

    private void readObjectiveName(int field) {
        objectiveName = fields.joined(field, fields.count());
        objectiveNameLine = fields.lineNumber();
    }

    private void readRow() {
        if (fields.count() > 2) {
            fields.useFixedForm(2);
        }
        if (fields.count() != 2) {
            throw fields.malformed("a type and a name");
        }
        RowType type = switch (fields.keyword(0)) {
            case "N" -> RowType.FREE;
            case "E" -> RowType.EQUAL;
            case "L" -> RowType.AT_MOST;
            case "G" -> RowType.AT_LEAST;
            default -> throw fields.fault(fields.quoted(0) + " is not a type of row. Use N, E, L or G.");
        };
        int earlier = fields.find(1, model.rowNames);
        if (earlier >= 0 && model.rows.get(earlier).type == type) {
            fields.warnOfRepeat("the row " + fields.quoted(1) + " of line " + model.rows.get(earlier).line);
            return;
        }
        fields.define(fields.text(1), model.rowNames, "row");
        model.rows.add(new MpsModel.Row(type, fields.lineNumber()));
    }

    private void chooseObjective() {
        for (int row = 0; row < model.rows.size(); row++) {
            if (model.rows.get(row).type != RowType.FREE) {
                continue;
            }
            String name = model.rowNames.name(row);
            if (model.objective < 0 && (objectiveName.isEmpty() || objectiveName.equals(name))) {
                model.objective = row;
            } else {
                fields.warn(
                        "extra N rows",
                        model.rows.get(row).line,
                        "The N row " + Messages.quote(name) + " is left out: it is not the objective and limits"
                                + " nothing. OBJNAME can make it the objective.");
            }
        }
        if (model.objective < 0 && !objectiveName.isEmpty()) {
            throw fields.fault(
                    objectiveNameLine,
                    "OBJNAME is " + Messages.quote(objectiveName) + ", which is not a row of type N."
                            + Messages.suggestion(objectiveName, model.rowNames.names()) + " Name one that is.");
        }
        if (model.objective < 0) {
            fields.warn("the objective", "There is no row of type N, so the objective is 0.");
        }
    }

    /** Reads a line of RHS or RANGES. The vector's name may be missing, which makes the number of fields even. */
    private void readVector(VectorSet set, BitSet given) {
        if (!fields.hasPairs(fields.count() % 2, model.rowNames)) {
            fields.useFixedForm(2);
        }
        if (fields.count() < 2 || fields.count() > 5) {
            throw fields.malformed("the set's name, then one or two pairs of a row and a number");
        }
        int first = fields.count() % 2;
        boolean counts = set.admits(first == 1 ? fields.text(0) : "", fields);
        boolean isSide = section.equals("RHS");
        for (int field = first; field < fields.count(); field += 2) {
            int row = fields.lookUp(field, model.rowNames, "row");
            double value = fields.number(field + 1);
            if (!counts || (isSide && model.leavesOut(row))) {
                continue;
            }
            MpsModel.Row target = model.rows.get(row);
            double limit = fields.asLimit(value, !isSide || target.type.allows(value * Double.POSITIVE_INFINITY));
            if (given.get(row)) {
                requireRepeat(target, limit, field);
            } else {
                given.set(row, isSide || target.type != RowType.FREE);
                setVectorValue(target, limit, field);
            }
        }
    }

    private void requireRepeat(MpsModel.Row row, double value, int field) {
        if (value != (section.equals("RHS") ? row.side : row.range)) {
            throw fields.fault(
                    "The row " + fields.quoted(field) + " is in " + section + " twice, with two values. Keep one.");
        }
        fields.warnOfRepeat("the value of " + fields.quoted(field) + " in " + section);
    }

    private void setVectorValue(MpsModel.Row row, double value, int field) {
        if (section.equals("RHS")) {
            if (!row.type.allows(value)) {
                throw fields.fault("The right-hand side of " + fields.quoted(field)
                        + " is infinite, which the row cannot reach. Use a magnitude below 1e30.");
            }
            row.side = value;
        } else if (row.type == RowType.FREE) {
            fields.warn("ranges on N rows", "The range on the N row " + fields.quoted(field) + " is ignored.");
        } else {
            row.range = value;
        }
    }
}
