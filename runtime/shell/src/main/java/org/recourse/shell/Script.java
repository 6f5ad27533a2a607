package org.recourse.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;

/** Runs commands that nobody is typing: from a file, or from a pipe as they arrive. */
final class Script {
    private final Statements statements;
    private final PrintStream err;

    Script(Statements statements, PrintStream err) {
        this.statements = statements;
        this.err = err;
    }

    /** Runs a file. All of it is parsed first, so that a slip near the end shows before a long solve. */
    void run(Path file) {
        String source;
        try {
            source = Files.readString(file);
        } catch (IOException unreadable) {
            err.println(
                    Display.printable("error: " + file + ": This script cannot be read. Name a text file in UTF-8."));
            throw Stop.error(Stop.BAD_INPUT);
        }
        statements.run(source.replace("\uFEFF", "").replace("\r\n", "\n"), file.toString(), 1);
    }

    void run(InputStream input) {
        BufferedReader lines = new BufferedReader(new InputStreamReader(input, StandardCharsets.UTF_8));
        StringBuilder pending = new StringBuilder();
        int firstLine = 1;
        int count = 0;
        try {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                pending.append(line).append('\n');
                count++;
                if (!line.endsWith("\\") && isComplete(pending)) {
                    statements.run(pending.toString(), "input", firstLine);
                    pending.setLength(0);
                    firstLine = count + 1;
                }
            }
        } catch (IOException unreadable) {
            err.println("error: Standard input cannot be read: " + unreadable.getMessage());
            throw Stop.error(Stop.BAD_INPUT);
        }
        statements.run(pending.toString(), "input", firstLine);
    }

    private static boolean isComplete(CharSequence source) {
        try {
            new Parser(source.toString()).program();
            return true;
        } catch (SyntaxError fault) {
            return !(fault instanceof EOFError);
        }
    }
}
