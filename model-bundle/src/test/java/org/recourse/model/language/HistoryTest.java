package org.recourse.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.internal.outline.Labels;

/** Data as history comes: sparse, in several tables, by regime, and summed up by quantiles. */
class HistoryTest {
    private static final String TOWNS = "set Towns = {a, b, c}|stage 1|stage 2|uncertain demand[Towns], price"
            + "|var y[t in Towns] <= demand[t]|var z <= price";
    private static final String SALES = "run,town,demand|r1,a,5|r1,b,6|r3,a,7|r4,b,2";
    private static final String REGIMES = "set Regimes = {dry, wet}|param price[Regimes, 1..2] = [[3, 4], [5, 6]]"
            + "|stage 1|stage 2|uncertain regime in Regimes|var y <= price[regime, 2] + (if regime = wet"
            + " then 10 else 0)";

    private Texts texts;

    @BeforeEach
    void start(@TempDir Path directory) {
        texts = new Texts(directory);
    }

    @Test
    void tablesAreJoinedOnTheirSharedColumnInAnyOrder() {
        Program program =
                joined(SALES + "#default=0", "price,Run|30,r3|10,r1|20,r2|40,r4", "run,weight|r4,1|r3,2|r2,3|r1,4");

        assertThat(Texts.values(program))
                .isEqualTo(new double[][] {{7, 0, 0, 30}, {5, 6, 0, 10}, {0, 0, 0, 20}, {0, 2, 0, 40}});
        assertThat(IntStream.range(0, 4).mapToDouble(program.scenarios()::probability))
                .containsExactly(0.2, 0.4, 0.3, 0.1);
        assertThat(program.scenarios().name(2)).isEqualTo("r2");
        texts.assertWarnings(null);
    }

