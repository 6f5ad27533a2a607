package org.recourse.commands.deploy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;

/** The checks that a jar passes on its way to being an active bundle. */
final class Admission {
    private static final String DEPLOYED = "deployed:";
    private static final Pattern PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)");
    private static final Pattern VERSION = Pattern.compile("\\(version>=([\\w.]+)\\)");
    private static final Pattern JAVA = Pattern.compile("osgi\\.ee=JavaSE\\)\\(version=([\\d.]+)");

    private final BundleContext context;
    private long installations;

    Admission(BundleContext context) {
        this.context = context;
    }

    /** Installs a copy of the jar, so that what later happens to the file cannot harm a running solve. */
    Bundle install(String name, Path jar) throws Refusal {
        try (InputStream content = Files.newInputStream(jar)) {
            installations++;
            return context.installBundle(DEPLOYED + installations + "/" + name, content);
        } catch (IOException unreadable) {
            throw new Refusal("It cannot be read. Check that it exists and that you may read it.", unreadable);
        } catch (BundleException invalid) {
            throw new Refusal("Its manifest is not valid: " + root(invalid).getMessage(), invalid);
        }
    }

    /** Starts a bundle, and returns the plugins that it provides, such as {@code regularization in-out}. */
    List<String> start(Bundle bundle) throws Refusal {
        for (Bundle other : context.getBundles()) {
            if (other.getState() == Bundle.ACTIVE
                    && bundle.getSymbolicName().equals(other.getSymbolicName())
                    && !isBuiltInLibrary(other)) {
                throw new Refusal("Its bundle name " + bundle.getSymbolicName() + " is taken by " + origin(other)
                        + ". Remove one of the two, or change its Bundle-SymbolicName.");
            }
        }
        try {
            bundle.start(Bundle.START_TRANSIENT);
        } catch (BundleException failure) {
            throw new Refusal(explain(failure), failure);
        }
        List<String> provided = new ArrayList<>();
        for (Role<?> role : Recourse.roles()) {
            provided.addAll(plugins(bundle, role));
        }
        return provided;
    }

    /** Users cannot remove these, and a second copy does no harm. */
    private static boolean isBuiltInLibrary(Bundle bundle) {
        return !bundle.getLocation().startsWith(DEPLOYED)
                && !bundle.getSymbolicName().contains("recourse")
                && bundle.getHeaders().get(Constants.BUNDLE_ACTIVATOR) == null;
    }

    private List<String> plugins(Bundle bundle, Role<?> role) throws Refusal {
        List<? extends ServiceReference<? extends Plugin>> references = references(role.kind());
        List<String> provided = new ArrayList<>();
        for (ServiceReference<? extends Plugin> reference : references) {
            if (bundle.equals(reference.getBundle())) {
                String name = checkedName(reference, role);
                for (ServiceReference<? extends Plugin> other : references) {
                    Plugin rival = other.equals(reference) ? null : context.getService(other);
                    if (rival != null && rival.name().equals(name)) {
                        throw new Refusal("The name of its " + role.name() + " '" + name + "' is taken by "
                                + origin(other.getBundle()) + ". Give it another name.");
                    }
                }
                provided.add(role.name() + " " + name);
            }
        }
        return provided;
    }

    /** Asks all that listing the plugins will ask, since one faulty answer would spoil the list for every solve. */
    private String checkedName(ServiceReference<? extends Plugin> reference, Role<?> role) throws Refusal {
        Plugin plugin = context.getService(reference);
        if (plugin == null) {
            throw new Refusal("Its " + role.name() + " cannot be created: " + failureOf(reference.getBundle()));
        }
        try {
            String name = plugin.name();
            if (!name.matches("[a-z0-9]+([-_.][a-z0-9]+)*")) {
                throw new Refusal("Its " + role.name() + " is named '" + name
                        + "', which nobody could choose. Use lower-case words joined by hyphens.");
            }
            Objects.requireNonNull(plugin.summary(), "The summary is null.");
            plugin.options().stream().map(Option::name).forEach(Objects::requireNonNull);
            return name;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
            throw new Refusal(
                    plugin.getClass().getName() + " threw " + fault + " when asked to describe itself.", fault);
        }
    }

    private String failureOf(Bundle bundle) {
        ServiceComponentRuntime components =
                context.getService(context.getServiceReference(ServiceComponentRuntime.class));
        for (ComponentDescriptionDTO description : components.getComponentDescriptionDTOs(bundle)) {
            for (ComponentConfigurationDTO configuration : components.getComponentConfigurationDTOs(description)) {
                if (configuration.failure != null) {
                    return configuration
                            .failure
                            .lines()
                            .reduce((cause, line) -> line.startsWith("Caused by: ") ? line : cause)
                            .orElse("")
                            .replace("Caused by: ", "");
                }
            }
        }
        return "its class cannot be loaded. Compile it for this Java, with a public constructor without arguments.";
    }

    private <T> List<ServiceReference<T>> references(Class<T> kind) {
        try {
            return List.copyOf(context.getServiceReferences(kind, null));
        } catch (InvalidSyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String explain(BundleException failure) {
        if (failure.getType() != BundleException.RESOLVE_ERROR) {
            return "It failed to start: " + root(failure);
        }
        String message = String.valueOf(failure.getMessage());
        Matcher missing = PACKAGE.matcher(message);
        if (missing.find()) {
            Matcher version = VERSION.matcher(message);
            return "It needs the package " + missing.group(1) + (version.find() ? " " + version.group(1) : "")
                    + ", which no bundle provides. Deploy a bundle that does, embed the library, or build it against"
                    + " this version of Recourse.";
        }
        Matcher java = JAVA.matcher(message);
        return java.find()
                ? "It needs Java " + java.group(1) + ". Compile it for Java "
                        + Runtime.version().feature() + "."
                : "It cannot be resolved: " + message;
    }

    private static String origin(Bundle bundle) {
        return bundle.getLocation().replaceFirst(".*[/\\\\]", "");
    }

    private static Throwable root(Throwable fault) {
        Throwable cause = fault.getCause();
        return cause == null ? fault : root(cause);
    }
}
