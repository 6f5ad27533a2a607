package org.recourse.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.recourse.api.InputException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Keeps a command from writing over the files that it reads, or one output over another. */
final class OutputGuard {
    private static final Set<String> OUTPUTS = Set.of("--output", "--save-decision", "--save-recourse", "--report");
    private static final Pattern SMPS_SUFFIX =
            Pattern.compile("(?i)\\.(cor|core|tim|time|sto|stoch|sce|smps)(\\.gz)?$");

    private OutputGuard() {}

    /** Refuses a clash. A start may be saved over, since that is how one solve continues from the last. */
    static void check(ParseResult command) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (ArgSpec argument : command.matchedArgs()) {
            Object value = argument.getValue() instanceof Argument given ? given.value() : argument.getValue();
            if (value instanceof Path file) {
                files.put(argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel(), file);
            }
        }
        boolean writesSet = command.matchedOptionValue("--format", "").regionMatches(true, 0, "smps", 0, 4);
        files.forEach((output, target) -> files.forEach((other, file) -> {
            boolean continues = output.equals("--save-decision") && other.equals("--start");
            if (OUTPUTS.contains(output) && !other.equals(output) && !continues && clash(target, file, writesSet)) {
                throw new InputException(
                        output + " " + target + " would overwrite the file of " + other + ". Choose another name.");
            }
        }));
    }

    private static boolean clash(Path target, Path file, boolean writesSet) {
        return real(target).equals(real(file)) || (writesSet && stem(target).equals(stem(file)));
    }

    private static String stem(Path file) {
        return SMPS_SUFFIX.matcher(real(file).toString()).replaceFirst("");
    }

    private static Path real(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notThereYet) {
            return file.toAbsolutePath().normalize();
        }
    }
}
