package org.recourse.commands.session;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/** The command line's commands, for a shell to call with objects. */
@ProviderType
public interface CommandSet {
    /** What the user is told after a write to standard output has failed. */
    String LOST_OUTPUT = "error: Standard output cannot be written, so the output is incomplete."
            + " Send it to a disk with free space, or to a program that reads all of it.";

    /**
     * How a command ended. It has reported any fault already.
     *
     * @param text the value as people read it
     */
    record Reply(@Nullable Object value, String text, int exitCode) {}

    /** A word that may come next, with a line of help that may be empty. */
    record Suggestion(String word, String help) {}

    /** Returns each command's name and one line about it. */
    Map<String, String> summaries();

    /**
     * Runs a command. Interrupting the thread ends a solve with its best decision.
     *
     * @param arguments strings, and objects that earlier commands returned
     * @param directory what relative paths start from
     * @param err receives progress, warnings and errors
     */
    Reply run(String name, List<Object> arguments, Path directory, PrintWriter err);

    /** Returns the options or values that may be meant by an unfinished word after another. */
    List<Suggestion> suggest(String name, String previous, String word);

    /** Returns whether a path may follow this word. */
    boolean takesPath(String name, String previous);

    Path home();

    Path deployFolder();

    /** Brings the bundles in line with the deploy folder. */
    void rescan();

    /** Sets who is told what became of the jars in the deploy folder. */
    void onDeployment(Consumer<String> listener);
}
