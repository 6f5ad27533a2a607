package org.recourse.model.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;

class LanguageTest {
    private static final String START = "set S = {a, b}|param T = 3|param p[S] = {a: 2, b: 5}|stage 1|var x, y|";

    private Texts texts;

    @BeforeEach
    void start(@TempDir Path directory) {
        texts = new Texts(directory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            minimize 2 * (x - y / 4) - -3                               @ MINIMIZE 2x -0.5y 3
            maximize -2^2 * x + 2^3^2 * y + 7 mod 4                     @ MAXIMIZE -4x 512y 3
            minimize sum(s in S) p[s] * x + y                           @ MINIMIZE 7x 1y
            minimize sum(i in 1..T, j in i..T where i + j != 4) j * x   @ MINIMIZE 9x
            minimize sum(s in S except {a} union {a} where not s = b or T < 1) p[s] * x @ MINIMIZE 2x
            minimize max(1, T, 2) * x + sqrt(abs(-16)) * y + floor(exp(1)) @ MINIMIZE 3x 4y 2
            minimize x +|y|  - 2 * x|-x <= y                            @ MINIMIZE -1x 1y; line.9: -1x -1y <=0
            c: (x|+ y)|>= 1; x ≥ 2 × y                                  @ c: 1x 1y >=1; line.8: 1x -2y >=0
            c: 9 >= x + 1 >= T|d: x == 2 * y + 1                        @ c: 1x >=2 <=8; d: 1x -2y >=1 <=1
            let e[s in S] = p[s] * x + 1|c[s in S where p[s] > 2]: e[s] <= y @ c[b]: 5x -1y <=-1
            var z[s in S, 1..1] >= -p[s], <= inf, integer               @ z[a,1] >=-2 integer; z[b,1] >=-5 integer
            var u, v binary|var w <= 3 <= 2                             @ u >=0 <=1 integer; v >=0 <=1 integer; w <=2
            var z[1..2]|c[t in 1..2]: z[t] >= if t > 1 then z[t - 1] else 4 @ c[1]: 1z[1] >=4; c[2]: -1z[1] 1z[2] >=0
            set A = {(a, b), (b, 'c d')}|var f[A]|minimize sum((i, j) in A where j in S) f[i, j] @ MINIMIZE 1f[a,b]
            set E = {i in 1..4 where i mod 2 = 0}|minimize sum(i in E) i * x @ MINIMIZE 6x
            param q[S, 1..2] = [[1, 2], [3, 4]]|minimize q[b, 1] * x     @ MINIMIZE 3x
            param q[S, S] = {a: {b: 6}, (b, a): 7} default 1|minimize q[a, b] * x + q[b, a] * y + q[a, a] @ 6x 7y 1
            param q[t in 1..T] = if t = 1 then 2 else 2 * q[t - 1]|minimize q[T] * x @ MINIMIZE 8x
            minimize card(S) * x + card(i in 1..9 where i > 2) * y + round(-2.5) + round(2.675, 2) * 100 @ 2x 7y 265
            minimize sum(i in 1..10 by 4) i * x + sum(i in 3..1 by -2) i * y @ MINIMIZE 15x 4y
            minimize sum(i in {9} union 1..5 inter 4..7) i * x          @ MINIMIZE 18x
            param inter = 2|param by = 3|minimize sum(i in 1..by by inter) i * x @ MINIMIZE 4x
            minimize max(s in S) p[s] * 2 + x * min(s in S) p[s]        @ MINIMIZE 2x 10
            set A = {(a, b), (b, b), (b, a)}|var f[A]|c[n in S]: sum((i, n) in A) f[i, n] = 1 @ 1f[a,b] 1f[b,b] >=1 <=1
            set A = {(a, 1), (b, 2)}|var f[(s, T - 1) in A] >= 0        @ f[b] >=0
            set D = {'2027-02-01', '2026-12-31'}|var z[d in D] >= card(u in D where u <= d) @ >=2; z[2026-12-31] >=1
            maximize x|stage t in 2..T|var z[t]|minimize t * z[t]       @ MAXIMIZE 1x -2z[2] -3z[3]
            """)
    void meansWhatItSays(String statements, String algebra) {
        assertThat(Texts.algebra(texts.read(START + statements, ""))).endsWith(algebra);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            minimize x * (1 + y)                    @ 6: The quadratic terms in 'x' are not convex
            minimize 1 / x                          @ 6: This divides by the variable 'x'
            minimize sqrt(x)                        @ 6: This applies a function to the variable 'x'
            maximize abs(x)                         @ 6: The model gains in the objective from a larger abs(...)
            let e = min(x, y)|c: e <= 3             @ 6: The model gains in 'c' from a smaller min(...)
            c: max(x, y) = 3                        @ 6: The model gains in 'c'
            minimize abs(max(x, 1) - y)             @ 6: The model gains in an enclosing function
            minimize max(s in S where T < 0) p[s]   @ 6: There is no max of nothing
            minimize if x > 0 then y else 0         @ 6: A condition cannot depend on a variable
            stage 2|uncertain d|var z[S where d > 0] @ 8: This condition depends on an uncertain value
            var z[1..3 by 0]                        @ 6: A range cannot go by 0
            c[s in S]: sum(s in S) x >= 1           @ 6: 's' has a meaning already
            minimize x / (T - 3)                    @ 6: This divides by zero
            minimize inf * x                        @ 6: The coefficient of 'x' is infinite
            minimize 2x                             @ 6: A name cannot start with a digit
            minimise x                              @ 6: 'minimise' does not start a statement. Did you mean 'minimize'?
            minimize x|minimize y                   @ 7: Stage 1 has an objective already
            minimize x|+ y                          @ 7: Expected <=, >= or =
            minimize (x|var z                       @ 6: This '(' is never closed
            minimize p * x                          @ 6: 'p' has the wrong number of indices. Write it like 'p[a]'
            minimize p[T] * x                       @ 6: 'p[3]' is outside the sets
            x <= d|stage 2|uncertain d              @ 6: 'd' belongs to a later stage (line 8)
            stage t in 2..3|var z[t]|z[t + 1] >= 0  @ 8: 'z[3]' is not known at this stage
            x <= z|var z                            @ 6: 'z' is used before its declaration on line 7
            uncertain d                             @ 6: 'd' cannot be uncertain in stage 1
            stage 2|uncertain d                     @ 7: The uncertain value 'd' has no data
            stage 2|uncertain d|param q = 2 * d     @ 8: This must be a plain number
            stage 3                                 @ 6: Stage 2 comes next
            var z <= x                              @ 6: This limit holds the variable 'x'
            x < 1                                   @ 6: A linear constraint cannot use '<'
            c: x <= 1|c: y <= 1                     @ 7: 'c' is declared twice
            param x = 1                             @ 6: 'x' has a meaning already
            param q                                 @ 6: The parameter 'q' has no value
            param q[S] = {a: 1}                     @ 6: The parameter 'q[b]' has no value
            param q[S, 1..3] = [[1,2],[3,4],[5,6]]  @ 6: This row does not fit the sets
            set U = {1, T}                          @ 6: 'T' is both a member and a parameter
            var z[1..1e9]                           @ 6: This has more than 5,000,000 members
            """)
    void explainsFaults(String statements, String message) {
        assertThatThrownBy(() -> texts.read(START + statements, ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("m.sp:" + message)
                .hasMessageEndingWith("^");
    }

    @Test
    void pointsAtAMisspeltName() {
        assertThatThrownBy(() -> texts.read("stage 1|\tvar acres|\tminimize 2 * acers", ""))
                .hasMessageEndingWith("""
                        m.sp:3: 'acers' is not declared. Did you mean 'acres'? Correct the name, or declare it.
                             minimize 2 * acers
                                          ^""");
    }

    @Test
    void limitsDepthButNotLength() {
        assertThat(Texts.algebra(texts.read(START + "minimize x" + " + x".repeat(50_000), "")))
                .isEqualTo("MINIMIZE 50001x");
        assertThatThrownBy(() -> texts.read(START + "minimize " + "-".repeat(50_000) + "x", ""))
                .hasMessageContaining("nested more than 50 deep");
        String doubling = "let e[t in 0..40] = if t = 0 then x else e[t - 1] + e[t - 1]|minimize e[40]";
        assertThat(Texts.algebra(texts.read(START + doubling, ""))).isEqualTo("MINIMIZE " + (1L << 40) + "x");
    }

    @Test
    void overridesReachSetsAndDerivedParameters() {
        Source source = texts.model(START + "param n|param q = 2 * p[b]|minimize sum(1..T) q * x + n * y");
        Source given = source.withParameter("n", "-1");
        assertThat(Texts.algebra(texts.read(given.withParameter("T", "4").withParameter("p[ b ]", "1.5"))))
                .isEqualTo("MINIMIZE 12x -1y");
        assertThat(Texts.algebra(texts.read(given.withParameter(
                        "p", texts.write("p.csv", "S,P|B,7|a,1").toString()))))
                .isEqualTo("MINIMIZE 42x -1y");
        assertThatThrownBy(() -> texts.read(source.withParameter("N", "1"))).hasMessageContaining("no parameter 'N'");
        assertThatThrownBy(() -> texts.read(given.withParameter("p[c]", "1")))
                .hasMessageContaining("no parameter 'p[c]'");
        assertThatThrownBy(() -> texts.read(source.withParameter("n", "1,5"))).hasMessageContaining("'1,5'");
    }

    @Test
    void aTableReplacesASetAndMayNameMembersByPlace() {
        Source source = texts.model("set S = {a}|param p[S]|stage 1|var x[S]|minimize sum(s in S) p[s] * x[s]")
                .withParameter(
                        "p", texts.write("p.csv", "name,value|p[@2],7|p[@1],3").toString());

        assertThat(Texts.algebra(texts.read(
                        source.withParameter("S", texts.write("s.csv", "S|z|y").toString()))))
                .isEqualTo("MINIMIZE 3x[z] 7x[y]");
        assertThatThrownBy(() -> texts.read(source.withParameter("S", "3"))).hasMessageContaining("of its members");
    }

    @Test
    void readsSetsAndParametersFromTables() {
        texts.write("sites.csv", "Sites|site;size;rent|Åre;1,5;|007;2;9");
        texts.write("grid.csv", ",a,b|Åre,1,2|007,3,4");
        String model = START + "set Sites = csv('sites.csv', 'site')|param size[Sites] = csv('sites.csv')"
                + "|param cost[Sites] = csv('sites.csv', 'rent') default 0|param far[Sites, S] = csv('grid.csv')"
                + "|var z[Sites]|minimize sum(i in Sites) (size[i] + cost[i] + 100 * far[i, b]) * z[i]";
        assertThat(Texts.algebra(texts.read(model, ""))).isEqualTo("MINIMIZE 201.5z[Åre] 411z[007]");
    }

    @Test
    void filtersRowsByAWordAndDoubtsItsSpelling() {
        texts.write(
                "staff.csv", "shift_id,shift,status,night|1,early,active,TRUE|2,late,gone,false|3,noon,active,false");
        String model = START + "set Shifts = csv('staff.csv')|set Status = csv('staff.csv', 'shift', 'status')"
                + "|param night[Shifts] = csv('staff.csv')|var z[(s, '%s') in Status] >= night[s]";

        assertThat(Texts.algebra(texts.read(model.formatted("active"), ""))).endsWith("z[early] >=1; z[noon] >=0");
        assertThat(texts.warnings).singleElement().asString().contains("not used: 'shift_id'");
        texts.warnings.clear();
        model = model.replace("night[Shifts] = csv('staff.csv", "night[Shifts] = csv('staff.csv#unused=ignore");
        texts.read(model.formatted("Active"), "");
        assertThat(texts.warnings).singleElement().asString().contains("m.sp:9", "Did you mean 'active'?");
    }

    @ParameterizedTest
    @CsvSource({"scenario_probability, 0.9, 0.1, 0.9", "Case weight, 90, 10, 0.9", "odds, 0.9, 0.1, 0.5"})
    void doesNotDropALongTablesWeightsInSilence(String heading, String low, String high, double probability) {
        String rows = "scenario,s,d,%s|lo,a,1,%s|lo,b,2,%2$s|hi,a,3,%s|hi,b,4,%3$s".formatted(heading, low, high);

        Problem problem = texts.read(START + "stage 2|uncertain d[S]|x >= d[a] + d[b]", rows);

        assertThat(problem.enumerate().scenarios().probability(0)).isEqualTo(probability);
        assertThat(texts.warnings).singleElement().asString().contains(heading);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            param q[S] = csv('t.csv')           @ name,s,value|rent,a,1|rent,b,2        @ not used: 'name'
            param q[S, S] = csv('t.csv') default 0 @ to,from,q|a,b,1|b,a,9              @ #index=from+to
            param q[S] = csv('t.csv') default 0 @ note,s,q|Old,a,15|Type: new,b,2000    @ is read as data
            param q[S] = csv('t.csv') default 0 @ note,s,q|Old,a,15|Check: late,b,      @ is taken for a footnote
            set A = {(a, b)}|minimize sum((i, b) in A) x @ none                         @ 'b' is a new index
            """)
    void doubtsWhatMayBeMisread(String statements, String table, String warning) {
        texts.write("t.csv", table);
        texts.read(START + statements, "");
        assertThat(texts.warnings).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            scenario,d|low,1|Stress: high,n/a|high,9        @ 'Stress: high' is taken for a footnote
            scenario,name,value|s1,d,1|s2,d,5|s3,demand,9   @ not used: 's3,demand'
            """)
    void losesNoScenarioInSilence(String table, String warning) {
        texts.read(START + "stage 2|uncertain d|x >= d", table);
        assertThat(texts.warnings).singleElement().asString().contains(warning);
    }

    @Test
    void theFirstStageHoldsOnlyTheUsersVariables() {
        assertThat(texts.read(START + "minimize abs(x - 3)", "")
                        .core()
                        .stages()
                        .get(0)
                        .columnCount())
                .isEqualTo(2);
    }

    @Test
    void eachReaderRefusesTheOthersParts() {
        Path any = texts.write("any.mps", "");
        for (Source source : List.of(
                texts.model(START).with(Source.Part.STOCH, any),
                Source.of(any).with(Source.Part.SCENARIOS, any),
                Source.of(any).with(Source.Part.DISTRIBUTION, any),
                Source.of(any).withParameter("T", "1"))) {
            assertThatThrownBy(() -> texts.read(source))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(" are for ");
        }
    }
}
