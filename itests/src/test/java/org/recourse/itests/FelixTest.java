package org.recourse.itests;

import static org.junit.Assert.assertEquals;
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
import org.osgi.framework.FrameworkUtil;
import org.recourse.api.Recourse;
import org.recourse.api.Result;
import org.recourse.api.Settings;
import org.recourse.api.Status;
import org.recourse.api.engine.Engine;
import org.recourse.api.format.Source;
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
            if (!line.startsWith("#")) {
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

    private Result solve(Settings settings) {
        Recourse recourse = Recourse.using(registry);
        Path farmer = Path.of(System.getProperty(WORKSPACE), "examples/farmer/farmer.cor");
        return recourse.solve(recourse.read(Source.of(farmer), warning -> {}).enumerate(), settings);
    }
}
