package org.recourse.report;

import com.google.gson.Gson;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One card of a page. All text enters the page through here, and is escaped. */
final class Section {
    private final StringBuilder html = new StringBuilder();
    private final String heading;

    Section(String heading, String howToRead) {
        this.heading = heading;
        html.append(element("h2", heading)).append(element("p", howToRead));
    }

    /** Adds a table, whose first column names its rows. The header may be empty. */
    Section table(List<String> header, List<List<String>> rows) {
        html.append("<div class=\"table\"><table>");
        if (!header.isEmpty()) {
            html.append("<thead><tr>");
            header.forEach(cell -> html.append(element("th", cell)));
            html.append("</tr></thead>");
        }
        for (List<String> row : rows) {
            html.append("<tr>").append(element("th", row.get(0)));
            row.stream().skip(1).forEach(cell -> html.append(element("td", cell)));
            html.append("</tr>\n");
        }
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

    /** Adds a chart, with data as report.js expects them for its kind. */
    Section chart(String kind, String unit, Map<String, ?> data) {
        Map<String, Object> chart = new TreeMap<>(data);
        chart.put("kind", kind);
        chart.put("unit", unit);
        html.append("<div class=\"chart\" role=\"img\" aria-label=\"")
                .append(escape(heading))
                .append("\" data-chart=\"")
                .append(escape(new Gson().toJson(chart)))
                .append("\"></div>");
        return this;
    }

    Section remarks(List<String> remarks) {
        remarks.forEach(remark ->
                html.append("<p class=\"remark\">").append(escape(remark)).append("</p>"));
        return this;
    }

    String html() {
        return "<section>" + html + "</section>\n";
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
