package org.recourse.commands;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.recourse.api.InputException;
import org.recourse.api.SolveException;
import org.recourse.api.program.LinearProgram;
import org.recourse.commands.deploy.Deployments;
import org.recourse.commands.session.Cluster;
import org.recourse.commands.session.Workbench;

/** The running framework as the commands see it. It lives as long as the process, and they only for one call. */
final class Host {
    /** The files that each loaded model was read from, by their flags, so that no output replaces them. */
    final Map<LinearProgram, Map<String, Path>> sources = Collections.synchronizedMap(new WeakHashMap<>());

    private final Supplier<BundleContext> framework;
    private final String version;
    private @Nullable Deployments deployments;
    private @Nullable Shipments shipments;

    Host(Supplier<BundleContext> framework, String version) {
        this.framework = framework;
        this.version = version;
    }

    String version() {
        return version;
    }

    static Path home() {
        String home = System.getenv("RECOURSE_HOME");
        return home == null || home.isEmpty()
                ? Path.of(System.getProperty("user.home"), ".recourse")
                : Path.of(home).toAbsolutePath();
    }

    private static Path cache() {
        String cache = System.getenv("RECOURSE_CACHE");
        return cache == null || cache.isEmpty()
                ? home().resolve("cache")
                : Path.of(cache).toAbsolutePath();
    }

    Workbench workbench() {
        return start("workbench", Workbench.class);
    }

    /** Returns the deployments, whose folder the first command of the process decides. */
    synchronized Deployments open(@Nullable Path folder, Console console) {
        if (deployments == null) {
            Path chosen = folder == null
                    ? home().resolve("deploy")
                    : folder.toAbsolutePath().normalize();
            deployments = new Deployments(
                    chosen, cache(), framework.get(), () -> start("wiring"), this::workbench, console::warn);
        }
        return deployments;
    }

    synchronized Deployments deployments() {
        return Objects.requireNonNull(deployments);
    }

    synchronized Optional<Cluster.Master> master() {
        return shipments().map(open -> open.master);
    }

    Shipments requireShipments() {
        return shipments()
                .orElseThrow(() -> new InputException(
                        "There is no cluster. Start one with --workers N, or with --listen HOST:PORT."));
    }

    synchronized void lead(Cluster.Network network, Cluster.Patience patience) {
        shipments = new Shipments(start("cluster", Cluster.class).lead(network, patience), deployments());
    }

    synchronized Optional<Shipments> shipments() {
        return Optional.ofNullable(shipments);
    }

    /** Ends the cluster, if there is one, and its local workers. */
    synchronized void resign() {
        master().ifPresent(Cluster.Master::close);
        shipments = null;
    }

    /** Has the launcher start a section of {@code bundles.txt}, and returns a service that its bundles provide. */
    <T> T start(String section, Class<T> service) {
        start(section);
        ServiceReference<T> reference = framework.get().getServiceReference(service);
        if (reference == null) {
            throw new SolveException("No bundle provides the " + section + ". Check bundles.txt.");
        }
        return framework.get().getService(reference);
    }

    @SuppressWarnings("unchecked")
    private void start(String section) {
        BundleContext context = framework.get();
        try {
            for (ServiceReference<?> launcher :
                    context.getServiceReferences(Consumer.class, "(recourse.service=sections)")) {
                ((Consumer<String>) context.getService(launcher)).accept(section);
            }
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        } catch (IllegalStateException failure) {
            throw new SolveException("The " + section + " cannot start: " + failure.getMessage(), failure);
        }
    }
}
