package org.recourse.model.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recourse.api.InputException;
import org.recourse.internal.outline.IndexedName;
import org.recourse.model.text.Messages;
import org.recourse.model.text.TextInput;
import org.recourse.model.workbook.Libraries;

/** Opens CSV files and sheets, and keeps account of their use. It splits a file once, and gives a warning once. */
public final class TableFiles {
    private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.*?\\.xls[xm])#(.*)");
    private static final String ZIP = "504b0304";
    private static final String COMPOUND_DOCUMENT = "d0cf11e0";

    /** How each table was read, for people. */
    public final List<String> layouts = new ArrayList<>();

    private final Map<Path, List<Grid>> workbooks = new HashMap<>();
    private final Map<String, TextGrid> texts = new HashMap<>();
    private final Map<String, Unused> unused = new LinkedHashMap<>();
    private final Consumer<String> warnings;

    public TableFiles(Consumer<String> warnings) {
        this.warnings = Messages.once(warnings);
    }

    /** Returns the file that a path names, without any sheet or layout. */
    public static Path fileOf(Path path) {
        Path table = tableOf(path);
        Matcher parts = WITH_SHEET.matcher(String.valueOf(table.getFileName()));
        return parts.matches() && !Files.exists(table) ? table.resolveSibling(parts.group(1)) : table;
    }

    /** Returns a path without any layout. */
    public static Path tableOf(Path path) {
        return Stated.of(path).table();
    }

    /** Returns whether a path names a workbook, by the file's first bytes. */
    public static boolean isWorkbook(Path path) {
        return List.of(ZIP, COMPOUND_DOCUMENT).contains(signature(fileOf(path)));
    }

    /** Names what no reading has used, and lets go of the tables. */
    public void finish() {
        unused.values().forEach(Unused::warn);
        unused.clear();
        workbooks.clear();
        texts.clear();
    }

    void note(String subject, Layout layout, BitSet usedLines, boolean hasScenarios) {
        Grid grid = layout.table().grid();
        Unused rest = new Unused(layout, usedLines, hasScenarios);
        layouts.add(Messages.printable(subject + ": " + layout.spelt(hasScenarios)) + rest.describe());
        String identity = grid.file().toAbsolutePath().normalize() + "#" + grid.sheet();
        unused.merge(identity, rest, (earlier, later) -> later.after(earlier));
    }

    Table open(Stated stated, String subject, Names names) {
        Predicate<String> isName = cell -> names.isNameOrFamily(cell) || names.isNameOrFamily(IndexedName.stem(cell));
        Predicate<String> isKnown = isName.or(names::isHeading).or(names::isMember);
        return open(stated, subject, isName, isKnown.or(Headings::isValue));
    }

    /**
     * Opens a table, whose header is not yet known.
     *
     * @param isName what the right sheet has, if it is not named after the subject
     * @param isKnown what the right separator brings to light
     */
    Table open(Stated stated, String subject, Predicate<String> isName, Predicate<String> isKnown) {
        stated.requireKnownKeys();
        if (stated.has("default") && !subject.equals("scenarios")) {
            throw stated.fault("default", "It is for scenarios. For a parameter, write csv(...) default 0");
        }
        Path path = stated.table();
        Grid grid = isWorkbook(path) ? sheet(path, subject, isName) : TextGrid.of(stated, isKnown, warnings, texts);
        if (grid.rows().isEmpty()) {
            throw new InputException(grid.place(-1) + "1: The file is empty. Give it a header and a row of values.");
        }
        Table table = new Table(grid, List.of(), stated, warnings, new HashSet<>());
        Set<Integer> header = stated.lines("header").orElse(Set.of());
        if (header.size() > table.top().size()) {
            throw stated.fault("header", "Give lines that are not blank");
        }
        if (grid.hasRowNames() && !stated.has("rownames")) {
            String cause = "The header lacks a cell, so the first of each row is its name. To state this, write ";
            table.warn("row names", table.head(-1), cause + stated.with("rownames", "yes") + ".");
        }
        return table;
    }

    private Grid sheet(Path path, String subject, Predicate<String> isName) {
        Path file = fileOf(path);
        List<Grid> sheets = workbooks.computeIfAbsent(file, TableFiles::sheets);
        String fileName = String.valueOf(file.getFileName());
        String asked = String.valueOf(path.getFileName()).substring(fileName.length());
        List<Grid> shown = Lists.where(sheets, grid -> !grid.isHidden());
        List<Grid> fitting = Lists.where(shown, grid -> shown.size() == 1 || Headings.namesKind(grid.sheet(), subject));
        if (!asked.isEmpty()) {
            fitting = Lists.where(sheets, grid -> asked.equalsIgnoreCase("#" + grid.sheet()));
        } else if (fitting.size() != 1) {
            fitting = Lists.where(shown, grid -> grid.count(isName) > 0);
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        List<String> names = Lists.map(fitting.isEmpty() ? sheets : fitting, Grid::sheet);
        if (names.isEmpty()) {
            throw fault(file, "The workbook has no sheet. Save it again as an Excel workbook (.xlsx) or as CSV.");
        }
        String cause = !asked.isEmpty()
                ? "There is no sheet " + Messages.quote(asked.substring(1)) + ". The sheets are "
                : fitting.isEmpty()
                        ? "No sheet has the headings for " + Messages.quote(subject) + ". The sheets are "
                        : "Several sheets may hold " + Messages.quote(subject) + ": ";
        throw fault(file, cause + Messages.list(names) + ". Choose one, as in " + fileName + "#" + names.get(0));
    }

    private static List<Grid> sheets(Path file) {
        if (signature(file).equals(COMPOUND_DOCUMENT)) {
            throw fault(file, "This is an old .xls workbook, or has a password. Save it as plain .xlsx or CSV.");
        }
        return Lists.map(Libraries.reader().read(file, TextInput.room()), sheet -> Grid.of(file, sheet));
    }

    /** A pipe can be read only once, so it is taken for text. So is an unreadable file, whose reader says why. */
    private static String signature(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream input = Files.newInputStream(file)) {
            return HexFormat.of().formatHex(input.readNBytes(4));
        } catch (IOException unreadable) {
            return "";
        }
    }

    private static InputException fault(Path file, String message) {
        return new InputException(Messages.printable(file + ": " + message));
    }
}
