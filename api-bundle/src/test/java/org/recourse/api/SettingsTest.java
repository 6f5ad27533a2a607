package org.recourse.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.recourse.api.engine.Engine;
import org.recourse.api.lshaped.Aggregation;

class SettingsTest {
    @Test
    void aRoleIsChosenByTheNameOfItsFlag() {
        Settings settings = Settings.defaults().with("Aggregation", "full").with("master-engine", "highs");
        assertThat(settings.choices()).containsOnlyKeys(Aggregation.ROLE, Engine.MASTER_ROLE);
        assertThat(settings.choices().get(Engine.MASTER_ROLE).name()).isEqualTo("highs");
    }

    @Test
    void anUnknownRoleIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> Settings.defaults().with("solvr", "ph"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'solvr'", "solver, regularization");
    }
}