    @Test
    void aSparseTableIsRefusedWithTheCallThatReadsIt() {
        String model = TOWNS.replace(", price", "").replace("|var z <= price", "");
        assertThatThrownBy(() -> texts.read(model, SALES)).hasMessageContaining("s.csv#scenario=run,default=0'");

        Path stated = Path.of(texts.write("s.csv", SALES) + "#scenario=run,default=-1.5");
        assertThat(Texts.values(texts.read(texts.model(model).with(Source.Part.SCENARIOS, stated))
                        .enumerate()))
                .isEqualTo(new double[][] {{5, 6, -1.5}, {7, -1.5, -1.5}, {-1.5, 2, -1.5}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            run,price|r1,1|r3,2                            ; The scenario 'r4' of
            id,price|r1,1|r3,2|r4,3                        ; 1.csv#scenario=id'
            run,price,demand[a]|r1,1,1|r3,2,2|r4,3,3       ; 'demand[a]' is in
            """)
    void whatCannotBeJoinedIsRefused(String prices, String message) {
        assertThatThrownBy(() -> joined(SALES + "#default=0", prices)).hasMessageContaining(message);
    }

    @Test
    void aDefaultHidesNeitherAMisspellingNorAnotherWayToWriteAName() {
        joined("run,town,demand,price|r1,a,5,1|r1,bb,6,1#default=0");
        texts.assertWarnings("0.csv:3: 'bb' is not in the model");

        for (String prices : List.of("run,price|R1,1|r3,2|r4,3", "run,price|r1,1|r03,2|r4,3")) {
            assertThatThrownBy(() -> joined(SALES + "#default=0", prices + "#default=0"))
                    .hasMessageContaining("Name it alike");
        }
        assertThatThrownBy(
                        () -> joined("run,town,demand|0.25,a,1|0.5,a,2#default=0", "run,price|0.25,1|0.50,2#default=0"))
                .hasMessageContaining("Name it alike");
        assertThat(joined("run,source,town,demand|1,pos,a,5|2,pos,b,6#default=0", "run,source,price|1,erp,3|2,erp,4")
                        .scenarios()
                        .count())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"1.1, 1.10", "HL, Hl", "r3, r03", "123456789012345678, 123456789012345679"})
    void likeNamesDifferIfOneTableHasBoth(String one, String other) {
        Program program =
                joined("run,town,demand|" + one + ",a,5#default=0", "run,price|" + one + ",1|" + other + ",2");

        assertThat(Texts.values(program)).isEqualTo(new double[][] {{5, 0, 0, 1}, {0, 0, 0, 2}});
    }

    @ParameterizedTest
    @CsvSource({"1..3, 2, ''", "1..3, 2, #default=0", "'{dry, wet}', wet, #default=1"})
    void noDefaultStandsOutsideASet(String set, String member, String call) {
        String model = "stage 1|stage 2|uncertain d|uncertain k in " + set + "|var y <= d * k";
        assertThatThrownBy(() -> joinedFor(model, "scenario,d|a,1|b,2", "scenario,k|a," + member + call))
                .hasMessageContaining("'b'")
                .hasMessageContaining("no default can stand");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            uncertain r in {a, b}|uncertain f in {b, a}|var y <= if r = f then 1 else 0 ; r,f|a,a ; different sets
            uncertain k in 1..3|var y <= k ; k|2|7 ; s.csv:3: 7 is not in
            uncertain k in 1..3|var y <= k ; k ~ discrete([7]) ; 7 is not in
            """)
    void anOutcomeIsHeldToItsSet(String stage, String data, String message) {
        assertThatThrownBy(() -> texts.read("stage 1|stage 2|" + stage, data)).hasMessageContaining(message);
    }

    @Test
    void membersGetTheirLabelsInEveryFamilyOverTheirSet() {
        texts.write("wards.csv", "ward_id,ward_name|1,Heart|2,Lung|3,Lung");
        Labels labels = Labels.of(texts.read(
                        "set Wards = csv(\"wards.csv\", \"ward_id\")|label Wards = csv(\"wards.csv\","
                                + " \"ward_id\", \"ward_name\")|stage 1|var staff[1..2, Wards]",
                        "")
                .distribution());

        assertThat(Stream.of("staff[2,1]", "staff[1,2]").map(labels::caption))
                .containsExactly("staff[2, Heart]", "staff[1, Lung (2)]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            set Few = {g in F where g > 1}|stage 1|var x[Few]             ; x[2]   ; x[Gas]
            set Q = {(7, 2)}|stage 1|var x[(m, f) in Q], z[f in F]        ; x[7,2] ; x[7, Gas]
            set Q = {(7, 2)}|set G = 2..3|stage 1|var x[(m, f) in Q], z[f in F] ; x[7,2] ; x[7,2]
            set G = {3}|set H = F union G|stage 1|var x[H]                ; x[2]   ; x[2]
            """)
    void labelsReachOnlyWhatIsSurelyDrawnFromTheirSet(String model, String name, String caption) {
        Problem problem = texts.read("set F = 1..2|label F = {(1, \"Oil\"), (2, \"Gas\")}|" + model, "");

        assertThat(Labels.of(problem.distribution()).caption(name)).isEqualTo(caption);
    }

    @Test
    void aHeadingThatContainsAValuesNameIsPointedOut() {
        assertThatThrownBy(() -> joined("run,town,demand_kg|r1,a,5#default=0", "run,price|r1,1"))
                .hasMessageContaining("'demand' in place of 'demand_kg'");
    }

    @Test
    void aLabelIsToldFromAnotherMembersName() {
        Labels labels = Labels.of(texts.read("set S = 1..2|label S = {(1, \"2\")}|stage 1|var x[S]", "")
                .distribution());

        assertThat(Stream.of("x[1]", "x[2]").map(labels::caption)).containsExactly("x[2 (1)]", "x[2]");
    }

    @Test
    void wordsIndexAParameterFromATableAndInAChain() {
        assertThat(Texts.values(texts.read(REGIMES, "regime|Wet|dry|wet").enumerate()))
                .isEqualTo(new double[][] {{16}, {4}, {16}});
        assertThatThrownBy(() -> texts.read(REGIMES, "regime|wet|dyr"))
                .hasMessageContaining("s.csv:3")
                .hasMessageContaining("'dry'");

        Program chain = texts.read(
                        "set R = {dry, wet}|param stay[R] = [0.75, 0.5]|stage 1|stage t in 2..3|uncertain"
                                + " r[t] in R|var y[t] <= stay[r[t]]",
                        "r[2] ~ discrete([wet, dry])|r[3] ~ discrete([k for k in R], [if k = r[2] then"
                                + " stay[r[2]] else 1 - stay[r[2]] for k in R])")
                .enumerate();
        assertThat(Texts.values(chain)).isEqualTo(new double[][] {{0.5, 0.75}, {0.5, 0.5}, {0.75, 0.75}, {0.75, 0.5}});
        assertThat(IntStream.range(0, 4).mapToDouble(chain.scenarios()::probability))
                .containsExactly(0.25, 0.25, 0.375, 0.125);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 30})
    void anIndexOutsideItsSetIsAnErrorAndNeverZero(int size) {
        String model = "param p[k in 1..%d] = 7 * k - 14|stage 1|stage 2|uncertain k|var y <= p[k + 1]".formatted(size);

        assertThat(Texts.values(texts.read(model, "k|2|0|1").enumerate())).isEqualTo(new double[][] {{7}, {-7}, {0}});
        assertThatThrownBy(() -> texts.read(model, "k|2|0.5"))
                .hasMessageContaining("'S2'")
                .hasMessageContaining("outside its set");
    }

    /** The values are those of NumPy's quantile and of PERCENTILE.INC. */
    @Test
    void aQuantileInterpolatesBetweenTheData() {
        Problem problem = texts.read(
                "param h[1..5] = [50, 15, 40, 20, 35]|stage 1|var a <= quantile(h, 0.4)|var b <= quantile(h, 1)"
                        + "|var c <= quantile([2 * h[k] for k in 1..5 where k > 1], 0.5)",
                "");
        assertThat(Texts.algebra(problem)).endsWith("a <=29; b <=50; c <=55");
    }

    @Test
    void titleAndLabelAreNoReservedWords() {
        Problem problem = texts.read(
                "title \"A plan\"|label label \"Labels\" unit \"rolls\"|stage 1|var title, label|title <="
                        + " label|label <= 3",
                "");

        assertThat(Labels.of(problem.distribution()).caption("label")).isEqualTo("Labels (rolls)");
        assertThat(problem.core().linear().rowCount()).isEqualTo(2);
        assertThatThrownBy(() -> texts.read("label stok \"Stock\"|stage 1|var stock", ""))
                .hasMessageContaining("m.sp:1")
                .hasMessageContaining("'stock'");
    }

    private Program joined(String... tables) {
        return joinedFor(TOWNS, tables);
    }

    private Program joinedFor(String model, String... tables) {
        List<Path> files = new ArrayList<>();
        for (String table : tables) {
            String text = table.split("#")[0];
            files.add(Path.of(texts.write(files.size() + ".csv", text) + table.substring(text.length())));
        }
        return texts.read(texts.model(model).withScenarios(files)).enumerate();
    }
}
