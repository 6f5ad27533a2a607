package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.recourse.api.Strategy;
import org.recourse.api.format.Source;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;
import org.recourse.fixtures.Workspace;

/** What each release wrote, printed and accepted still holds. */
class ReleaseTest {
    private static final List<Release> RELEASES = Release.all();
    private static final Set<String> FIGURES = Set.of("objective", "bound", "vrp", "ews", "evpi", "ev", "eev", "vss");

    @TempDir
    Path folder;

    @AfterAll
    static void stop() {
        RELEASES.forEach(Release::close);
    }

    static Stream<Arguments> answers() {
        return lines("answers.txt", "");
    }

    static Stream<Arguments> resumptions() {
        return lines("answers.txt", "--checkpoint ");
    }

    static Stream<Arguments> tables() {
        return lines("writes.txt", "--save-tables ");
    }

    static Stream<Arguments> flags() {
        return lines("flags.txt", "");
    }

    @ParameterizedTest
    @MethodSource("answers")
    void itsFilesGiveItsAnswerWithAllItsKeys(Release release, String line) throws IOException {
        String[] fileAndCommand = line.split(" ", 2);
        JsonObject then = release.json(fileAndCommand[0]);
        Launch launch = release.copyTo(folder).run(fileAndCommand[1] + " --json");
        assertThat(launch.out()).as(launch.err()).isNotEmpty();
        JsonObject now = launch.json();
        if (line.contains("--solver sddp")
                && then.has("interval")
                && now.get("status").getAsString().equals("optimal")) {
            // What the release could only estimate may be proved now. Its bound and the proof must agree.
            double sign = then.get("sense").getAsString().equals("minimize") ? 1 : -1;
            assertThat(sign * launch.number("objective"))
                    .isGreaterThanOrEqualTo(sign * then.get("bound").getAsDouble());
            now.add("status", then.get("status"));
            List.of("interval", "confidence").forEach(key -> now.add(key, then.get(key)));
        }
        assertThat(shape("", now)).containsAll(shape("", then));
        assertThat(now.get("status")).isEqualTo(then.get("status"));
        if (line.contains("--solver sddp") && then.has("interval")) {
            // SDDP may stop elsewhere and estimate otherwise, but its bound cannot pass what the release attained.
            double sign = then.get("sense").getAsString().equals("minimize") ? 1 : -1;
            double attained =
                    then.getAsJsonArray("interval").get(sign > 0 ? 1 : 0).getAsDouble();
            assertThat(sign * launch.number("bound")).isLessThanOrEqualTo(sign * attained);
            return;
        }
        for (String key : FIGURES) {
            if (then.get(key) instanceof JsonPrimitive figure) {
                assertThat(launch.number(key)).as(key).isCloseTo(figure.getAsDouble(), withinPercentage(1e-3));
            }
        }
    }

    /** A solve that starts afresh gives the right answer too. So each part is spoilt in turn, which must be noticed. */
    @ParameterizedTest
    @MethodSource("resumptions")
    void everyPartOfItsCheckpointsIsRead(Release release, String line) throws IOException {
        Release copy = release.copyTo(folder);
        String name = line.replaceFirst(".*--checkpoint (\\S+).*", "$1");
        Map<String, byte[]> spoilt = SpoiltCheckpoints.byPart(release.file(name));
        assertThat(spoilt).isNotEmpty();
        // The place in the sampled paths is no result, and means nothing to another way of sampling.
        spoilt.keySet().removeIf(part -> part.endsWith("sddp iterations"));
        for (String part : spoilt.keySet()) {
            Files.write(copy.file(name), spoilt.get(part));
            Launch launch = copy.run(line.split(" ", 2)[1]);
            assertThat(launch.exitCode()).as("with a spoilt '%s'", part).isEqualTo(2);
            assertThat(launch.err()).contains(name, "from another version");
        }
    }

