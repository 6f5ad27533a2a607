package org.recourse.model.csv;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;

/**
 * The parts of a {@link Layout} as a user writes them after a file's name: {@code sales.csv#header=3,index=year+week}.
 *
 * @param table the path without them
 * @param call how the user names the table, given the text that follows the file's name
 */
record Stated(Path table, UnaryOperator<String> call, Map<String, List<String>> parts) {
    private static final String KEYS = "separator|header|rownames|family|names|value|index|scenario|labels|probability"
            + "|decimal|skip|default|unused";

    /** After a workbook's name, other text is the name of a sheet. */
    private static final Pattern SUFFIX =
            Pattern.compile("(?s)(.+?)#(?:(?<!\\.xls[xm]#)|(?=(?:" + KEYS + ")=))([a-z][^=#/]*=.*)");

    private static final Pattern LINES = Pattern.compile("(\\d{1,7})(?:\\.\\.(\\d{1,7}))?");
    private static final List<String> MARK_WORDS = List.of("comma", "point", "semicolon", "tab", "bar", "space");
    private static final String MARKS = ",.;\t| ";

    /** Takes the argument of a command. */
    static Stated of(Path path) {
        return of(path, "'" + path + "'");
    }

    /** Takes a path, and the call in which the user has written it. */
    static Stated of(Path path, String call) {
        String written = String.valueOf(path.getFileName());
        Matcher suffix = SUFFIX.matcher(written);
        boolean hasParts = suffix.matches() && !Files.exists(path);
        Map<String, List<String>> parts = new LinkedHashMap<>();
        for (String part : hasParts ? suffix.group(2).split(",(?=[^,=]*=)", -1) : new String[0]) {
            String[] sides = (part.contains("=") ? part : part + "=").split("=", 2);
            parts.put(sides[0].strip(), Lists.map(List.of(sides[1].split("\\+", -1)), String::strip));
        }
        String name = hasParts ? suffix.group(1) : written;
        int at = call.lastIndexOf(written);
        UnaryOperator<String> spelling = text ->
                at < 0 ? name + text : call.substring(0, at) + name + text + call.substring(at + written.length());
        return new Stated(hasParts ? path.resolveSibling(name) : path, spelling, parts);
    }

    static String wordFor(char mark) {
        return MARKS.indexOf(mark) < 0 ? String.valueOf(mark) : MARK_WORDS.get(MARKS.indexOf(mark));
    }

    boolean has(String key) {
        return parts.containsKey(key);
    }

    /** Returns the items of a part, of which {@code none} has none. */
    Optional<List<String>> list(String key) {
        return Optional.ofNullable(parts.get(key)).map(items -> items.equals(List.of("none")) ? List.of() : items);
    }

    Optional<String> word(String key) {
        return list(key).map(items -> String.join("+", items));
    }

    Optional<Set<Integer>> lines(String key) {
        Set<Integer> lines = new TreeSet<>();
        for (String item : list(key).orElse(List.of())) {
            Matcher range = LINES.matcher(item);
            if (!range.matches()) {
                throw fault(key, "Give the numbers of lines, like 3, 3+7 or 3..5");
            }
            int last = Integer.parseInt(Objects.requireNonNullElse(range.group(2), range.group(1)));
            IntStream.rangeClosed(Integer.parseInt(range.group(1)), last).forEach(lines::add);
        }
        return has(key) ? Optional.of(lines) : Optional.empty();
    }

    /** Returns the position of the stated word among those that are allowed. */
    Optional<Integer> choice(String key, List<String> allowed) {
        if (word(key).filter(word -> !allowed.contains(word)).isPresent()) {
            throw fault(key, "Use one of " + String.join(", ", allowed));
        }
        return word(key).map(allowed::indexOf);
    }

    Optional<Character> mark(String key, String allowed) {
        List<String> words = Lists.map(List.of(allowed.split("")), mark -> wordFor(mark.charAt(0)));
        return choice(key, words).map(allowed::charAt);
    }

    Stated with(String key, Collection<?> items) {
        Map<String, List<String>> more = new LinkedHashMap<>(parts);
        more.put(key, items.isEmpty() ? List.of("none") : Lists.map(items, Object::toString));
        return new Stated(table, call, more);
    }

    Stated with(String key, String word) {
        return with(key, List.of(word));
    }

    /** Returns the call that states these parts. */
    @Override
    public String toString() {
        List<String> all = Lists.map(parts.keySet(), key -> key + "=" + String.join("+", parts.get(key)));
        return call.apply("#" + String.join(",", all));
    }

    void requireKnownKeys() {
        List<String> unknown = Lists.where(parts.keySet(), key -> !key.matches(KEYS + "|index\\..+"));
        if (!unknown.isEmpty()) {
            throw fault(unknown.get(0), "There is no such part of a layout. Use one of " + KEYS.replace("|", ", "));
        }
    }

    InputException fault(String key, String remedy) {
        return TextInput.fault(table, 1, "The layout's " + Messages.quote(key) + " is wrong. " + remedy + ".");
    }
}
