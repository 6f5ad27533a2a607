package org.recourse.model.sof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.plugin.Options;
import org.recourse.api.program.Program;
import org.recourse.api.program.Stage;
import org.recourse.model.Fixtures;
import org.recourse.model.Mutations;

class SofReaderTest {
    /** Buy stock, and sell up to the demand d at the price p. The second stage is dry or wet. */
    private static final String SHOP = """
            { "version": { "major": 1 , "minor": 0 },
              "root": { "name": "0", "state_variables": { "s": 2 }, "successors": { "start": 1 } },
              "nodes": {
                "start": { "subproblem": "buy" , "successors": { "dry": 0.2 , "wet": 0.3 } },
                "dry": { "subproblem": "sell" , "realizations": [
                  { "probability": 1 , "support": { "d": 4 , "p": 10 } } ] },
                "wet": { "subproblem": "sell" , "realizations": [
                  { "probability": 0.5 , "support": { "d": 5 , "p": 20 } },
                  { "probability": 0.5 , "support": { "d": 6 , "p": 30 } } ] } },
              "subproblems": {
                "buy": { "state_variables": { "s": { "in": "in" , "out": "out" } }, "subproblem": {
                  "variables": [ { "name": "in" }, { "name": "out" } ],
              "objective": { "sense": "max" , "function": { "type": "ScalarAffineFunction" , "constant": 1 , "terms": [
                    { "variable": "out" , "coefficient": -3 }, { "variable": "in" , "coefficient": 3 } ] } },
                  "constraints": [
                    { "function": { "type": "Variable" , "name": "out" }, "set": { "type": "Integer" } },
                    { "function": { "type": "Variable" , "name": "out" },
                      "set": { "type": "Interval" , "lower": 0 , "upper": 1e30 } } ] } },
                "sell": { "state_variables": { "s": { "in": "in" , "out": "out" } },
                  "random_variables": [ "d" , "p" ], "subproblem": {
              "variables": [ { "name": "in" }, { "name": "out" }, { "name": "u" }, { "name": "d" }, { "name": "p" } ],
                  "objective": { "sense": "max" , "function": { "type": "ScalarQuadraticFunction" , "constant": 0 ,
                    "affine_terms": [], "quadratic_terms": [
                      { "variable_1": "u" , "variable_2": "p" , "coefficient": 1 },
                      { "variable_1": "d" , "variable_2": "d" , "coefficient": 1 } ] } },
                  "constraints": [
                    { "name": "most" , "set": { "type": "Nonnegatives" , "dimension": 2 },
                      "function": { "type": "VectorAffineFunction" , "constants": [ 1 , 0 ], "terms": [
                        { "output_index": 1 , "scalar_term": { "variable": "d" , "coefficient": 2 } },
                        { "output_index": 1 , "scalar_term": { "variable": "u" , "coefficient": -1 } },
                        { "output_index": 2 , "scalar_term": { "variable": "in" , "coefficient": 1 } },
                        { "output_index": 2 , "scalar_term": { "variable": "u" , "coefficient": -1 } } ] } } ] } } } }
            """;

    private Fixtures files;

    @BeforeEach
    void start(@TempDir Path directory) {
        files = new Fixtures(directory);
    }

    private Program read(String text) {
        return files.read("sof", Source.of(files.write("p.sof.json", text))).enumerate();
    }

    @Test
    void statesRandomVariablesAndDiscountsAreSubstituted() {
        Program program = read(SHOP);

        assertThat(Fixtures.describe(program.core().linear()))
                .containsExactly(
                        "maximize 7 -3*out 5*u 4*constant",
                        "most[1]: -1*u in -9..",
                        "most[2]: 1*out -1*u in 0..",
                        "out integer in 0..",
                        "out[2] in ..",
                        "u in ..",
                        "constant in 1..1");
        assertThat(Fixtures.describe(program))
                .containsExactly(
                        "0.4: cost(constant)=4 cost(u)=5 most[1]>=-9",
                        "0.3: cost(constant)=6.25 cost(u)=10 most[1]>=-11",
                        "0.3: cost(constant)=9 cost(u)=15 most[1]>=-13");
        assertThat(files.warnings()).isEmpty();
    }

