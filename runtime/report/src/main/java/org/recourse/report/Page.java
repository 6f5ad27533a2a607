package org.recourse.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.recourse.internal.outline.Labels;
import org.recourse.internal.results.WhyNot;

/** The document around the sections. Its content security policy lets it run its own two scripts, and load nothing. */
final class Page {
    private static final int MOST_WARNINGS = 10;

    final Labels labels;

    private final String title;
    private final String subject;
    private final List<Section> sections = new ArrayList<>();

    private final List<String> warnings;
    private final List<String> spareColumns;

    Page(Subject about, String subject) {
        title = about.title();
        labels = about.labels();
        // Every export has spare columns, which matter to whoever reads the details.
        Map<Boolean, List<String>> areSpare = about.warnings().stream()
                .collect(Collectors.partitioningBy(
                        warning -> warning.contains("These columns are not used") && !warning.contains("weighs")));
        spareColumns = areSpare.getOrDefault(true, List.of());
        warnings = areSpare.getOrDefault(false, List.of()).stream()
                .limit(MOST_WARNINGS)
                .map(warning -> "Check the data: " + warning)
                .toList();
        List<String> given = about.parameters().stream()
                .map(word -> word.split("=", 2))
                .map(sides -> about.labels().caption(sides[0].strip()) + " = " + sides[1].strip())
                .toList();
        this.subject = subject + (given.isEmpty() ? "" : " With " + WhyNot.some(given) + ".");
    }

    /** Adds the card that gives the answer in words. */
    Section lead(String heading) {
        return add(heading, Section.Kind.LEAD).remarks(warnings);
    }

    Section section(String heading, String howToRead) {
        return add(heading, Section.Kind.CARD).say(howToRead);
    }

    /** Adds the closed card for what only an analyst needs. */
    Section details(List<List<String>> rows) {
        return add("Settings and details", Section.Kind.FOLDED)
                .table(List.of(), rows)
                .remarks(spareColumns);
    }

    Section add(String heading, Section.Kind kind) {
        Section section = new Section(heading, kind, labels);
        sections.add(section);
        return section;
    }

    String cards() {
        return sections.stream().map(Section::html).collect(Collectors.joining());
    }

    String html() {
        String library = resource("echarts.common.min.js");
        String script = resource("report.js");
        return String.join(
                "\n",
                "<!DOCTYPE html>",
                "<html lang=\"en\"><head><meta charset=\"utf-8\">",
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
                        + " style-src 'unsafe-inline'; script-src " + hash(library) + " " + hash(script) + "\">",
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
                Section.element("title", title + " – Recourse"),
                "<style>" + resource("report.css") + "</style></head><body>",
                "<header>" + Section.element("h1", title) + Section.element("p", subject) + "</header>",
                "<main>\n" + cards() + "</main>",
                "<script>" + library + "</script>",
                "<script>" + script + "</script>",
                "</body></html>\n");
    }

    /** A browser hashes a script after it has normalized the line ends. */
    private static String resource(String name) {
        try (InputStream stream = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static String hash(String script) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
