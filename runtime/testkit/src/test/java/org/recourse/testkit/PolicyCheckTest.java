package org.recourse.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.recourse.api.Recourse;
import org.recourse.api.Settings;
import org.recourse.api.engine.Capability;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Step;
import org.recourse.api.plugin.Choice;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.program.LinearProgram;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.proximal.ProximalTerm;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.solver.Solver;

class PolicyCheckTest {
    private record Trial(String name, String summary, Regularizer regularizer) implements Regularization {
        @Override
        public Regularizer create(Options options, SolveContext context) {
            return regularizer;
        }
    }

    @Test
    void passesBuiltInPolicies() {
        assertThatNoException().isThrownBy(() -> {
            PolicyCheck.verify(Regularization.ROLE, "level");
            PolicyCheck.verify(Aggregation.ROLE, "partial:size=4");
            PolicyCheck.verify(Penalty.ROLE, "adaptive");
            PolicyCheck.verify(Solver.ROLE, "extensive");
        });
    }

    @Test
    void namesAPolicyThatThrows() {
        assertThatThrownBy(() -> verify(master -> {
                    throw new IllegalStateException("no step");
                }))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("farmer, serial (and", "The status is failed")
                .hasMessageContainingAll("The regularization 'trial' threw", "no step at PolicyCheckTest.java");
    }

    @Test
    void findsStateThatOutlivesASolve() {
        AtomicInteger calls = new AtomicInteger();
        assertThatThrownBy(() -> verify(master -> calls.incrementAndGet() > 4
                        ? Optional.empty()
                        : master.minimizeWithin(master.incumbent().point(), 0.5).map(Step::to)))
                .hasMessageContaining("A second solve went another way");
    }

    @Test
    void findsATermThatPullsTheWrongWay() {
        record Mirror(String name, String summary, Capability needs) implements Proximal {
            @Override
            public ProximalTerm attach(LinearProgram.Builder program, int[] columns, Options options) {
                return (solver, cost, pull) -> {
                    for (int k = 0; k < columns.length; k++) {
                        solver.setCurvature(columns[k], pull.weight());
                        solver.setCost(columns[k], cost[k] + pull.weight() * pull.centre()[k]);
                    }
                };
            }
        }
        Registry registry = with(new Mirror("trial", "Under test.", Capability.QUADRATIC));
        assertThat(StrongPull.faultOf(registry, Choice.parse("trial")).orElseThrow())
                .contains("not to the centre");
        for (String builtIn : List.of("quadratic", "linearized", "infinity", "manhattan")) {
            assertThat(StrongPull.faultOf(registry, Choice.parse(builtIn))).isEmpty();
        }
    }

    private static void verify(Regularizer regularizer) {
        PolicyCheck.verify(
                Recourse.using(with(new Trial("trial", "Under test.", regularizer))),
                Settings.defaults().with(Regularization.ROLE, "trial"));
    }

    private static Registry with(Plugin trial) {
        Registry builtIn = Recourse.create().registry();
        return new Registry() {
            @Override
            public <T extends Plugin> List<T> all(Class<T> kind) {
                List<T> plugins = new ArrayList<>(builtIn.all(kind));
                if (kind.isInstance(trial)) {
                    plugins.add(kind.cast(trial));
                }
                return plugins;
            }
        };
    }
}
