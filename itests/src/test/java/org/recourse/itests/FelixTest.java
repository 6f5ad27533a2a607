package org.recourse.itests;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.junitBundles;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.ops4j.pax.exam.Configuration;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.recourse.api.InputException;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.format.Source;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Registry;
import org.recourse.api.solver.Solver;

/** Runs inside Felix, with the bundles that the launcher starts. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
public class FelixTest {
    private static final String WORKSPACE = "recourse.workspace";

    @Inject
    private Registry registry;

    @Configuration
    public Option[] bundles() throws IOException {
        List<Option> options = new ArrayList<>(List.of(junitBundles()));
        options.add(systemProperty(WORKSPACE).value(System.getProperty(WORKSPACE)));
        Path installation = Path.of(System.getProperty(WORKSPACE), "runtime/launcher/target/recourse");
        for (String line : Files.readAllLines(installation.resolve("bundles.txt"))) {
            if (line.equals("[shell]")) {
                break;
            }
            if (!line.isBlank() && !line.startsWith("#") && !line.startsWith("[")) {
                options.add(bundle(
                        installation.resolve("lib/" + line + ".jar").toUri().toString()));
            }
        }
        return options.toArray(Option[]::new);
    }

    @Test
    public void solvesTheFarmerThroughTheServiceRegistry() {
        Result result = solve(Settings.defaults().with(Solver.ROLE, "lshaped"));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(-108390, result.objective(), 1e-6);
        assertEquals(170, result.decision().get("acres_wheat"), 1e-6);
        Class<?> engine =
                registry.select(Engine.ROLE, Choice.parse("simplex")).plugin().getClass();
        assertEquals(
                "org.recourse.engine.simplex", FrameworkUtil.getBundle(engine).getSymbolicName());
    }

    @Test
    public void aStoppedPolicyBundleIsMissedAndNothingElse() throws BundleException {
        Settings level = Settings.defaults().with(Regularization.ROLE, "level");
        Settings adaptive = Settings.defaults().with(Penalty.ROLE, "adaptive");
        Bundle penalties =
                FrameworkUtil.getBundle(registry.all(Penalty.class).get(0).getClass());
        Bundle aggregations = FrameworkUtil.getBundle(registry.select(Aggregation.ROLE, Choice.parse("cluster"))
                .plugin()
                .getClass());
        penalties.stop();
        String refusal =
                assertThrows(InputException.class, () -> solve(adaptive)).getMessage();
        assertEquals("There is no penalty named 'adaptive'. Installed: nothing of this kind.", refusal);
        assertEquals(-108390, solve(level).objective(), 0.2);
        penalties.start();
        assertEquals(-108390, solve(adaptive).objective(), 0.2);

        Settings cluster = Settings.defaults().with(Aggregation.ROLE, "cluster");
        aggregations.stop();
        refusal = assertThrows(InputException.class, () -> solve(cluster)).getMessage();
        assertEquals("There is no aggregation named 'cluster'. Installed: nothing of this kind.", refusal);
        assertEquals(-108390, solve(adaptive).objective(), 0.2);
        aggregations.start();
        assertEquals(-108390, solve(cluster).objective(), 0.2);
    }

    private Result solve(Settings settings) {
        Recourse recourse = Recourse.using(registry);
        Path farmer = Path.of(System.getProperty(WORKSPACE), "examples/farmer/farmer.cor");
        return recourse.solve(recourse.read(Source.of(farmer), warning -> {}).enumerate(), settings);
    }
}
