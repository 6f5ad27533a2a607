package org.recourse.model.io;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.recourse.api.InputException;
import org.recourse.model.csv.TableFiles;
import org.recourse.model.text.Messages;
import org.recourse.model.text.OutputFiles;
import org.recourse.model.text.TextInput;
import org.recourse.model.workbook.Libraries;
import org.recourse.model.workbook.Sheet;

/** Saves tables as an Excel workbook. */
public final class Workbooks {
    private static final int MOST_ROWS = 1_048_576;
    private static final int MOST_COLUMNS = 16_384;
    private static final int LONGEST_TEXT = 32_767;
    private static final int LONGEST_NAME = 31;

    private Workbooks() {}

    /**
     * Writes an {@code .xlsx} file. A cell that is a {@link Number} reads back exactly, and is left empty if it is not
     * finite. Any other cell is text, and never a formula. A failure leaves any existing file as it was.
     *
     * @param sheets the rows of each sheet, in order. A name that Excel would refuse is shortened, has its forbidden
     *     characters replaced, or is numbered.
     * @throws InputException if the file cannot be written, or a sheet passes Excel's limits
     */
    public static void write(Path file, Map<String, List<List<Object>>> sheets) {
        Map<String, List<List<Object>>> named = new LinkedHashMap<>();
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        // Excel keeps this name for itself.
        taken.add("History");
        sheets.forEach((name, rows) -> {
            requireRoom(file, name, rows);
            named.put(legalName(name, taken), rows);
        });
        if (named.isEmpty()) {
            named.put("Sheet", List.of());
        }
        new OutputFiles()
                .addBytes(file, out -> Libraries.writer().write(named, out))
                .write();
    }

    /**
     * Returns the rows of each sheet that are not empty, as text.
     *
     * @throws InputException if the file is no workbook, or passes the limits of one
     */
    public static Map<String, List<List<String>>> read(Path file) {
        Map<String, List<List<String>>> sheets = new LinkedHashMap<>();
        for (Sheet sheet : Libraries.reader().read(file, TextInput.room())) {
            sheets.put(
                    sheet.name(), sheet.lines().stream().map(Sheet.Line::cells).toList());
        }
        return sheets;
    }

    /** Returns the workbook that a path such as {@code plan.xlsx} or {@code plan.xlsx#Sheet} names, if it exists. */
    public static Optional<Path> find(Path path) {
        return Optional.of(path).filter(TableFiles::isWorkbook).map(TableFiles::fileOf);
    }

    private static String legalName(String wanted, Set<String> taken) {
        String plain = wanted.isBlank() ? "Sheet" : wanted.replaceAll("[\\\\/?*:\\[\\]\\p{C}]", "_");
        for (int copy = 1; ; copy++) {
            String suffix = copy == 1 ? "" : " (" + copy + ")";
            int end = Math.min(plain.length(), LONGEST_NAME - suffix.length());
            end -= Character.isHighSurrogate(plain.charAt(end - 1)) ? 1 : 0;
            String name = (plain.substring(0, end) + suffix).replaceAll("^'|'$", "_");
            if (taken.add(name)) {
                return name;
            }
        }
    }

    private static void requireRoom(Path file, String name, List<List<Object>> rows) {
        String sheet = Messages.printable(file.toString()) + ": The sheet " + Messages.quote(name) + " has ";
        String remedy = ". Save it as CSV instead.";
        if (rows.size() > MOST_ROWS) {
            throw new InputException(sheet + rows.size() + " rows, but Excel holds at most 1,048,576" + remedy);
        }
        for (List<Object> row : rows) {
            if (row.size() > MOST_COLUMNS) {
                throw new InputException(sheet + row.size() + " columns, but Excel holds at most 16,384" + remedy);
            }
            for (Object cell : row) {
                if (!(cell instanceof Number) && cell.toString().length() > LONGEST_TEXT) {
                    throw new InputException(sheet + "a cell of more than Excel's 32,767 characters" + remedy);
                }
            }
        }
    }
}
