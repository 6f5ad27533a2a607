package org.recourse.testkit;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.recourse.api.Recourse;
import org.recourse.api.Settings;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.lshaped.Regularizer;
import org.recourse.api.lshaped.Step;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;
import org.recourse.api.solver.SolveContext;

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
        });
    }

    @Test
    void namesAPolicyThatThrows() {
        assertThatThrownBy(() -> verify(master -> {
                    throw new IllegalStateException("no step");
                }))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("farmer, serial: The status is failed")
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

    private static void verify(Regularizer regularizer) {
        Registry builtIn = Recourse.create().registry();
        Registry registry = new Registry() {
            @Override
            public <T extends Plugin> List<T> all(Class<T> kind) {
                List<T> plugins = new ArrayList<>(builtIn.all(kind));
                if (kind == Regularization.class) {
                    plugins.add(kind.cast(new Trial("trial", "Under test.", regularizer)));
                }
                return plugins;
            }
        };
        PolicyCheck.verify(Recourse.using(registry), Settings.defaults().with(Regularization.ROLE, "trial"));
    }
}
