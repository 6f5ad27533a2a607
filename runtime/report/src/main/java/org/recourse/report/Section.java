package org.recourse.report;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recourse.internal.outline.Labels;

/** One card of a page. All text enters the page through here, and is escaped. */
final class Section {
    final Labels labels;

    private final StringBuilder html = new StringBuilder();
    private final StringBuilder figures = new StringBuilder();
    private final String heading;
    private final Kind kind;

    /** How a card is set. */
    enum Kind {
        LEAD,
        CARD,
        WIDE,
        FOLDED
    }

    /** A cell of a grid, with a shade from 0 for none to 5. */
    record Cell(String text, int shade) {}

    Section(String heading, Kind kind, Labels labels) {
        this.labels = labels;
        this.heading = heading;
        this.kind = kind;
    }

    /** Adds a paragraph of those sentences that are not empty. */
    Section say(String... sentences) {
        String text = Stream.of(sentences).filter(one -> !one.isEmpty()).collect(Collectors.joining(" "));
        html.append(text.isEmpty() ? "" : element("p", text));
        return this;
    }

    /** Adds a list, each of whose items is a name and what is said of it. */
    Section list(List<Map.Entry<String, String>> items) {
        html.append("<ul>");
        items.forEach(item -> html.append("<li>")
                .append(element("strong", item.getKey() + ":"))
                .append(' ')
                .append(escape(item.getValue()))
                .append("</li>"));
        html.append("</ul>");
        return this;
    }

    Section items(List<String> items) {
        html.append(items.stream().map(item -> element("li", item)).collect(Collectors.joining("", "<ul>", "</ul>")));
        return this;
    }

    /** Adds a headline figure of the objective, which is set large beside the text. */
    Section figure(String name, String value) {
        figures.append("<div>" + element("dt", name) + element("dd", Words.amount(labels, value)) + "</div>");
        return this;
    }

    /** Adds a table, whose first column names its rows. The header may be empty. */
    Section table(List<String> header, List<List<String>> rows) {
        startTable("table", header);
        for (List<String> row : rows) {
            html.append("<tr>").append(element("th", row.get(0)));
            row.stream().skip(1).forEach(cell -> html.append(element("td", cell)));
            html.append("</tr>\n");
        }
        html.append("</table></div>");
        return this;
    }

    /** Adds a table of shaded cells, by the names of its rows. */
    Section grid(List<String> columns, Map<String, List<Cell>> rows) {
        startTable("table grid", Stream.concat(Stream.of(""), columns.stream()).toList());
        rows.forEach((name, cells) -> {
            html.append("<tr>").append(element("th", name));
            cells.forEach(cell -> html.append("<td class=\"s" + cell.shade() + "\">" + escape(cell.text()) + "</td>"));
            html.append("</tr>\n");
        });
        html.append("</table></div>");
        return this;
    }

    /** Adds a table that is closed until the reader opens it. */
    Section foldedTable(String summary, List<String> header, List<List<String>> rows) {
        html.append("<details>").append(element("summary", summary));
        table(header, rows);
        html.append("</details>");
        return this;
    }

    /** Adds a chart, with data as report.js expects them for its shape. */
    Section chart(String shape, String unit, Map<String, ?> data) {
        Map<String, Object> chart = new TreeMap<>(data);
        chart.put("kind", shape);
        chart.put("unit", unit);
        html.append("<div class=\"chart\" role=\"img\" aria-label=\"")
                .append(escape(heading))
                .append("\" data-chart=\"")
                .append(escape(new Gson().toJson(chart)))
                .append("\"></div>");
        return this;
    }

    /** Adds something that qualifies the figures, and must not be missed. */
    Section remark(String remark) {
        html.append("<p class=\"remark\">").append(escape(remark)).append("</p>");
        return this;
    }

    Section remarkIf(boolean applies, String remark) {
        return applies ? remark(remark) : this;
    }

    Section remarks(List<String> remarks) {
        remarks.forEach(this::remark);
        return this;
    }

    String html() {
        String title = element("h2", heading);
        return switch (kind) {
            case LEAD ->
                "<section class=\"lead\"><div>" + title + html + "</div>"
                        + (figures.isEmpty() ? "" : "<dl>" + figures + "</dl>") + "</section>\n";
            case CARD -> "<section>" + title + html + "</section>\n";
            case WIDE -> "<section class=\"wide\">" + title + html + "</section>\n";
            case FOLDED ->
                "<section class=\"wide\"><details>" + element("summary", heading) + html + "</details></section>\n";
        };
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    private void startTable(String classes, List<String> header) {
        html.append("<div class=\"").append(classes).append("\"><table>");
        if (!header.isEmpty()) {
            html.append("<thead><tr>");
            header.forEach(cell -> html.append(element("th", cell)));
            html.append("</tr></thead>");
        }
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
