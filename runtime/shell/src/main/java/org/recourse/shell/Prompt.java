package org.recourse.shell;

import java.nio.file.Files;
import org.apache.felix.gogo.jline.Parser;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Job;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Parser.ParseContext;
import org.jline.reader.SyntaxError;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.recourse.commands.session.CommandSet;

/** The loop that reads what a person types. */
final class Prompt {
    private final CommandSession session;
    private final Terminal terminal;
    private final Calls calls;
    private final LineReader reader;

    Prompt(CommandSession session, Terminal terminal, CommandSet commands, Calls calls) {
        this.session = session;
        this.terminal = terminal;
        this.calls = calls;
        Parser gogo = new Parser();
        reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser((line, cursor, purpose) -> {
                    try {
                        return gogo.parse(purpose == ParseContext.COMPLETE ? closed(line) : line, cursor, purpose);
                    } catch (org.jline.reader.EOFError unfinished) {
                        throw unfinished;
                    } catch (SyntaxError malformed) {
                        // JLine would ignore the Enter key. Running the line says what is wrong with it.
                        return gogo.parse("", 0, purpose);
                    }
                })
                .completer(new Completion(session, commands))
                .variable(
                        LineReader.HISTORY_FILE,
                        Files.isWritable(commands.home()) ? commands.home().resolve("history") : null)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .build();
        session.put(org.apache.felix.gogo.jline.Shell.VAR_READER, reader);
        commands.onDeployment(message -> reader.printAbove(Display.printable(message)));
        reader.printAbove(
                "Recourse shell. 'help' lists the commands, Tab completes, Ctrl-C ends a solve and Ctrl-D leaves.");
        reader.printAbove(Display.printable("Jars and .java files in " + commands.deployFolder() + " are deployed."));
    }

    int run(Statements statements) {
        terminal.handle(Terminal.Signal.INT, signal -> interrupt());
        while (true) {
            try {
                String line = reader.readLine("sp> ");
                calls.beginStatement();
                statements.run(line, "", 1);
            } catch (UserInterruptException abandoned) {
                terminal.flush();
            } catch (EndOfFileException end) {
                return 0;
            } catch (Stop stop) {
                if (stop.endsShell()) {
                    return stop.exitCode();
                }
            }
        }
    }

    /** Closes open parentheses. When Gogo does so itself, it takes a blank at the end for a part of the last word. */
    private static String closed(String line) {
        int open = line.chars()
                .map(character -> character == '(' ? 1 : character == ')' ? -1 : 0)
                .sum();
        return line + " )".repeat(Math.max(0, open));
    }

    /** Lets a solve finish with its best decision. Anything else, or a solve asked twice, is abandoned. */
    private void interrupt() {
        Job job = session.foregroundJob();
        if (!calls.interrupt() && job != null) {
            job.interrupt();
        }
    }
}
