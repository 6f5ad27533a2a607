package org.recourse.commands;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recourse.api.format.NamedModel;
import org.recourse.api.plugin.Registry;
import picocli.CommandLine;

/** A command's arguments. picocli reads only text, so each object goes by a stand-in until it is converted back. */
final class Words {
    private final List<String> text = new ArrayList<>();
    private final Map<String, Object> objects = new HashMap<>();
    private final Path directory;

    /** Takes the arguments, and the folder in which relative paths start. */
    Words(List<?> arguments, Path directory) {
        Path working = Path.of("");
        this.directory = directory.equals(working.toAbsolutePath()) ? working : directory;
        for (Object argument : arguments) {
            if (argument instanceof String word) {
                text.add(word);
            } else {
                String standIn = "<" + argument.getClass().getSimpleName() + " " + text.size() + ">";
                objects.put(standIn, argument);
                text.add(standIn);
            }
        }
    }

    String[] text() {
        return text.toArray(new String[0]);
    }

    void registerConverters(CommandLine parser, Registry registry) {
        parser.registerConverter(Path.class, this::path).registerConverter(Argument.class, word -> {
            Object object = objects.get(word);
            if (object != null) {
                return new Argument(object);
            }
            boolean isName = registry.all(NamedModel.class).stream()
                    .anyMatch(model -> model.name().equals(word));
            return new Argument(isName ? Path.of(word) : path(word));
        });
    }

    private Path path(String word) {
        if (objects.containsKey(word)) {
            throw new CommandLine.TypeConversionException("a path belongs here, not " + word);
        }
        try {
            // No other shell has expanded the tilde of a word typed in ours.
            return word.startsWith("~/")
                    ? Path.of(System.getProperty("user.home"), word.substring(2))
                    : directory.resolve(word);
        } catch (InvalidPathException unusable) {
            throw new CommandLine.TypeConversionException("'" + word + "' cannot name a file here. Rename the file, or"
                    + " set LC_ALL to a UTF-8 locale that 'locale -a' lists.");
        }
    }
}
