package org.recourse.model.csv;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.recourse.model.csv.CsvTable.Row;
import org.recourse.model.text.Messages;

/** Compares headings with a model's names, past their units, footnote marks, letter case and punctuation. */
final class Headings {
    private static final int LONGEST = 400;
    private static final Pattern FOOTNOTE_MARK = Pattern.compile(" ?[*†‡¹²³⁴⁵]{1,3}$");
    private static final Pattern UNIT =
            Pattern.compile("(?: ?\\([^()]*\\)| \\[[^\\[\\]]*]| in \\S+| ?[%\\p{Sc}](?:/\\S+)?)$");
    private static final Pattern PUNCTUATION = Pattern.compile("[\\s_,\\[\\]()]+");
    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[\\s_,]++(?=\\d)");
    private static final Pattern SCALE = Pattern.compile("(?i)%|000|percent|thousand|[mb]illion"
            + "|\\b(?:k|m|mn|bn|tsd|mio)\\b\\.? ?\\p{Sc}|\\p{Sc} ?(?:k|m|mn|bn)\\b"
            + "|\\b(?:[kmt](?:eur|usd)|k|tsd|mio)\\b");
    private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern WEIGHT = Pattern.compile("(?i)weight|prob(?!lem)|likelihood|chance");
    private static final Pattern MASS = Pattern.compile("(?i)k?g|lbs?|oz|ton(?:ne)?s?");
    private static final Pattern OWN_KEY = Pattern.compile("(?i)id|key|code|name|n[or]\\.?|number");
    private static final Set<String> WEIGHTS = Set.of("p", "pr", "prob", "weight", "likelihood", "chance");

    private Headings() {}

    /** Returns what two spellings of a name share. */
    static String form(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return PUNCTUATION
                .matcher(BETWEEN_DIGITS.matcher(plain).replaceAll(";"))
                .replaceAll("");
    }

    static String withoutMark(String cell) {
        return FOOTNOTE_MARK.matcher(cell).replaceFirst("");
    }

    static String withoutUnit(String heading) {
        return heading.length() > LONGEST
                ? heading
                : withoutMark(UNIT.matcher(withoutMark(heading)).replaceFirst(""));
    }

    static boolean names(String heading, String name) {
        String wanted = form(name);
        return !wanted.isEmpty()
                && (form(heading).equals(wanted) || form(withoutUnit(heading)).equals(wanted));
    }

    /** Also lets one be the plural of the other, as a set's name is of its column's, and allows a key's suffix. */
    static boolean namesKind(String heading, String name) {
        String given = form(withoutUnit(heading).replaceFirst("(?i)[ _](?:id|name|code)$", ""));
        return names(heading, name) || isAlike(given, form(name));
    }

    /** The same without a key's suffix. */
    static boolean namesOneOrMany(String heading, String name) {
        return isAlike(form(withoutUnit(heading)), form(name));
    }

    private static boolean isAlike(String given, String wanted) {
        return given.equals(wanted) || isPlural(given, wanted) || isPlural(wanted, given);
    }

    /** Returns whether a heading is one that any table may give its own key, so that it says nothing of another's. */
    static boolean isOwnKey(String heading) {
        return OWN_KEY.matcher(heading).matches();
    }

    static boolean isValue(String heading) {
        return names(heading, "value");
    }

    /** Returns whether a column with this heading says which parameter or variable a row belongs to. */
    static boolean headsNames(String heading) {
        return names(heading, "parameter") || names(heading, "variable");
    }

    /** Warns if the column {@code value} is taken for a quantity, though one headed {@code name} never says so. */
    static void checkNames(
            CsvTable table,
            List<Row> rows,
            Collection<Integer> indices,
            int valueColumn,
            Predicate<String> isOwn,
            String quantity) {
        table.columns(heading -> names(heading, "name") || names(heading, "metric") || names(heading, "measure"))
                .filter(column -> isValue(table.header().cell(valueColumn)) && !indices.contains(column))
                .filter(column -> !rows.isEmpty() && rows.stream().noneMatch(row -> isOwn.test(row.cell(column))))
                .forEach(column -> table.warn(
                        "names",
                        rows.get(0),
                        "The values are read as " + Messages.quote(quantity)
                                + ", though this row calls its own "
                                + Messages.quote(rows.get(0).cell(column))
                                + ". Check that they are the same thing."));
    }

    /** Returns whether a heading may stand for probabilities, without saying so. */
    static boolean mayWeigh(String heading) {
        String lowered = heading.toLowerCase(Locale.ROOT);
        return WEIGHTS.contains(lowered)
                || lowered.startsWith("probab")
                || !Messages.suggestion(heading, List.of("probability")).isEmpty();
    }

    /**
     * Returns whether a heading has a word for probabilities anywhere in it, as in {@code case_weight}. A weight with
     * a unit of mass is none.
     */
    static boolean mentionsWeight(String heading) {
        List<String> words = List.of(WORD_BREAK.split(heading));
        boolean isMass = words.stream().anyMatch(MASS.asMatchPredicate());
        return mayWeigh(heading)
                || words.stream()
                        .filter(word ->
                                !(isMass && word.toLowerCase(Locale.ROOT).contains("weight")))
                        .anyMatch(word -> WEIGHT.matcher(word).find() || (word.length() > 2 && mayWeigh(word)));
    }

    /** Warns of a unit such as thousands, which a reader might expect to be applied. */
    static void checkScale(CsvTable table, Cell heading) {
        String text = heading.text();
        if (SCALE.matcher(text.substring(withoutUnit(text).length())).find()) {
            table.warn(
                    "scale",
                    heading,
                    "The unit in " + Messages.quote(text) + " is not applied: the numbers are read as they stand."
                            + " Check that the model expects them so.");
        }
    }

    private static boolean isPlural(String many, String one) {
        return one.length() > 1
                && (many.equals(one + "s")
                        || many.equals(one + "es")
                        || (one.endsWith("y") && many.equals(one.substring(0, one.length() - 1) + "ies")));
    }
}
