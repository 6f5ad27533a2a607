package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recourse.api.InputException;
import org.recourse.api.Settings;
import org.recourse.api.engine.Capability;
import org.recourse.api.engine.Engine;
import org.recourse.api.execution.Execution;
import org.recourse.api.hedging.Penalty;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.lshaped.Consolidation;
import org.recourse.api.lshaped.Regularization;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Program;
import org.recourse.api.proximal.Proximal;
import org.recourse.api.solver.Crash;

class PolicyMatrixTest {
    @ParameterizedTest
    @EnumSource(Textbook.class)
    void everyCombinationReachesTheOptimum(Textbook known) {
        Program program = known.program();
        int count = 0;
        for (String regularization : Policies.REGULARIZATIONS) {
            for (String aggregation : Policies.AGGREGATIONS) {
                for (String consolidation : Policies.CONSOLIDATIONS) {
                    for (String execution : Policies.EXECUTIONS) {
                        known.assertSolved(
                                program,
                                Policies.LSHAPED
                                        .with(Regularization.ROLE, regularization)
                                        .with(Aggregation.ROLE, aggregation)
                                        .with(Consolidation.ROLE, consolidation)
                                        .with(Execution.ROLE, execution)
                                        .with(Crash.ROLE, Policies.CRASHES.get(count++ % Policies.CRASHES.size())));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Textbook.class)
    void everyProximalTermReachesTheOptimum(Textbook known) {
        for (String proximal : Policies.PROXIMALS) {
            for (String regularization : List.of("regularized", "level")) {
                known.assertSolved(
                        known.program(),
                        Policies.LSHAPED
                                .with(Regularization.ROLE, regularization)
                                .with(Proximal.ROLE, proximal));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Textbook.class)
    void everyEngineServesWhereItCan(Textbook known) {
        for (Engine engine : Workspace.RECOURSE.registry().all(Engine.class)) {
            if (engine.unavailability().isPresent()) {
                continue;
            }
            Settings level = Policies.LSHAPED.with(Regularization.ROLE, "level");
            known.assertSolved(known.program(), level.with(Engine.MASTER_ROLE, engine.name()));
            known.assertSolved(
                    known.program(),
                    Policies.HEDGING.with(Engine.ROLE, engine.name()).withGap(1e-3));
            Settings forCuts = Policies.LSHAPED.with(Engine.ROLE, engine.name());
            if (engine.capabilities().contains(Capability.LINEAR)) {
                known.assertSolved(known.program(), forCuts);
            } else {
                assertThatThrownBy(() -> known.assertSolved(known.program(), forCuts))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining("simplex");
            }
        }
    }

    @Test
    void everyNameWorksWithoutOptions() {
        for (Role<?> role : List.of(
                Regularization.ROLE,
                Aggregation.ROLE,
                Consolidation.ROLE,
                Execution.ROLE,
                Crash.ROLE,
                Penalty.ROLE,
                Proximal.ROLE)) {
            for (Plugin plugin : Workspace.RECOURSE.registry().all(role.kind())) {
                Textbook.FARMER.assertSolved(
                        Textbook.FARMER.program(), Settings.defaults().with(role, plugin.name()));
            }
        }
    }

    @Test
    void aStartIsEvaluatedOrElseLeftOutWithAWarning() {
        Program farmer = Textbook.FARMER.program();
        Settings once = Policies.LSHAPED.withMaxIterations(1);
        Map<String, Double> best = Map.of("acres_wheat", 170.0, "acres_corn", 80.0, "acres_beets", 250.0);
        assertThat(Workspace.RECOURSE.solve(farmer, once.withStart(best)).objective())
                .isCloseTo(-108390, within(1e-6));
        List<String> warnings = new ArrayList<>();
        Map<String, Double> tooMuch = Map.of("acres_wheat", 900.0, "acres_corn", 80.0, "acres_beets", 250.0);
        Textbook.FARMER.assertSolved(farmer, Policies.LSHAPED.withStart(tooMuch).onWarning(warnings::add));
        assertThat(warnings).singleElement().asString().contains("land");
    }
}
