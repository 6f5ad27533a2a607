package org.recourse.launcher;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.BundleException;

/** The entry point. It shares no class with the bundles: the command line is a service of a JDK type. */
public final class Launcher {
    private static final int FAILURE = 1;
    private static final int STOPPED = 4;

    /** How long Ctrl-C waits for a command to wind up. */
    private static final int GRACE_SECONDS = 20;

    private Launcher() {}

    public static void main(String[] arguments) {
        // All that Recourse prints is English. Felix formats versions in the default locale, and cannot read them back
        // where that has other digits.
        Locale.setDefault(Locale.US);
        CompletableFuture<Integer> exitCode = new CompletableFuture<>();
        Thread main = Thread.currentThread();
        Thread hook = new Thread(() -> windUp(main, exitCode), "recourse-interrupt");
        Runtime.getRuntime().addShutdownHook(hook);
        int code = FAILURE;
        try {
            code = run(Installation.locate(), arguments);
        } catch (IOException | BundleException failure) {
            System.err.println("recourse: cannot start: " + failure.getMessage());
        } finally {
            exitCode.complete(code);
        }
        System.exit(code);
    }

    private static int run(Installation installation, String[] arguments) throws IOException, BundleException {
        try (Container container = Container.start(installation)) {
            if (Boolean.getBoolean("recourse.idle")) {
                return 0;
            }
            return Boolean.getBoolean("recourse.rehearse")
                    ? Rehearsal.run(container.commandLine(), installation)
                    : container.commandLine().applyAsInt(arguments);
        }
    }

    /** Turns Ctrl-C into an interrupt, so that the command reports what it has and sets the exit code. */
    private static void windUp(Thread main, CompletableFuture<Integer> exitCode) {
        if (!exitCode.isDone()) {
            main.interrupt();
            Runtime.getRuntime()
                    .halt(exitCode.completeOnTimeout(STOPPED, GRACE_SECONDS, TimeUnit.SECONDS)
                            .join());
        }
    }
}
