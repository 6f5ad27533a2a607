package org.recourse.model.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.api.InputException;
import org.recourse.api.format.Source;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Sampling;
import org.recourse.model.io.CsvFiles;

/** Damaged models and data must give a usable problem, or a message that names the file. */
class DamagedFilesTest {
    private static final List<String> NAMES = List.of("m.sp", "p.csv", "s.csv", "d.dist", "values.csv");
    private static final List<String> SOUND = List.of(
            """
            set S = csv("p.csv")
            set A = {(a, b), (b, a)} except {(i, j) in {(b, a)} where i != j}
            param T = 3
            param p[S] = csv("p.csv")
            param q[S, 1..2] = [[1, 2], [3, 4]]
            param r[A] = {(a, b): 2} default 0
            stage 1
              var x[s in S] >= 0, <= p[s], integer
              let total = sum(s in S where p[s] > 0 and s in S) x[s]
              minimize total / 2 + sum((i, j) in A) r[i, j] * x[i]
              1 <= total <= 9
            stage t in 2..T
              uncertain d[t], e[t, S]
              var y[t] <= max(d[t], 0) ^ 2
              maximize e[t, a] * y[t] - q[b, t - 1]
              c[t, s in S]: e[t, s] * x[s] + y[t] >= if t > 2 then y[t - 1] else 0
            """,
            "S,p\na,1\nb,2.5\n",
            "Title\nscenario;probability;d[2];d[3]\n\"one\";25%;1,5;2\ntwo;3/4;1,5;1.000\n",
            """
            e[2, a] ~ discrete([1, 2], [0.5, 0.5])
            (e[2, b], e[3, a]) ~ mvnormal([1, T], [[2, 1], [1, 2]])
            e[3, s in S where s = b] ~ gamma(p[s], 2)
            """,
            "name,value\nx[a,b],1.5\n\"'=y\",\"1,000\"\n");
    private static final String[] WORDS = """
            0 -1 1e308 1e-320 1e9 inf NaN a b s t x y d e p S A T ( ) [ ] { } [] {} () , ; : = <= .. * / ^ - " ' # ~ in
            where sum if not union stage var let param set uncertain default csv normal beta poisson triangular sep=
            """.split("\\s");
    private static final Pattern WORD = Pattern.compile("\\w+|\\W");

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noDamageCrashesOrHangsAParser(@TempDir Path directory) {
        Texts texts = new Texts(directory);
        Random random = new Random(1);
        IntStream.range(0, NAMES.size()).forEach(file -> texts.write(NAMES.get(file), SOUND.get(file)));
        int rounds = Integer.getInteger("recourse.mutations", 1500);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            int victim = Math.max(0, random.nextInt(8) - 3);
            String text = SOUND.get(victim);
            do {
                text = mutate(text, random);
            } while (random.nextInt(4) == 0);
            texts.write(NAMES.get(victim), text);
            try {
                CsvFiles.readValues(directory.resolve("values.csv"));
                Problem problem = texts.read(Source.of(directory.resolve("m.sp"))
                        .with(Source.Part.SCENARIOS, directory.resolve("s.csv"))
                        .with(Source.Part.DISTRIBUTION, directory.resolve("d.dist")));
                assertThat(Arrays.deepToString(Texts.values(problem.sample(Sampling.random(1, 0)))))
                        .doesNotContain("NaN");
            } catch (InputException fault) {
                assertThat(fault.getMessage())
                        .as(text)
                        .startsWith(directory.toString())
                        .doesNotContain("Exception");
                refused++;
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
            texts.write(NAMES.get(victim), SOUND.get(victim));
        }
        assertThat(refused).isBetween(rounds / 4, rounds - rounds / 10);
    }

    private static String mutate(String text, Random random) {
        List<String> words = WORD.matcher(text + "\n")
                .results()
                .map(match -> match.group())
                .collect(Collectors.toCollection(ArrayList::new));
        int at = random.nextInt(words.size());
        switch (random.nextInt(8)) {
            case 0 -> words.remove(at);
            case 1 ->
                words.subList(at, Math.min(words.size(), at + random.nextInt(40)))
                        .clear();
            case 2 -> Collections.swap(words, at, random.nextInt(words.size()));
            case 3 -> words.add(at, Character.toString(random.nextInt(256)));
            case 4 -> words.add(at, WORDS[random.nextInt(WORDS.length)]);
            default -> words.set(at, WORDS[random.nextInt(WORDS.length)]);
        }
        return String.join("", words);
    }
}
