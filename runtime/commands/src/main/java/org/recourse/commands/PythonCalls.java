package org.recourse.commands;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.program.Problem;
import org.recourse.internal.results.Figures;
import org.recourse.model.handover.Handover;
import org.recourse.model.io.TextFiles;

/** What pyrecourse may ask, one request at a time. The objects that it gets are held here, by number. */
final class PythonCalls {
    private final Recourse recourse;
    private final Host host;
    private final Console console;
    private final Map<Integer, Held> held = new HashMap<>();
    private int count;

    private record Held(Object value, Optional<Supplier<String>> page) {}

    PythonCalls(Recourse recourse, Host host, PrintWriter notes) {
        this.recourse = recourse;
        this.host = host;
        console = new Console(new PrintWriter(Writer.nullWriter()), notes, false);
    }

    Json.Members answer(JsonObject request) {
        String call = request.get("call").getAsString();
        return switch (call) {
            case "run" -> run(request);
            case "begin" -> hold(PythonArrays.handover(request));
            case "scenario" -> {
                target(request, Handover.class).add(PythonArrays.scenario(request));
                yield json -> {};
            }
            case "end" -> hold(PythonArrays.problem(target(request, Handover.class), request, console::warn));
            case "families" -> PythonArrays.families(target(request, Problem.class));
            case "figures" -> hold(figures(target(request, Result.class), request.has("later")));
            case "read" ->
                PythonArrays.figures(
                        target(request, Figures.class),
                        Figures.Kind.valueOf(request.get("kind").getAsString()));
            case "report" -> report(request);
            default -> throw new IllegalArgumentException(call + " is no call");
        };
    }

    void release(int number) {
        held.remove(number);
    }

    /** Reports what ended a request, and returns the exit code that it would have had. */
    int explain(Throwable fault) {
        return Commands.failed(fault, console);
    }

    /** A cluster lasts for one command, as on the command line. */
    private Json.Members run(JsonObject request) {
        List<Object> words = new ArrayList<>();
        request.getAsJsonArray("words").forEach(word -> words.add(argument(word)));
        StringWriter out = new StringWriter();
        Commands commands = new Commands(
                recourse, new Console(new PrintWriter(out), console.err(), false), host, Commands.Front.PYTHON);
        Answer answer;
        try {
            answer = commands.run(
                    new Words(words, Path.of(request.get("directory").getAsString())));
        } finally {
            Thread.interrupted();
            host.resign();
        }
        Json.Members value = answer.value() == null ? json -> {} : hold(answer.value(), commands.page());
        return json -> {
            json.put("code", answer.exitCode());
            json.put("out", out.toString());
            value.writeTo(json);
        };
    }

    /** A word is text, the number of an object, or a decision. */
    private Object argument(JsonElement word) {
        if (word.isJsonObject()) {
            Map<String, Double> decision = new LinkedHashMap<>();
            word.getAsJsonObject().asMap().forEach((name, value) -> decision.put(name, value.getAsDouble()));
            return decision;
        }
        return word.getAsJsonPrimitive().isNumber() ? find(word).value : word.getAsString();
    }

    private Figures figures(Result result, boolean ofLaterStages) {
        if (Double.isNaN(result.objective())) {
            throw new InputException("This result has no feasible decision. Its status is "
                    + result.status().label() + ".");
        }
        return ofLaterStages ? Figures.of(result, Long.MAX_VALUE, console::warn) : Figures.ofFirstStage(result);
    }

    private Json.Members report(JsonObject request) {
        Path file = Path.of(request.get("path").getAsString());
        SaveOptions.requireWritable(file);
        TextFiles.write(file, find(request.get("target")).page.orElseThrow().get());
        return json -> {};
    }

    private Json.Members hold(Object value) {
        return hold(value, Optional.empty());
    }

    private Json.Members hold(Object value, Optional<Supplier<String>> page) {
        int number = ++count;
        held.put(number, new Held(value, page));
        return json -> json.put("held", number);
    }

    private <T> T target(JsonObject request, Class<T> type) {
        Object value = find(request.get("target")).value;
        if (!type.isInstance(value)) {
            throw new InputException("This result has no figures for each scenario. Give --samples N, with N up to"
                    + " 1,000,000, to evaluate the decision on a sample that is kept.");
        }
        return type.cast(value);
    }

    private Held find(JsonElement number) {
        return Objects.requireNonNull(held.get(number.getAsInt()));
    }
}
