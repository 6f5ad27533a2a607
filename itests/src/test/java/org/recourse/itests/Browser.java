package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A page as headless Chromium shows it, once its scripts have run.
 *
 * @param console the page's errors, which include whatever its security policy refused
 * @param requests the addresses that the page asked for
 */
record Browser(String document, List<String> console, List<String> requests) {
    private static final Pattern REQUEST =
            Pattern.compile("\"initiator\":\"(?!not an origin)[^\n]*?\"url\":\"([^\"]*)\"");

    static Optional<Path> executable() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    static Browser open(Path page, int width) throws IOException {
        Path profile = Files.createTempDirectory(page.getParent(), "browser");
        Path log = profile.resolve("network.json");
        List<String> command = new ArrayList<>(List.of(
                executable().orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + profile,
                "--log-net-log=" + log,
                "--enable-logging=stderr",
                "--window-size=" + width + ",900",
                "--timeout=60000",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Launch run = Launch.finish(new ProcessBuilder(command).start());
        assertThat(run.exitCode()).as(run.err()).isZero();
        return new Browser(
                run.out(),
                run.err().lines().filter(line -> line.contains(":CONSOLE")).toList(),
                REQUEST.matcher(Files.readString(log))
                        .results()
                        .map(match -> match.group(1))
                        .toList());
    }

    /** Returns the texts drawn in each chart, by its label. */
    Map<String, List<String>> charts() {
        Map<String, List<String>> charts = new LinkedHashMap<>();
        Pattern text = Pattern.compile("<text[^>]*>([^<]*)</text>");
        Pattern.compile("aria-label=\"([^\"]*)\" data-chart=.*?<svg(.*?)</svg>", Pattern.DOTALL)
                .matcher(document)
                .results()
                .forEach(chart -> charts.put(
                        chart.group(1),
                        text.matcher(chart.group(2))
                                .results()
                                .map(match -> match.group(1))
                                .toList()));
        return charts;
    }
}
