package org.recourse.cluster.master;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.cluster.protocol.Kind;
import org.recourse.cluster.protocol.Link;
import org.recourse.cluster.protocol.Parcels;
import org.recourse.cluster.protocol.ProgramCodec;
import org.recourse.commands.session.Cluster;

/** A worker as its master knows it, from its first pulse until it is lost. */
final class Peer {
    final String id;
    final String name;
    final int threads;
    final boolean acceptsCode;
    final Link link;

    /** The master's pulses since this worker was last heard. Unlike a clock, they stop while the master is paused. */
    final AtomicInteger silentPulses = new AtomicInteger();

    private final Parcels parcels = new Parcels();
    private int share;
    private long busyNanoseconds;
    private long busyInJob;
    private long jobStarted;
    private long lastAnswered;
    private long setupBytes;
    private long bytesSent;
    private long bytesReceived;
    private long messages;

    Peer(String id, Decoder greeting, Link link) {
        this.id = id;
        this.link = link;
        name = greeting.text();
        threads = Math.max(1, greeting.integer());
        acceptsCode = greeting.flag();
    }

    /** Parcels must be sent in the order in which they are written, also when two solves start at once. */
    synchronized void open(int job, ProgramCodec program, Consumer<Encoder> rest) {
        Encoder message = Kind.OPEN.message(job);
        program.write(message, parcels);
        rest.accept(message);
        setUp(message);
        jobStarted = System.nanoTime();
        lastAnswered = jobStarted;
        busyInJob = 0;
    }

    synchronized void setUp(Encoder message) {
        setupBytes += message.size();
        send(message);
    }

    synchronized void send(Encoder message) {
        bytesSent += message.size();
        messages++;
        link.send(message);
    }

    synchronized void countReceived(int bytes) {
        bytesReceived += bytes;
        messages++;
    }

    synchronized void countBusy(long nanoseconds) {
        busyNanoseconds += nanoseconds;
        busyInJob += nanoseconds;
        lastAnswered = System.nanoTime();
    }

    synchronized void setShare(int scenarios) {
        share = scenarios;
    }

    synchronized Cluster.Member describe() {
        double load = Math.min(1, busyInJob / (threads * (double) Math.max(1, lastAnswered - jobStarted)));
        return new Cluster.Member(
                name,
                threads,
                acceptsCode,
                share,
                busyNanoseconds / 1e9,
                load,
                setupBytes,
                bytesSent,
                bytesReceived,
                messages);
    }
}
