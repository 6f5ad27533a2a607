package org.recourse.model.smps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the matrix Q of an objective's {@code x'Qx/2}. QUADOBJ and QSECTION give one triangle of it, and QMATRIX all.
 */
final class ProductsParser {
    static final List<String> SECTIONS = List.of("QUADOBJ", "QMATRIX", "QSECTION");

    private final Fields fields;
    private final MpsModel model;
    private final Map<List<Integer>, Entry> entries = new LinkedHashMap<>();
    private boolean isWhole;

    private record Entry(double value, int line) {}

    ProductsParser(Fields fields, MpsModel model) {
        this.fields = fields;
        this.model = model;
    }

    void start(String section) {
        if (model.productsLine > 0) {
            throw fields.fault("The objective has its quadratic terms already. Keep one section of them.");
        } else if (fields.count() > 1 && fields.lookUp(1, model.rowNames, "row") != model.objective) {
            throw fields.fault("Only the objective can be quadratic, and " + fields.quoted(1) + " is a constraint."
                    + " Move its terms into the objective, as a penalty.");
        }
        model.productsLine = fields.lineNumber();
        isWhole = section.equals("QMATRIX");
    }

    void read() {
        if (!fields.hasPairs(1, model.columnNames)) {
            fields.useFixedForm(2);
        }
        if (fields.count() != 3 && fields.count() != 5) {
            throw fields.malformed("two columns and a number");
        }
        int first = fields.lookUp(0, model.columnNames, "column");
        for (int field = 1; field < fields.count(); field += 2) {
            int second = fields.lookUp(field, model.columnNames, "column");
            List<Integer> place = isWhole || first < second ? List.of(first, second) : List.of(second, first);
            Entry earlier = entries.put(place, new Entry(fields.finiteNumber(field + 1), fields.lineNumber()));
            if (earlier != null) {
                throw fields.fault("Line " + earlier.line + " has this product already. Keep one"
                        + (isWhole ? "." : ", or name the section QMATRIX if it lists both triangles."));
            }
        }
    }

    /** Gives the model the products, times a sign. */
    void finish(double sign) {
        entries.forEach((place, entry) -> {
            int first = place.get(0);
            int second = place.get(1);
            Entry mirror = entries.get(List.of(second, first));
            if (isWhole && entry.value != (mirror == null ? 0 : mirror.value)) {
                throw fields.fault(
                        entry.line,
                        "QMATRIX lacks the mirror image of this entry, or has another value there."
                                + " Make it symmetric, or name the section QUADOBJ if it lists one triangle.");
            }
            model.products.add(
                    model.columnNames.name(first),
                    model.columnNames.name(second),
                    sign * entry.value * (isWhole || first == second ? 0.5 : 1));
        });
    }
}
