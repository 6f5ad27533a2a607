package org.recourse.model.csv;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recourse.model.text.Messages;

/** Compares headings with a model's names, past their units, footnote marks, letter case and punctuation. */
public final class Headings {
    /** No heading, or one that a database, R or pandas gives the numbers of the rows. */
    static final Pattern ROW_ID =
            Pattern.compile("(?i)|#|id|index|row[ _.]?(?:id|names?|number)?|Unnamed: \\d+|\\.{3}1|(?-i:X)");

    /** What any table may call its own key, so that it says nothing of another's. */
    public static final Pattern OWN_KEY = Pattern.compile(ROW_ID + "|key|code|name|n[or]\\.?|number");

    private static final int LONGEST = 400;
    private static final Pattern FOOTNOTE_MARK = Pattern.compile(" ?[*†‡¹²³⁴⁵]{1,3}$");
    private static final Pattern UNIT =
            Pattern.compile("(?: ?\\([^()]*\\)| \\[[^\\[\\]]*]| in \\S+| ?[%\\p{Sc}](?:/\\S+)?)$");
    private static final Pattern PUNCTUATION = Pattern.compile("^# ?(?=.)|[\\s_,.\\[\\]()]+|(?<=\\p{L})-(?=\\p{L})");
    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[\\s_,.]++(?=\\d)");
    private static final Pattern SCALE = Pattern.compile("(?i)%|000|percent|thousand|[mb]illion"
            + "|\\b(?:k|m|mn|bn|tsd|mio)\\b\\.? ?\\p{Sc}|\\p{Sc} ?(?:k|m|mn|bn)\\b"
            + "|\\b(?:[kmt](?:eur|usd)|k|tsd|mio)\\b");
    private static final Pattern WORD_BREAK = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern WEIGHT = Pattern.compile("(?i)weight|prob(?!lem)|likelihood|chance");
    private static final Pattern MASS = Pattern.compile("(?i)k?g|lbs?|oz|ton(?:ne)?s?");

    private static final Pattern START = Pattern.compile("(?i)from|origins?|orig|sources?|src|start|tail");
    private static final Pattern END = Pattern.compile("(?i)to|destinations?|dest|dst|targets?|sinks?|end|head");

    private Headings() {}

    /** Returns what two spellings of a name share. R puts points for punctuation, and numpy a # before the header. */
    static String form(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        String parted = BETWEEN_DIGITS.matcher(plain).replaceAll(";");
        return PUNCTUATION.matcher(parted).replaceAll("");
    }

    static String withoutMark(String cell) {
        return FOOTNOTE_MARK.matcher(cell).replaceFirst("");
    }

    static String withoutUnit(String heading) {
        Matcher unit = UNIT.matcher(withoutMark(heading));
        return heading.length() > LONGEST ? heading : withoutMark(unit.replaceFirst(""));
    }

    static boolean names(String heading, String name) {
        String wanted = form(name);
        return !wanted.isEmpty() && (wanted.equals(form(heading)) || wanted.equals(form(withoutUnit(heading))));
    }

    /** Also lets one be the plural of the other, as a set's name is of its column's. */
    static boolean namesOneOrMany(String heading, String name) {
        String given = form(withoutUnit(heading));
        return names(heading, name) || isPlural(given, form(name)) || isPlural(form(name), given);
    }

    /** Also allows a key's suffix. */
    static boolean namesKind(String heading, String name) {
        String bare = withoutUnit(heading).replaceFirst("(?i)[ _](?:id|name|code)$", "");
        return names(heading, name) || namesOneOrMany(bare, name);
    }

    /** Returns -1 for a heading like 'from', 1 for one like 'to', and otherwise 0. */
    static int end(String heading) {
        List<String> words = List.of(WORD_BREAK.split(heading));
        int starts = Lists.where(words, START.asMatchPredicate()).size();
        return Lists.where(words, END.asMatchPredicate()).size() - starts;
    }

    static boolean isValue(String heading) {
        return names(heading, "value");
    }

    /** Returns whether a heading may stand for probabilities, without saying so. */
    static boolean mayWeigh(String heading) {
        String suggestion = Messages.suggestion(heading, List.of("probability"));
        return heading.matches("(?i)p|pr|prob|probab.*|weight|likelihood|chance") || !suggestion.isEmpty();
    }

    /** Returns whether any word of a heading does, as in {@code case_weight}. A weight with a unit of mass is none. */
    static boolean mentionsWeight(String heading) {
        List<String> words = List.of(WORD_BREAK.split(heading));
        boolean isMass = words.stream().anyMatch(MASS.asMatchPredicate());
        words = Lists.where(words, word -> !(isMass && word.matches("(?i).*weight.*")));
        Predicate<String> weighs = WEIGHT.asPredicate().or(word -> word.length() > 2 && mayWeigh(word));
        return mayWeigh(heading) || words.stream().anyMatch(weighs);
    }

    /** Returns whether a heading has a unit such as thousands, which a reader might expect to be applied. */
    static boolean hasScale(String heading) {
        return SCALE.matcher(heading.substring(withoutUnit(heading).length())).find();
    }

    private static boolean isPlural(String many, String one) {
        return one.length() > 1
                && List.of(one + "s", one + "es", one.replaceFirst("y$", "ies")).contains(many);
    }
}
