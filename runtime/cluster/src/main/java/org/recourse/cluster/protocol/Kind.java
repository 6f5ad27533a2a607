package org.recourse.cluster.protocol;

import java.util.List;
import org.recourse.api.engine.Engine;
import org.recourse.api.lshaped.Aggregation;
import org.recourse.api.plugin.Role;
import org.recourse.api.wire.Encoder;

/** What a message is. Each starts with its kind and the number of the job or request that it belongs to. */
public enum Kind {
    /** To a worker: the program, and what the job's factory needs. */
    OPEN,
    /** To a worker: the values of a block's scenarios, if it cannot compute them. */
    SCENARIOS,
    /** To a worker: the decision and work channels in one, a decision with the blocks to evaluate at it. */
    WORK,
    CLOSE,
    /** To a worker: choices whose plugins it must have, and the digests of the deployed plugins. */
    CHECK,
    /** To a worker: a bundle to install. */
    DEPLOY,
    /** To the master: the cut channel, a batch of answers. */
    ANSWERS,
    /** To the master: an evaluation threw, at this scenario. */
    FAULT,
    /** To the master: a request was met, with a report. */
    DONE,
    /** To the master: why a request cannot be met, or a job not opened. */
    REFUSAL;

    /** The roles whose plugins run on the workers. A check names each by its place here. */
    public static List<Role<?>> workersRoles() {
        return List.of(Engine.ROLE, Aggregation.ROLE);
    }

    public Encoder message(int number) {
        return new Encoder().constant(this).integer(number);
    }
}
