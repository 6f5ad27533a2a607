package org.recourse.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.model.io.CsvFiles;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Keeps a command from writing over the files that it reads, or one output over another. */
final class OutputGuard {
    private static final Set<String> OUTPUTS = Set.of(
            "--output",
            "--save-decision",
            "--save-recourse",
            "--save-failure",
            "--save-strategy",
            "--save-paths",
            "--save-tables",
            "--report",
            "--checkpoint");
    private static final Map<String, String> CONTINUED =
            Map.of("--save-decision", "--start", "--save-strategy", "--warm-strategy");
    private static final Pattern SMPS_SUFFIX =
            Pattern.compile("(?i)\\.(cor|core|tim|time|sto|stoch|sce|smps)(\\.gz)?$");

    private static final Pattern IN_FOLDER =
            Pattern.compile("(?i).*(\\.lp|\\.mps|_nonants\\.json|probabilities\\.csv)(\\.gz)?");

    private OutputGuard() {}

    /** Refuses a clash. A start may be saved over, since that is how one solve continues from the last. */
    static void check(ParseResult command, Host host) {
        check(files(command, host), (target, file) -> real(target).equals(real(CsvFiles.fileOf(file))));
    }

    /**
     * Refuses an output that is the stem of an input's set, if the files written for it would join that set.
     *
     * @param written finds the names of those files, and is asked only where a stem is shared
     */
    static void checkSet(ParseResult command, Host host, Supplier<List<Path>> written) {
        check(
                files(command, host),
                (target, file) -> stem(target).equals(stem(file))
                        && written.get().stream()
                                .anyMatch(each ->
                                        SMPS_SUFFIX.matcher(each.toString()).find()));
    }

    /** Copies each of a model's tables that an output may replace. A rolling plan does that on purpose. */
    static void backUp(ParseResult command, Set<Path> tables, Console console) {
        files(command).forEach((output, target) -> {
            for (Path table : OUTPUTS.contains(output) ? tables : Set.<Path>of()) {
                if (Files.isRegularFile(table) && (real(target).equals(real(table)) || holds(target, table))) {
                    console.warn(output + " may replace " + table + ", which the model reads. A copy is in "
                            + copy(table) + ".");
                }
            }
        });
    }

    private static Path copy(Path table) {
        try {
            for (int number = 1; ; number++) {
                Path copy = table.resolveSibling(table.getFileName() + (number == 1 ? "" : "." + number) + ".bak");
                if (!Files.exists(copy)) {
                    return Files.copy(table, copy);
                }
                if (Files.isRegularFile(copy) && Files.mismatch(table, copy) < 0) {
                    return copy;
                }
            }
        } catch (IOException failure) {
            throw new InputException(
                    table + ": The model reads this, and no copy can be made. Save under another name.", failure);
        }
    }

    /** Adds the files from which a loaded model was read. */
    private static Map<String, Path> files(ParseResult command, Host host) {
        Map<String, Path> files = files(command);
        Object model = command.matchedPositionalValue(0, (Object) "") instanceof Argument given ? given.value() : "";
        Core core = model instanceof Problem problem
                ? problem.core()
                : model instanceof Program program ? program.core() : null;
        if (core != null) {
            files.putAll(host.sources.getOrDefault(core.linear(), Map.of()));
        }
        return files;
    }

    static Map<String, Path> files(ParseResult command) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (ArgSpec argument : command.matchedArgs()) {
            Object value = argument.getValue() instanceof Argument given ? given.value() : argument.getValue();
            String name = argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
            List<?> all = value instanceof List<?> several ? several : Collections.singletonList(value);
            for (Object each : all) {
                if (each instanceof Path file) {
                    files.put(all.size() > 1 ? name + " " + file : name, file);
                }
            }
        }
        return files;
    }

    private static void check(Map<String, Path> files, BiPredicate<Path, Path> clash) {
        files.forEach((output, target) -> files.forEach((other, file) -> {
            boolean continues = other.equals(CONTINUED.get(output));
            if (OUTPUTS.contains(output) && !other.equals(output) && !continues && clash.test(target, file)) {
                throw new InputException(
                        output + " " + target + " would overwrite the file of " + other + ". Choose another name.");
            }
        }));
        Path tables = files.get("--save-tables");
        files.forEach((other, file) -> {
            if (tables != null && holds(tables, CsvFiles.fileOf(file))) {
                throw new InputException("--save-tables " + tables + " could overwrite the file of " + other
                        + ". Choose another folder.");
            }
        });
        Path model = files.get("MODEL");
        files.forEach((output, target) -> {
            if (OUTPUTS.contains(output) && model != null && joins(target, model)) {
                throw new InputException(output + " " + target
                        + " would change the scenarios in the model's folder. Choose another folder.");
            }
        });
    }

    private static boolean holds(Path folder, Path table) {
        return real(folder).equals(real(table).getParent())
                && table.toString().toLowerCase(Locale.ROOT).endsWith(".csv");
    }

    private static boolean joins(Path target, Path folder) {
        return real(folder).equals(real(target).getParent())
                && IN_FOLDER.matcher(target.toString()).matches();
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
