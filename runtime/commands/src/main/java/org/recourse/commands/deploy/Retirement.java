package org.recourse.commands.deploy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Takes bundles out of service without pulling their classes from under a solve. A stopped bundle offers no plugins
 * but can still load classes, so it is uninstalled only when no command is running.
 */
final class Retirement {
    private static final int REFRESH_SECONDS = 30;

    private final BundleContext context;
    private final Consumer<String> warnings;
    private final List<Bundle> waiting = new ArrayList<>();
    private int runningCommands;

    Retirement(BundleContext context, Consumer<String> warnings) {
        this.context = context;
        this.warnings = warnings;
    }

    void commandBegins() {
        runningCommands++;
    }

    void commandEnds() {
        runningCommands--;
        uninstallIfIdle();
    }

    void stop(Bundle bundle) {
        try {
            if (bundle.getState() == Bundle.ACTIVE) {
                bundle.stop(Bundle.STOP_TRANSIENT);
            }
        } catch (BundleException failure) {
            warnings.accept(bundle.getSymbolicName() + " did not stop cleanly: " + failure.getCause());
        }
    }

    void retire(Bundle bundle) {
        stop(bundle);
        waiting.add(bundle);
        uninstallIfIdle();
    }

    private void uninstallIfIdle() {
        if (runningCommands > 0 || waiting.isEmpty()) {
            return;
        }
        for (Bundle bundle : waiting) {
            try {
                if (bundle.getState() != Bundle.UNINSTALLED) {
                    bundle.uninstall();
                }
            } catch (BundleException failure) {
                warnings.accept(bundle.getSymbolicName() + " cannot be uninstalled: " + failure.getMessage());
            }
        }
        waiting.clear();
        // A bundle whose packages others import lingers until they are wired anew.
        FrameworkWiring wiring = context.getBundle(0).adapt(FrameworkWiring.class);
        if (!wiring.getRemovalPendingBundles().isEmpty()) {
            CompletableFuture<Boolean> refreshed = new CompletableFuture<>();
            wiring.refreshBundles(null, event -> refreshed.complete(true));
            if (!refreshed
                    .completeOnTimeout(false, REFRESH_SECONDS, TimeUnit.SECONDS)
                    .join()) {
                warnings.accept("A bundle that used a removed one does not stop. Restart Recourse to be rid of it.");
            }
        }
    }
}
