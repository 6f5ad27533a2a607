package org.recourse.commands;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Scenarios;
import org.recourse.api.program.Sense;
import org.recourse.api.program.Statistic;
import org.recourse.internal.results.Family;
import org.recourse.internal.results.Figures;
import org.recourse.model.handover.Handover;

/** Models and figures as pyrecourse sends and takes them. An array of numbers is its little-endian bytes in Base64. */
final class PythonArrays {
    private PythonArrays() {}

    static Handover handover(JsonObject request) {
        return new Handover(texts(request, "columns"), texts(request, "rows"));
    }

    static Handover.Scenario scenario(JsonObject request) {
        return new Handover.Scenario(
                request.get("name").getAsString(),
                request.get("maximize").getAsBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE,
                numbers(request, "constant")[0],
                numbers(request, "costs"),
                integers(request, "integers"),
                limits(request, "column"),
                limits(request, "row"),
                matrix(request, "entry"),
                matrix(request, "product"));
    }

    private static Handover.Matrix matrix(JsonObject request, String kind) {
        return new Handover.Matrix(
                integers(request, kind + "_rows"),
                integers(request, kind + "_columns"),
                numbers(request, kind + "_values"));
    }

    static Problem problem(Handover handover, JsonObject request, Consumer<String> warnings) {
        return handover.problem(
                request.get("name").getAsString(),
                numbers(request, "probabilities"),
                Set.copyOf(texts(request, "first_stage")),
                request.getAsJsonArray("statistics").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .map(statistic -> new Statistic(
                                Statistic.Kind.valueOf(statistic.get("kind").getAsString()),
                                statistic.get("column").getAsInt(),
                                Arrays.stream(integers(statistic, "arguments"))
                                        .boxed()
                                        .toList(),
                                statistic.get("parameter").getAsDouble()))
                        .toList(),
                warnings);
    }

    /** Describes the names of a problem that was read from files. */
    static Json.Members families(Problem problem) {
        return reply -> reply.putObjects("families", Family.of(problem), family -> json -> {
            json.put("kind", family.kind.name());
            json.put("name", family.name);
            json.put("headings", family.declared);
            json.put("names", family.names);
            json.put("indices", family.indices);
        });
    }

    static Json.Members figures(Figures figures, Figures.Kind kind) {
        Scenarios scenarios = figures.program().scenarios();
        int count = figures.hasScenarios() ? scenarios.count() : 0;
        return json -> {
            json.put("names", figures.names(kind));
            json.put("first", figures.firstStagePlaces(kind));
            json.put(
                    "scenarios",
                    IntStream.range(0, count).mapToObj(scenarios::name).toList());
            json.put(
                    "probabilities",
                    IntStream.range(0, count).mapToObj(scenarios::probability).toList());
            json.put(
                    "values",
                    IntStream.range(0, Math.max(1, count))
                            .mapToObj(scenario -> text(figures.in(scenario, kind)))
                            .toList());
        };
    }

    private static Handover.Limits limits(JsonObject request, String kind) {
        return new Handover.Limits(
                integers(request, kind + "s"), numbers(request, kind + "_lower"), numbers(request, kind + "_upper"));
    }

    private static List<String> texts(JsonObject request, String key) {
        return request.getAsJsonArray(key).asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    private static double[] numbers(JsonObject request, String key) {
        ByteBuffer bytes = bytes(request, key);
        double[] numbers = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(numbers);
        return numbers;
    }

    private static int[] integers(JsonObject request, String key) {
        ByteBuffer bytes = bytes(request, key);
        int[] integers = new int[bytes.remaining() / Integer.BYTES];
        bytes.asIntBuffer().get(integers);
        return integers;
    }

    private static ByteBuffer bytes(JsonObject request, String key) {
        return ByteBuffer.wrap(Base64.getDecoder().decode(request.get(key).getAsString()))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String text(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(numbers);
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