    /** The release's tables are also there to be replaced, which only Recourse's own may be. */
    @ParameterizedTest
    @MethodSource("tables")
    void itsTablesKeepTheirColumnsAndValues(Release release, String command) throws IOException {
        Release copy = release.copyTo(folder);
        String name = command.replaceFirst(".*--save-tables (\\S+).*", "$1");
        Launch launch = copy.run(command);
        assertThat(launch.exitCode()).as(launch.err()).isZero();
        if (Files.isDirectory(release.file(name))) {
            Path fresh = folder.resolve("fresh");
            copy.run(command.replace("--save-tables " + name, "--save-tables"), fresh);
            List<String> contents = release.lines(name + "/contents.csv");
            assertThat(contents).hasSizeGreaterThan(1);
            assertThat(Files.readAllLines(fresh.resolve("contents.csv"))).startsWith(contents.get(0));
            for (String row : contents.subList(1, contents.size())) {
                String table = row.split(",")[0] + ".csv";
                assertThat(cells(fresh.resolve(table))).as(table).containsAll(cells(release.file(name + "/" + table)));
            }
        }
    }

    /** After 30 are ordered and 20 sold, the best stock before a demand of 10, 20 or 30 is 30, at costs of 1 and 3. */
    @Test
    void itsStrategyDecidesInJava() throws IOException {
        Release release = named("ce74b2c");
        Source source = Source.of(release.file("shop.sp")).with(Source.Part.DISTRIBUTION, release.file("shop.dist"));
        Strategy strategy = Workspace.RECOURSE.strategy(
                Workspace.RECOURSE.read(source, warning -> {}), Files.readString(release.file("shop.strategy")));
        assertThat(strategy.decide(3, Map.of("stock[2]", 0.0, "order[2]", 30.0, "demand[3]", 20.0))
                        .values()
                        .get("order[3]"))
                .isCloseTo(20, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("flags")
    void itsCommandsKeepTheirFlags(Release release, String line) {
        String[] words = line.split(" ");
        Launch help = release.run(words[0] + " --help");
        assertThat(help.exitCode()).as(help.err()).isZero();
        assertThat(help.out().lines().map(row -> row.replaceFirst("^ {2}(?:-\\w, | {4})(--[a-z-]+).*", "$1")))
                .contains(Arrays.copyOfRange(words, 1, words.length));
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void itsPluginsKeepTheirNamesAndOptions(Release release) throws IOException {
        JsonObject now = release.run("plugins --json").json();
        JsonObject then = release.json("plugins.json");
        assertThat(shape("", now)).containsAll(shape("", then));
        assertThat(choices(then)).contains("aggregation cluster:k");
        assertThat(choices(now)).containsAll(choices(then));
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void aPolicyBuiltAgainstItSolves(Release release) {
        Launch solve = release.run("solve farmer.sp --scenarios farmer.csv --regularization in-out --json");
        assertThat(solve.exitCode()).as(solve.err()).isZero();
        assertThat(solve.number("objective")).isCloseTo(-108_390, within(0.2));
        assertThat(solve.json().get("configuration").toString()).contains("in-out");
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void aProviderBuiltAgainstItResolves(Release release) throws IOException {
        try (JarFile relay = new JarFile(release.file("deploy/relay.jar").toFile())) {
            assertThat(relay.getManifest().getMainAttributes().getValue("Import-Package"))
                    .containsPattern("org.recourse.api.execution;version=\"\\[0\\.\\d+,0\\.\\d+\\)\"");
        }
        assertThat(choices(release.run("plugins --json").json())).contains("transport relay");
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
        Release release = named("386f77f");
        Launch export = release.run(
                "export " + data + " --seed 7 --sampling " + method + " --format smps --output", folder.resolve(model));
        assertThat(export.exitCode()).as(export.err()).isZero();
        Source then = Source.of(release.file("samples/" + model + ".cor"))
                .with(Source.Part.STOCH, release.file("samples/" + model + "-" + method + ".sto"));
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

    private static Release named(String commit) {
        return RELEASES.stream()
                .filter(release -> release.toString().equals(commit))
                .findFirst()
                .orElseThrow();
    }

    private static Stream<Arguments> lines(String file, String part) {
        return RELEASES.stream()
                .flatMap(release -> release.lines(file).stream()
                        .filter(line -> line.contains(part))
                        .map(line -> Arguments.of(release, line)));
    }

    /** Lists each cell with its row's number and its column's heading. */
    private static List<String> cells(Path table) throws IOException {
        List<String[]> rows =
                Files.readAllLines(table).stream().map(row -> row.split(",")).toList();
        List<String> cells = new ArrayList<>();
        for (int row = 1; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).length; column++) {
                cells.add(row + " " + rows.get(0)[column] + " " + rows.get(row)[column]);
            }
        }
        return cells;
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
