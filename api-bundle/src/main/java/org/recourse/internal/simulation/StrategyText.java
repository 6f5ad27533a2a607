package org.recourse.internal.simulation;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.recourse.api.InputException;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.Sampling;
import org.recourse.api.staged.CutPlan;
import org.recourse.internal.scenarios.Identity;

/**
 * The format of a strategy's file: lines of words, closed by a checksum of all before it. Version 2 adds the lines
 * {@code origin} and {@code at}.
 */
public final class StrategyText {
    public static final String REMEDY = " Solve again with --save-strategy.";

    private static final String HEADING = "recourse-strategy";
    private static final List<String> VERSIONS = List.of("1", "2");

    private final List<String> lines;
    private int read;

    /**
     * What the file holds. The plan is in the user's units.
     *
     * @param model the identity of its staged program
     */
    public record Contents(
            Optional<Sampling> sampling, boolean isRelaxed, String model, Optional<String> risk, CutPlan plan) {}

    private StrategyText(String text) {
        lines = text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }

    /** Refuses a text that is no strategy as it was written. */
    public static void requireWhole(String text) {
        new StrategyText(text).requireWhole();
    }

    public static String write(Contents contents) {
        StringBuilder text = new StringBuilder(HEADING + " " + VERSIONS.get(VERSIONS.size() - 1) + "\n");
        contents.sampling.ifPresent(sampling -> text.append(
                "stage-samples " + sampling.size() + " " + sampling.seed() + " " + sampling.method() + "\n"));
        text.append(contents.isRelaxed ? "relaxed\n" : "").append("model " + contents.model + "\n");
        contents.risk.ifPresent(risk -> text.append("risk " + risk + "\n"));
        CutPlan plan = contents.plan;
        line(text.append(plan.isCertified() ? "certified\n" : "").append("decision"), plan.decision());
        for (CutPlan.CostToGo node : plan.nodes()) {
            text.append("future");
            Arrays.stream(node.states()).forEach(column -> text.append(' ').append(column));
            text.append('\n');
            for (Cut cut : node.cuts()) {
                line(text.append(cut.isFeasibility() ? "limit " : "cut ").append(cut.constant()), cut.gradient());
            }
            node.origin().ifPresent(origin -> {
                line(text.append("origin ").append(origin.digest()), origin.factors());
                origin.visited().forEach(state -> line(text.append("at"), state));
            });
        }
        return text + "end " + checksum(text.toString()) + "\n";
    }

    public static Contents read(String text) {
        StrategyText file = new StrategyText(text);
        file.requireWhole();
        try {
            return new Contents(
                    file.take("stage-samples")
                            .map(words -> new Sampling(
                                    Integer.parseInt(words[1]),
                                    Long.parseLong(words[2]),
                                    Sampling.Method.valueOf(words[3]))),
                    file.take("relaxed").isPresent(),
                    file.take("model").orElseThrow()[1],
                    file.take("risk").map(words -> words[1]),
                    file.plan());
        } catch (IllegalArgumentException | IndexOutOfBoundsException | NoSuchElementException malformed) {
            throw new InputException("The strategy is malformed at line " + file.read + "." + REMEDY, malformed);
        }
    }

    private void requireWhole() {
        String[] heading = take(HEADING)
                .filter(words -> words.length == 2)
                .orElseThrow(() -> new InputException("This is no strategy. Give a file that --save-strategy wrote."));
        if (!VERSIONS.contains(heading[1])) {
            throw new InputException("This strategy is in a later format than 2. Use a later Recourse.");
        }
        String body = String.join("\n", lines.subList(0, lines.size() - 1)) + "\n";
        if (!lines.get(lines.size() - 1).equals("end " + checksum(body))) {
            throw new InputException("This strategy is cut short or has been changed." + REMEDY);
        }
    }

    private CutPlan plan() {
        boolean isCertified = take("certified").isPresent();
        String[] first = take("decision").orElseThrow();
        double[] decision = numbers(first, 1, first.length - 1);
        List<CutPlan.CostToGo> nodes = new ArrayList<>();
        while (!isNext("end")) {
            int[] states = Arrays.stream(take("future").orElseThrow())
                    .skip(1)
                    .mapToInt(Integer::parseUnsignedInt)
                    .toArray();
            List<Cut> cuts = new ArrayList<>();
            while (isNext("cut") || isNext("limit")) {
                String[] words = lines.get(read++).split(" ", -1);
                double[] gradient = numbers(words, 2, states.length);
                double constant = Double.parseDouble(words[1]);
                cuts.add(
                        words[0].equals("limit")
                                ? Cut.feasibility(gradient, constant, List.of())
                                : Cut.optimality(gradient, constant));
            }
            nodes.add(new CutPlan.CostToGo(
                    states,
                    cuts,
                    take("origin")
                            .map(words -> new CutPlan.Origin(
                                    Long.parseLong(words[1]),
                                    numbers(words, 2, states.length + 1),
                                    cuts.stream()
                                            .map(cut -> take("at").orElseThrow())
                                            .map(at -> numbers(at, 1, at.length == 1 ? 0 : states.length))
                                            .toList()))));
        }
        return new CutPlan(decision, nodes, isCertified);
    }

    private boolean isNext(String keyword) {
        return read < lines.size()
                && (lines.get(read).equals(keyword) || lines.get(read).startsWith(keyword + " "));
    }

    private Optional<String[]> take(String keyword) {
        return isNext(keyword) ? Optional.of(lines.get(read++).split(" ", -1)) : Optional.empty();
    }

    private static double[] numbers(String[] words, int first, int count) {
        return Arrays.stream(words, first, first + count)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void line(StringBuilder text, double[] numbers) {
        Arrays.stream(numbers).forEach(number -> text.append(' ').append(number));
        text.append('\n');
    }

    private static String checksum(String text) {
        return Identity.of(text.getBytes(StandardCharsets.UTF_8));
    }
}
