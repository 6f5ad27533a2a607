package org.recourse.solver.saa;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.recourse.api.Status;
import org.recourse.api.estimation.Interval;
import org.recourse.api.estimation.SamplingPlan;

/** Puts into words whatever qualifies the figures. */
final class Remarks {
    private final SamplingPlan plan;
    private final List<String> events = new ArrayList<>();
    private boolean lackedRecourse;
    private boolean exact;

    Remarks(SamplingPlan plan) {
        this.plan = plan;
    }

    void observed(Experiment.Evidence round) {
        lackedRecourse |= !round.conflicts().isEmpty();
    }

    void listed(int count) {
        exact = true;
        events.add("The distribution has few outcomes, so all " + count
                + " were solved together. The intervals have no sampling error.");
    }

    void meanUnsolved(Status status) {
        events.add("The mean scenario's problem ended as " + status.label() + ", so EEV and VSS are not known.");
    }

    void stopped(Schedule schedule, boolean unbounded) {
        if (unbounded) {
            events.add("A sample of " + schedule.size()
                    + " scenarios is unbounded. So is the problem, unless rarer scenarios limit it.");
        } else if (schedule.isLargest()) {
            events.add("The interval is not as tight as asked at the largest sample size, " + schedule.size()
                    + ". Raise --max-samples, or try --sampling lhs.");
        }
    }

    List<String> on(Status status, Figures figures) {
        List<String> remarks = new ArrayList<>(events);
        Interval optimum = figures.optimum();
        if (status == Status.INFEASIBLE) {
            remarks.add(
                    "No decision has recourse in all of one sample's scenarios, so none has under the distribution.");
        } else if (status.isCutShort() && Double.isNaN(optimum.low())) {
            remarks.add("No round was finished, so there are no intervals.");
        } else if (status.isCutShort() && optimum.contains(0) && Double.isFinite(optimum.width())) {
            remarks.add(
                    "The optimum may be 0, where no relative width can be reached. Give a width with --absolute-gap.");
        }
        if (figures.cost().low() == Double.POSITIVE_INFINITY) {
            remarks.add("The decision has no recourse in some fresh scenarios, so its expected cost has no limit."
                    + " Allow a shortfall at a price, or add first-stage constraints that cover the worst case.");
        } else if (lackedRecourse && !exact && Double.isFinite(figures.cost().low())) {
            remarks.add("Earlier candidates had no recourse in some scenarios. This one had in every draw,"
                    + " and the intervals assume that it has in rarer scenarios too.");
        }
        if (figures.ews().high() == Double.NEGATIVE_INFINITY) {
            remarks.add("Some scenario is unbounded if it is known in advance, so EWS and EVPI have no limit.");
        }
        if (figures.eev().low() == Double.POSITIVE_INFINITY) {
            remarks.add(
                    "The mean scenario's decision has no recourse in some scenarios, so EEV and VSS have no limit.");
        }
        if (!exact && figures.evpi().contains(0)) {
            remarks.add(insignificant("EVPI"));
        }
        if (!exact && figures.vss().contains(0)) {
            remarks.add(insignificant("VSS"));
        }
        return List.copyOf(remarks);
    }

    private String insignificant(String effect) {
        String percent = BigDecimal.valueOf(plan.confidence()).movePointRight(2).toPlainString();
        return effect + " is not significant at " + percent + "% confidence: its interval includes 0.";
    }
}
