package org.recourse.commands.deploy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.recourse.api.InputException;

/** Keeps the active bundles in line with the jars in one folder. A jar that is refused changes nothing. */
public final class Deployments {
    private final Path folder;

    private final Runnable wiring;
    private final Admission admission;
    private final Retirement retirement;

    /** By file name: the state of each jar when it was last tried, its bundle, and why that state was refused. */
    private final Map<String, String> stamps = new HashMap<>();

    private final Map<String, Bundle> bundles = new HashMap<>();
    private final Map<String, String> refusals = new HashMap<>();
    private Consumer<String> news = ignored -> {};
    private Consumer<String> warnings;

    /** Takes what starts the bundles that a deployed one may need. */
    public Deployments(Path folder, BundleContext context, Runnable wiring, Consumer<String> warnings) {
        this.wiring = wiring;
        this.folder = folder;

        this.warnings = warnings;
        admission = new Admission(context);
        retirement = new Retirement(context, this::warn);
    }

    public Path folder() {
        return folder;
    }

    /** Reports to one listener from now on, and also what went well. */
    public synchronized void reportTo(Consumer<String> listener) {
        news = listener;
        warnings = message -> listener.accept("warning: " + message);
    }

    /** Catches up with the folder, and keeps every bundle's classes until {@link #commandEnds}. */
    public synchronized void commandBegins() {
        rescan();
        retirement.commandBegins();
    }

    public synchronized void commandEnds() {
        retirement.commandEnds();
    }

    public synchronized void rescan() {
        Map<String, String> present = present();
        if (present.equals(stamps)) {
            return;
        }
        for (String name : List.copyOf(stamps.keySet())) {
            if (!present.containsKey(name) && forget(name)) {
                news.accept("Removed " + name + ".");
            }
        }
        present.forEach((name, stamp) -> {
            if (!stamp.equals(stamps.put(name, stamp))) {
                refusals.put(name, "");
            }
        });
        // Any change may bring the package that another jar lacked, or free the name that it wanted.
        Map<String, String> reasons = new TreeMap<>();
        int waiting;
        do {
            waiting = refusals.size();
            reasons.clear();
            new TreeSet<>(refusals.keySet()).forEach(name -> attempt(name, reasons));
        } while (refusals.size() < waiting);
        reasons.forEach((name, reason) -> {
            if (!reason.equals(refusals.put(name, reason))) {
                warn(refused(name, reason));
            }
        });
    }

    /**
     * Activates a jar and, if that works, copies it into the folder.
     *
     * @throws InputException if it is refused
     */
    public synchronized String deploy(Path jar) {
        String name = String.valueOf(jar.getFileName());
        if (!isJar(name) || !Files.isRegularFile(jar)) {
            throw new InputException(jar + ": There is no such jar. Name a file that ends in .jar.");
        }
        Path draft = folder.resolve("." + name + "." + ProcessHandle.current().pid());
        try {
            Files.createDirectories(folder);
            try {
                Files.copy(jar, draft, StandardCopyOption.REPLACE_EXISTING);
                String report = activate(name, jar);
                Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                stamps.put(name, stamp(folder.resolve(name)));
                return report;
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (Refusal refusal) {
            throw new InputException(refused(name, String.valueOf(refusal.getMessage())), refusal);
        } catch (IOException failure) {
            throw new InputException(
                    jar + " cannot be copied to " + folder + ". Name a writable folder with --deploy.", failure);
        }
    }

    /**
     * Deletes a jar from the folder, by its name with or without {@code .jar}.
     *
     * @throws InputException if there is none
     */
    public synchronized String undeploy(String jar) {
        String name = isJar(jar) ? jar : jar + ".jar";
        if (!stamps.containsKey(name)) {
            throw new InputException("There is no " + name + " in " + folder + ". It holds: "
                    + (stamps.isEmpty() ? "no jar" : String.join(", ", jars())) + ".");
        }
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException failure) {
            throw new InputException(folder.resolve(name) + " cannot be deleted. Check its permissions.", failure);
        }
        forget(name);
        return "Removed " + name + ".";
    }

    /** Returns the names of the jars in the folder. */
    public synchronized List<String> jars() {
        return stamps.keySet().stream().sorted().toList();
    }

    private void attempt(String name, Map<String, String> reasons) {
        try {
            news.accept(activate(name, folder.resolve(name)));
        } catch (Refusal refusal) {
            reasons.put(name, String.valueOf(refusal.getMessage()));
        }
    }

    private String activate(String name, Path jar) throws Refusal {
        wiring.run();
        Bundle bundle = admission.install(jar);
        Bundle previous = bundles.get(name);
        boolean wasActive = previous != null && previous.getState() == Bundle.ACTIVE;
        if (previous != null) {
            retirement.stop(previous);
        }
        List<String> plugins;
        try {
            plugins = admission.start(bundle);
        } catch (Refusal refusal) {
            retirement.retire(bundle);
            if (previous != null && wasActive) {
                admission.start(previous);
            }
            throw refusal;
        }
        bundles.put(name, bundle);
        refusals.remove(name);
        String report = (previous == null ? "Deployed " : "Replaced ") + name + " (version " + bundle.getVersion()
                + "): " + (plugins.isEmpty() ? "no plugins" : String.join(", ", plugins)) + ".";
        if (previous != null) {
            retirement.retire(previous);
        }
        return report;
    }

    private boolean forget(String name) {
        stamps.remove(name);
        refusals.remove(name);
        Bundle bundle = bundles.remove(name);
        if (bundle != null) {
            retirement.retire(bundle);
        }
        return bundle != null;
    }

    private String refused(String name, String reason) {
        return name + " was refused. " + reason + (bundles.containsKey(name) ? " Its last version stays in use." : "");
    }

    private void warn(String message) {
        warnings.accept(message);
    }

    private Map<String, String> present() {
        Map<String, String> present = new HashMap<>();
        File[] files = folder.toFile().listFiles();
        for (File file : files == null ? new File[0] : files) {
            if (isJar(file.getName()) && file.isFile()) {
                present.put(file.getName(), stamp(file.toPath()));
            }
        }
        return present;
    }

    private static boolean isJar(String name) {
        return name.endsWith(".jar") && !name.startsWith(".");
    }

    private static String stamp(Path jar) {
        try {
            BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
            return file.size() + " " + file.lastModifiedTime() + " " + file.fileKey();
        } catch (IOException vanished) {
            return "unreadable";
        }
    }
}
