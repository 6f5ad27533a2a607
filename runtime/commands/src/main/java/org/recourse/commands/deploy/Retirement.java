package org.recourse.commands.deploy;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.hooks.resolver.ResolverHook;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Takes bundles out of service without pulling their classes from under a solve. A stopped bundle offers no plugins
 * but can still load classes, so it is uninstalled only when no command is running.
 */
final class Retirement {
    private static final int REFRESH_SECONDS = 30;

    private final BundleContext context;
    private final Consumer<String> warnings;
    private final List<Bundle> waiting = new CopyOnWriteArrayList<>();
    private int runningCommands;
    private boolean isHiding;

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
        if (!isHiding) {
            isHiding = true;
            context.registerService(ResolverHookFactory.class, triggers -> new Hiding(), null);
        }
        uninstallIfIdle();
    }

    /** Keeps new bundles from using the packages of those that wait. */
    private final class Hiding implements ResolverHook {
        @Override
        public void filterMatches(BundleRequirement requirement, Collection<BundleCapability> candidates) {
            candidates.removeIf(
                    candidate -> waiting.contains(candidate.getRevision().getBundle()));
        }

        @Override
        public void filterResolvable(Collection<BundleRevision> candidates) {}

        @Override
        public void filterSingletonCollisions(BundleCapability singleton, Collection<BundleCapability> rivals) {}

        @Override
        public void end() {}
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
