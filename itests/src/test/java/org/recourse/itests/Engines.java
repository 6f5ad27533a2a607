package org.recourse.itests;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Selection;

/** The installed engines that can run on this machine. */
final class Engines {
    private Engines() {}

    /** Returns the names of those that claim all the capabilities. */
    static List<String> with(Capability... needed) {
        return Workspace.RECOURSE.registry().all(Engine.class).stream()
                .filter(engine -> engine.capabilities().containsAll(List.of(needed)))
                .filter(engine -> engine.unavailability().isEmpty())
                .map(Engine::name)
                .toList();
    }

    static Selection<Engine> select(String choice) {
        return Workspace.RECOURSE.registry().select(Engine.ROLE, Choice.parse(choice));
    }

    /** Runs a check for each seed from 0, and names the seed that fails. */
    static void forSeeds(int count, Consumer<Random> check) {
        for (int seed = 0; seed < count * Integer.getInteger("recourse.effort", 1); seed++) {
            try {
                // The first draws of neighbouring seeds are alike, so the seed is scrambled.
                check.accept(new Random(new SplittableRandom(seed).nextLong()));
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
    }
}
