package com.example.relay;

import org.osgi.service.component.annotations.Component;
import org.recourse.api.execution.Channels;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Transport;
import org.recourse.api.plugin.Choice;
import org.recourse.api.solver.SolveContext;

/** A stranger's implementation of a provider type. It hands its work to the usual transport. */
@Component
public final class Relay implements Transport {
    @Override
    public String name() {
        return "relay";
    }

    @Override
    public String summary() {
        return "Passes the work on to threads.";
    }

    @Override
    public <D, R> Channels<D, R> open(Job<D, R> job, int threads, SolveContext context) {
        return context.registry().select(ROLE, Choice.parse("threads")).plugin().open(job, threads, context);
    }
}
