package org.recourse.run;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.recourse.api.solver.Analyzer;
import org.recourse.api.solver.Crash;
import org.recourse.api.staged.CutSelection;
import org.recourse.api.staged.PathSampling;
import org.recourse.api.staged.Stopping;
import org.recourse.support.PolicyFault;

/** The plugins as one solve first saw them. It keeps them to its end, whatever is deployed or removed meanwhile. */
final class HeldPlugins implements Registry {
    private static final List<Role<?>> POLICIES = List.of(
            Regularization.ROLE,
            Aggregation.ROLE,
            Consolidation.ROLE,
            Penalty.ROLE,
            Proximal.ROLE,
            Crash.ROLE,
            CutSelection.ROLE,
            PathSampling.ROLE,
            Stopping.ROLE);

    private final Registry installed;
    private final Map<Class<?>, List<? extends Plugin>> held = new HashMap<>();

    HeldPlugins(Registry installed) {
        this.installed = installed;
    }

    @Override
    @SuppressWarnings("unchecked")
    public synchronized <T extends Plugin> List<T> all(Class<T> kind) {
        return (List<T>) held.computeIfAbsent(kind, missing -> installed.all(kind));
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
        selected.forEach(selection -> suspects.add(selection.plugin()));
        held.values().forEach(suspects::addAll);
        for (StackTraceElement frame : fault.getStackTrace()) {
            for (Plugin suspect : suspects) {
                Optional<String> place = PolicyFault.placeOf(frame, suspect);
                for (Role<?> role : POLICIES) {
                    if (role.kind().isInstance(suspect) && place.isPresent()) {
                        return Optional.of("The " + role.name() + " '" + suspect.name() + "' threw " + fault
                                + place.get() + ". Correct that policy, or choose another.");
                    }
                }
            }
        }
        return Optional.empty();
    }
}
