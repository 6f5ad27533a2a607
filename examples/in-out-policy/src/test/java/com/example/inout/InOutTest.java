package com.example.inout;

import org.junit.jupiter.api.Test;
import org.recourse.api.lshaped.Regularization;
import org.recourse.testkit.PolicyCheck;

class InOutTest {
    @Test
    void solvesTheKnownProblems() {
        PolicyCheck.verify(Regularization.ROLE, "in-out");
        PolicyCheck.verify(Regularization.ROLE, "in-out:weight=0.9");
    }
}