    @Test
    void pathsKeepTheirOwnDiscounts() {
        Program program = read(
                SHOP.replace("\"dry\": { ", """
                "end": { "subproblem": "sell", "realizations": [{ "probability": 1, "support": { "d": 0, "p": 8 } }] },
                "dry": { "successors": { "end": 0.5 },
                        """).replace("\"wet\": { ", "\"wet\": { \"successors\": { \"end\": 1 },"));

        assertThat(Fixtures.describe(program))
                .map(scenario -> scenario.replaceAll(".*cost\\(u\\[3]\\)=(\\S+).*", "$1"))
                .containsExactly("2", "4", "4");
    }

    @Test
    void aRandomFirstNodeFollowsAStageOfInitialStates() {
        Program program = read(SHOP.replace("\"start\": 1", "\"wet\": 1"));

        assertThat(program.core().stages().get(0)).isEqualTo(new Stage("1", 0, 1, 0, 0));
        assertThat(Fixtures.describe(program.core().linear())).contains("s in 2..2", "most[2]: 1*s -1*u in 0..");
        assertThat(files.warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("only the initial state"))
                .anyMatch(text -> text.contains("nodes.start: No path"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "dry": 0.2                 | "start": 0.2               | 7  | only one has successors
            "dry": 0.2                 | "dyr": 0.2                 | 4  | 'dyr' is not among the nodes
            "dry": 0.2                 | "dry": 0.9                 | 4  | add up to 1.2
            "dry": 0.2                 | "wet": 0.2                 | 4  | given twice
            "dry": 0.2                 | "dry": NaN                 | 4  | not valid JSON
            "buy" , "successors"       | "buy" , "sucessors"        | 4  | key is unknown
            "dry": {                   | "dry": { "successors": { "wet": 1 }, | 7 | only one has successors
            "d": 4 ,                   | "q": 4 ,                   | 6  | key 'd' is missing
            "d": 4 ,                   | "d": 1e50 ,                | 6  | too large
            "variable_2": "p"          | "variable_2": "in"         | 22 | 'u' are not concave
            "Nonnegatives"             | "SecondOrderCone"          | 27 | 'SecondOrderCone' is not supported
            "Integer"                  | "Semicontinuous"           | 16 | 'Semicontinuous' is not supported
            "ScalarAffineFunction"     | "ScalarNonlinearFunction"  | 13 | 'ScalarNonlinearFunction' is not supported
            "major": 1                 | "major": 0                 | 1  | Only version 1
            "s": 2                     | "t": 2                     | 2  | key 's' is missing
            "root"                     | "roots"                    | 1  | not StochOptFormat
            """)
    void faultsAreLocated(String old, String replacement, int line, String cause) {
        assertThatThrownBy(() -> read(SHOP.replace(old, replacement)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("p.sof.json:" + line + ":", cause);
    }

    @Test
    void nodesOfOneStageMustHaveOneShape() {
        String text = SHOP.replace("\"dry\": 0.2", "\"odd\": 0.2")
                .replace("\"dry\": { ", "\"odd\": { \"subproblem\": \"buy\" }, \"dry\": { ");

        assertThatThrownBy(() -> read(text)).hasMessageContainingAll("subproblems.sell", "integer decision 'out'");
    }

    @Test
    void depthAndLengthAreLimited() {
        String chain = IntStream.range(0, 100_003)
                .mapToObj(k ->
                        "\"n" + k + "\": { \"subproblem\": \"buy\", \"successors\": { \"n" + (k + 1) + "\": 1 } },")
                .collect(Collectors.joining());

        assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("nested more than 64 deep");
        assertThatThrownBy(() -> read(SHOP.replace("\"start\": 1", "\"n0\": 1")
                        .replace("\"nodes\": {", "\"nodes\": {" + chain + "\"n100003\": { \"subproblem\": \"buy\" },")))
                .hasMessageContaining("limit of 100,000 nodes");
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noDamageCrashesOrHangsTheReader() {
        Source source = Source.of(files.write("p.sof.json", SHOP));
        Mutations.survive(
                files,
                Map.of("p.sof.json", SHOP),
                () -> new SofReader().read(source, Options.of(new SofReader(), Map.of()), warning -> {}),
                "0 1 -1 0.5 1e49 -1e30 1e999 null [] {} \"in\" \"out\" \"u\" \"d\" \"p\" \"buy\" \"sell\" \"min\""
                        + " \"wet\":"
                        + " \"start\": \"Zeros\" \"ZeroOne\" \"feasibility\"",
                "p\\.sof\\.json:\\d+");
    }
}
