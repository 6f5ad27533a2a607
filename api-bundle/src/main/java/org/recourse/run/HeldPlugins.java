package org.recourse.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.plugin.Role;
import org.recourse.api.plugin.Selection;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.risk.Risk;
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Crash;
import org.recourse.api.solver.Reduction;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.Duality;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Stopping;
import org.recourse.internal.faults.PolicyFault;

/** The plugins as one solve first saw them. It keeps them to its end, whatever is deployed or removed meanwhile. */
final class HeldPlugins implements Registry {
    private static final List<Role<?>> POLICIES = List.of(
            Regularization.ROLE,
            Aggregation.ROLE,
            Consolidation.ROLE,
            Penalty.ROLE,
            Proximal.ROLE,
            Crash.ROLE,
            Reduction.ROLE,
            CutSelection.ROLE,
            Duality.ROLE,
            PathSampling.ROLE,
            Stopping.ROLE);

    private static final List<Role<?>> GUARDED = Stream.concat(
                    POLICIES.stream(), Stream.of(Risk.ROLE, Execution.ROLE, Engine.ROLE, Solver.ROLE))
            .toList();

    private final Registry installed;
    private final Map<Class<?>, List<? extends Plugin>> held = new HashMap<>();
    private final Watchdog watchdog;

    /** What has been given up stays so when another solve's plugins are held anew, under another clock. */
    HeldPlugins(Registry installed, Clock clock) {
        this.installed = installed;
        watchdog = new Watchdog(
                clock, installed instanceof HeldPlugins outer ? outer.watchdog.lost() : new ConcurrentHashMap<>());
    }

    /** Guards a third party's policies, unless a third party asks: it may cast them to their classes. */
    @Override
    @SuppressWarnings("unchecked")
    public synchronized <T extends Plugin> List<T> all(Class<T> kind) {
        List<T> plugins = (List<T>) held.computeIfAbsent(
                kind,
                missing -> installed.all(kind).stream()
                        .map(plugin -> kind.cast(PluginGuard.bare(plugin)))
                        .toList());
        for (Role<?> role : GUARDED) {
            if (role.kind() == kind
                    && plugins.stream().anyMatch(plugin -> PluginGuard.isThirdParty(plugin.getClass()))
                    && !isAskedByThirdParty()) {
                return plugins.stream()
                        .map(plugin -> PluginGuard.around(plugin, kind, role, plugin, watchdog))
                        .toList();
            }
        }
        return plugins;
    }

    /** Names the plugins that had to be given up, if any. */
    Optional<String> overdue() {
        return watchdog.lost().values().stream().sorted().reduce((one, other) -> one + " " + other);
    }

    private static boolean isAskedByThirdParty() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type ->
                                !Registry.class.isAssignableFrom(type) && !SolveContext.class.isAssignableFrom(type))
                        .findFirst()
                        .filter(PluginGuard::isThirdParty)
                        .isPresent());
    }

    Analyzer analyzer() {
        return select(Analyzer.ROLE, Choice.parse("scenarios")).plugin();
    }

    Registry installed() {
        return installed;
    }

    /**
     * Names the policy that a fault came from: the innermost one on its stack. Among policies that share a package,
     * those that the solve selected come first.
     */
    synchronized Optional<String> blame(Throwable fault, Collection<Selection<?>> selected) {
        List<Plugin> suspects = new ArrayList<>();
        selected.forEach(selection -> suspects.add((Plugin) PluginGuard.bare(selection.plugin())));
        held.values().forEach(suspects::addAll);
        for (StackTraceElement frame : fault.getStackTrace()) {
            for (Plugin suspect : suspects) {
                Optional<String> place = PolicyFault.placeOf(frame, suspect);
                for (Role<?> role : POLICIES) {
                    if (role.kind().isInstance(suspect) && place.isPresent()) {
                        return Optional.of(
                                PolicyFault.message(role.name(), suspect.name(), "threw " + fault + place.get()));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
