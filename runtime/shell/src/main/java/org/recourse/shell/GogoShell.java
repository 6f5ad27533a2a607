package org.recourse.shell;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.recourse.commands.session.CommandSet;
import org.recourse.commands.session.Shell;

/** Sets up a Gogo session, and gives it to a prompt or a script. */
@Component
public final class GogoShell implements Shell {
    private final CommandProcessor processor;
    private final BundleContext context;

    // Gogo has replaced the streams of System with ones that lead back into the calling thread's session.
    private final InputStream in = new FileInputStream(FileDescriptor.in);
    private final PrintStream out = utf8(FileDescriptor.out);
    private final PrintStream err = utf8(FileDescriptor.err);

    @Activate
    public GogoShell(@Reference CommandProcessor processor, BundleContext context) {
        this.processor = processor;
        this.context = context;
    }

    @Override
    public int run(CommandSet commands, @Nullable Path file, List<String> arguments) {
        int code = runSession(commands, file, arguments);
        if (out.checkError()) {
            err.println(CommandSet.LOST_OUTPUT);
            return Stop.FAILURE;
        }
        return code;
    }

    private int runSession(CommandSet commands, @Nullable Path file, List<String> arguments) {
        boolean isInteractive = file == null && hasKeyboard();
        try (Terminal terminal =
                isInteractive ? systemTerminal() : new DumbTerminal(InputStream.nullInputStream(), out)) {
            CommandSession session =
                    processor.createSession(isInteractive ? terminal.input() : InputStream.nullInputStream(), out, err);
            session.put(org.apache.felix.gogo.jline.Shell.VAR_TERMINAL, terminal);
            session.put("SCOPE", "sp:gogo:*");
            // Otherwise a name with ? or * in it would be matched against files.
            session.put(CommandSession.OPTION_NO_GLOB, true);
            session.put("args", arguments);
            Display display = new Display();
            Calls calls = new Calls(commands, display, isInteractive);
            Statements statements = new Statements(session, calls, out, err, isInteractive);
            Script script = new Script(statements, err);
            new Vocabulary(context, commands, calls).publish(processor, display, script);
            commands.onDeployment(message -> err.println(Display.printable(message)));
            FolderWatch.start(context, commands, err);
            if (isInteractive) {
                return new Prompt(session, terminal, commands, calls).run(statements);
            }
            return await(calls, file == null ? () -> script.run(in) : () -> script.run(file));
        } catch (IOException failure) {
            err.println("error: The terminal cannot be used: " + failure.getMessage() + ". Give the shell a script.");
            return Stop.FAILURE;
        }
    }

    /** Runs a script on a thread of its own, so that this one is free to pass on the launcher's interrupt. */
    private static int await(Calls calls, Runnable script) {
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        Thread runner = new Thread(
                () -> {
                    try {
                        script.run();
                        exitCode.complete(calls.hasMetLimit() ? Stop.LIMIT : 0);
                    } catch (Stop stop) {
                        exitCode.complete(stop.exitCode());
                    } finally {
                        exitCode.complete(Stop.FAILURE);
                    }
                },
                "recourse-script");
        runner.start();
        try {
            runner.join();
            return exitCode.join();
        } catch (InterruptedException interrupt) {
            return calls.interrupt() ? exitCode.join() : Stop.LIMIT;
        }
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasKeyboard() {
        String known = System.getProperty("recourse.keyboard");
        return known == null ? System.console() != null : Boolean.parseBoolean(known);
    }

    private static Terminal systemTerminal() throws IOException {
        // JLine finds its terminal providers through the context class loader.
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        thread.setContextClassLoader(Terminal.class.getClassLoader());
        try {
            return TerminalBuilder.builder()
                    .system(true)
                    .jna(false)
                    .jansi(false)
                    .dumb(true)
                    .build();
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    private static PrintStream utf8(FileDescriptor descriptor) {
        return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
    }
}
