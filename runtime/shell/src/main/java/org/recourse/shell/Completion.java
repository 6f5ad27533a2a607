package org.recourse.shell;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.felix.service.command.CommandSession;
import org.jline.builtins.Completers;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;
import org.recourse.commands.session.CommandSet;

/** Completes commands, variables, options, the names of plugins, and paths. */
final class Completion implements Completer {
    private final CommandSession session;
    private final CommandSet commands;
    private final Set<String> names;

    Completion(CommandSession session, CommandSet commands) {
        this.session = session;
        this.commands = commands;
        names = commands.summaries().keySet();
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        List<String> before = line.words().subList(0, line.wordIndex());
        if (before.size() > 1 && before.get(1).equals("=")) {
            before = before.subList(2, before.size());
        }
        String word = line.word().substring(0, line.wordCursor());
        if (word.startsWith("$")) {
            words(null)
                    .filter(variable -> variable.matches("[a-zA-Z]\\w*") && !variable.equals("SCOPE"))
                    .forEach(variable -> candidates.add(new Candidate("$" + variable)));
        } else if (before.isEmpty() || before.equals(List.of("help"))) {
            words(".commands")
                    .map(command -> word.contains(":") || (command.startsWith("sp:") && "sp".startsWith(word))
                            ? command
                            : command.substring(command.indexOf(':') + 1))
                    .distinct()
                    .forEach(command -> candidates.add(new Candidate(command)));
        } else if (offersPaths(before, word, candidates)) {
            new Completers.FilesCompleter(session::currentDir).complete(reader, line, candidates);
        }
    }

    /** Adds what one of our commands suggests, and returns whether paths fit too. */
    private boolean offersPaths(List<String> before, String word, List<Candidate> candidates) {
        String name = before.get(0).replaceFirst("^sp:", "");
        if (!names.contains(name)) {
            return true;
        }
        String previous = before.get(before.size() - 1);
        for (CommandSet.Suggestion suggestion : commands.suggest(name, previous, word)) {
            String text = Display.printable(suggestion.word());
            String help = suggestion.help().isEmpty() ? null : Display.printable(suggestion.help());
            candidates.add(new Candidate(text, text, null, help, null, null, !text.endsWith("=")));
        }
        return !word.startsWith("-") && commands.takesPath(name, previous);
    }

    /** Returns one of the sets of names that Gogo keeps: its variables' under null. */
    private Stream<String> words(@Nullable String key) {
        return ((Collection<?>) session.get(key)).stream().map(Object::toString);
    }
}
