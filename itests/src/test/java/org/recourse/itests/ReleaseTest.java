package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.BundleException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.launcher.Embedded;

/** What the release wrote, printed and accepted still holds. {@code cnf/release/record} made the files. */
class ReleaseTest {
    private static final Path FILES = Workspace.ROOT.resolve("itests/src/test/resources/release");
    private static final Set<String> FIGURES = Set.of("objective", "vrp", "ews", "evpi", "ev", "eev", "vss");

    private static Embedded felix;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException, BundleException {
        felix = new Embedded(Workspace.INSTALLATION);
        // The first command decides the deploy folder.
        assertThat(run("plugins --deploy deploy").err()).isEmpty();
    }

    @AfterAll
    static void stop() {
        felix.close();
    }

    static List<String> answers() throws IOException {
        return Files.readAllLines(FILES.resolve("answers.txt"));
    }

    static List<String> flags() throws IOException {
        return Files.readAllLines(FILES.resolve("flags.txt"));
    }

    @ParameterizedTest
    @MethodSource("answers")
    void itsFilesGiveItsAnswerWithAllItsKeys(String line) throws IOException {
        String[] fileAndCommand = line.split(" ", 2);
        JsonObject then = recorded(fileAndCommand[0]);
        Launch launch = run(fileAndCommand[1] + " --json --progress none");
        assertThat(launch.out()).as(launch.err()).isNotEmpty();
        JsonObject now = launch.json();
        assertThat(shape("", now)).containsAll(shape("", then));
        assertThat(now.get("status")).isEqualTo(then.get("status"));
        for (String key : FIGURES) {
            if (then.get(key) instanceof JsonPrimitive figure) {
                assertThat(launch.number(key)).as(key).isCloseTo(figure.getAsDouble(), withinPercentage(1e-3));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("flags")
    void itsCommandsKeepTheirFlags(String line) {
        String[] words = line.split(" ");
        Launch help = run(words[0] + " --help");
        assertThat(help.exitCode()).as(help.err()).isZero();
        assertThat(help.out().lines().map(row -> row.replaceFirst("^ {2}(?:-\\w, | {4})(--[a-z-]+).*", "$1")))
                .contains(Arrays.copyOfRange(words, 1, words.length));
    }

    @Test
    void itsPluginsKeepTheirNamesAndOptions() throws IOException {
        JsonObject now = run("plugins --json").json();
        assertThat(shape("", now)).containsAll(shape("", recorded("plugins.json")));
        assertThat(choices(now)).contains("aggregation cluster:k").containsAll(choices(recorded("plugins.json")));
    }

    @Test
    void aPolicyBuiltAgainstItSolves() {
        Launch solve = run("solve farmer.sp --scenarios farmer.csv --regularization in-out --json --progress none");
        assertThat(solve.exitCode()).as(solve.err()).isZero();
        assertThat(solve.number("objective")).isCloseTo(-108_390, within(0.2));
        assertThat(solve.json().get("configuration").toString()).contains("in-out");
    }

    @Test
    void aProviderBuiltAgainstItResolves() throws IOException {
        try (JarFile relay = new JarFile(FILES.resolve("deploy/relay.jar").toFile())) {
            assertThat(relay.getManifest().getMainAttributes().getValue("Import-Package"))
                    .contains("org.recourse.api.execution;version=\"[0.1,0.2)\"");
        }
        assertThat(choices(run("plugins --json").json())).contains("transport relay");
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "LHS", "ANTITHETIC", "SOBOL"})
    void aSeedDrawsItsSample(Sampling.Method method) {
        String name = method.name().toLowerCase(Locale.ROOT);
        assertSameSample("portfolio", name, "portfolio.sp --distribution portfolio.dist --samples 4");
        assertSameSample("hydro", name, "hydro.sp --distribution hydro.dist --samples 2");
        assertSameSample("exported", name, "exported.cor --samples 4");
    }

    private void assertSameSample(String model, String method, String data) {
        Launch export = run(
                "export " + data + " --seed 7 --sampling " + method + " --format smps --output", folder.resolve(model));
        assertThat(export.exitCode()).as(export.err()).isZero();
        Source then = Source.of(FILES.resolve("samples/" + model + ".cor"))
                .with(Source.Part.STOCH, FILES.resolve("samples/" + model + "-" + method + ".sto"));
        assertThat(draws(Source.of(folder.resolve(model + ".cor"))))
                .as(model)
                .containsExactly(draws(then), within(1e-12));
    }

    private static double[] draws(Source source) {
        Program program = Workspace.RECOURSE.read(source, warning -> {}).enumerate();
        double[][] values =
                new double[program.scenarios().count()][program.core().entries().size()];
        for (int scenario = 0; scenario < values.length; scenario++) {
            program.scenarios().values(scenario, values[scenario]);
        }
        return Arrays.stream(values).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Runs a command, in which a word that names one of the release's files stands for it. */
    private static Launch run(String command, Object... more) {
        Stream<Object> words = Arrays.stream(command.split(" "))
                .map(word ->
                        Files.exists(FILES.resolve(word)) && !command.startsWith(word) ? FILES.resolve(word) : word);
        return Launch.in(felix, Stream.concat(words, Arrays.stream(more)).toArray());
    }

    private static JsonObject recorded(String file) throws IOException {
        return JsonParser.parseString(Files.readString(FILES.resolve(file))).getAsJsonObject();
    }

    /** Lists the path of every key, and the type of each value that is known. */
    private static Set<String> shape(String path, JsonElement value) {
        Set<String> paths = new TreeSet<>(Set.of(path));
        if (value instanceof JsonObject object) {
            object.asMap().forEach((key, member) -> paths.addAll(shape(path + "/" + key, member)));
        } else if (value.isJsonArray()) {
            value.getAsJsonArray().forEach(item -> paths.addAll(shape(path + "[]", item)));
        } else if (value.isJsonPrimitive()) {
            boolean isNumber = value.getAsJsonPrimitive().isNumber();
            paths.add(path + (isNumber ? " number" : value.getAsJsonPrimitive().isString() ? " text" : " boolean"));
        }
        return paths;
    }

    /** Lists each plugin as {@code role name}, and each option as {@code role name:option}. */
    private static List<String> choices(JsonObject roles) {
        List<String> choices = new ArrayList<>();
        for (String role : roles.keySet()) {
            for (JsonElement plugin : roles.getAsJsonArray(role)) {
                String choice = role + " " + nameOf(plugin);
                choices.add(choice);
                plugin.getAsJsonObject()
                        .getAsJsonArray("options")
                        .forEach(option -> choices.add(choice + ":" + nameOf(option)));
            }
        }
        return choices;
    }

    private static String nameOf(JsonElement named) {
        return named.getAsJsonObject().get("name").getAsString();
    }
}
