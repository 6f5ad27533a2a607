package org.recourse.model.export;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.recourse.api.program.Sense;
import org.recourse.model.text.Decimals;

/** Collects a model, and writes it as MathOptFormat. */
final class MofModel {
    private final List<String> variables = new ArrayList<>();
    private final List<Part> constraints = new ArrayList<>();

    private interface Part {
        void write(JsonWriter json) throws IOException;
    }

    /** A scalar function. */
    static final class Sum {
        double constant;

        private final List<Part> terms = new ArrayList<>();
        private final List<Part> products = new ArrayList<>();

        Sum add(double coefficient, String variable) {
            if (coefficient != 0) {
                terms.add(json -> number(json, "coefficient", coefficient)
                        .name("variable")
                        .value(variable));
            }
            return this;
        }

        /** Adds a product. That of a variable with itself counts half. */
        void addProduct(double coefficient, String first, String second) {
            products.add(json -> number(json, "coefficient", coefficient)
                    .name("variable_1")
                    .value(first)
                    .name("variable_2")
                    .value(second));
        }

        private void write(JsonWriter json) throws IOException {
            json.name("function").beginObject();
            if (products.isEmpty()) {
                objects(json.name("type").value("ScalarAffineFunction").name("terms"), terms);
            } else {
                objects(json.name("type").value("ScalarQuadraticFunction").name("affine_terms"), terms);
                objects(json.name("quadratic_terms"), products);
            }
            number(json, "constant", constant).endObject();
        }
    }

    /** Adds a free variable, and returns its name. */
    String variable(String name) {
        variables.add(name);
        return name;
    }

    void bound(String variable, double lower, double upper) {
        if (Double.isFinite(lower) || Double.isFinite(upper)) {
            constraints.add(json -> set(single(json, variable), lower, upper));
        }
    }

    void integer(String variable) {
        constraints.add(json -> single(json, variable)
                .name("set")
                .beginObject()
                .name("type")
                .value("Integer")
                .endObject());
    }

    /** Adds a constraint that has a finite limit. */
    void constrain(String name, Sum sum, double lower, double upper) {
        constraints.add(json -> {
            sum.write(json.name("name").value(name));
            set(json, lower, upper);
        });
    }

    void write(JsonWriter json, Sense sense, Sum objective) throws IOException {
        json.beginObject().name("version").jsonValue("{\"major\": 1, \"minor\": 2}");
        objects(
                json.name("variables"),
                variables.stream()
                        .<Part>map(name -> out -> out.name("name").value(name))
                        .toList());
        json.name("objective").beginObject().name("sense").value(sense == Sense.MINIMIZE ? "min" : "max");
        objective.write(json);
        objects(json.endObject().name("constraints"), constraints);
        json.endObject();
    }

    /** Writes a list of objects, each on one line. */
    private static void objects(JsonWriter json, List<Part> parts) throws IOException {
        json.beginArray();
        FormattingStyle style = json.getFormattingStyle();
        for (Part part : parts) {
            json.beginObject().setFormattingStyle(FormattingStyle.COMPACT);
            part.write(json);
            json.endObject().setFormattingStyle(style);
        }
        json.endArray();
    }

    private static JsonWriter single(JsonWriter json, String variable) throws IOException {
        return json.name("function")
                .beginObject()
                .name("type")
                .value("Variable")
                .name("name")
                .value(variable)
                .endObject();
    }

    private static void set(JsonWriter json, double lower, double upper) throws IOException {
        json.name("set").beginObject().name("type");
        if (lower == upper) {
            number(json.value("EqualTo"), "value", lower);
        } else if (Double.isInfinite(upper)) {
            number(json.value("GreaterThan"), "lower", lower);
        } else if (Double.isInfinite(lower)) {
            number(json.value("LessThan"), "upper", upper);
        } else {
            number(number(json.value("Interval"), "lower", lower), "upper", upper);
        }
        json.endObject();
    }

    private static JsonWriter number(JsonWriter json, String key, double value) throws IOException {
        return json.name(key).jsonValue(Decimals.format(value));
    }
}
