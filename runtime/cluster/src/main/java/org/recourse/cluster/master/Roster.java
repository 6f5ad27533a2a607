package org.recourse.cluster.master;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.recourse.api.SolveException;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;
import org.recourse.cluster.protocol.Frame;
import org.recourse.cluster.protocol.Kind;
import org.recourse.cluster.protocol.Link;
import org.recourse.commands.session.Cluster;

/** The workers that are there. It admits them, routes their messages, and dismisses those that fall silent. */
final class Roster {
    final Cluster.Patience patience;

    private final String version;
    private final Switchboard switchboard;
    private final Map<String, Peer> peers = new LinkedHashMap<>();
    private final Set<String> dismissed = new HashSet<>();
    private final Map<Integer, Mailbox> mailboxes = new ConcurrentHashMap<>();
    private volatile List<Peer> present = List.of();
    private Consumer<String> news = ignored -> {};
    private int numbers;
    private int joined;
    private long vacantSince = System.nanoTime();

    /** What the roster needs of the bus. */
    record Switchboard(String ownId, BiConsumer<String, byte[]> sender, Consumer<String> expeller) {}

    Roster(String version, Cluster.Patience patience, Switchboard switchboard) {
        this.version = version;
        this.patience = patience;
        this.switchboard = switchboard;
    }

    /** Returns the workers in the order in which they joined. */
    List<Peer> present() {
        return present;
    }

    synchronized Mailbox openMailbox() {
        Mailbox mailbox = new Mailbox(++numbers, mailboxes);
        mailboxes.put(mailbox.number, mailbox);
        return mailbox;
    }

    synchronized void receive(byte[] bytes) {
        Frame.read(bytes, version)
                .filter(frame -> !dismissed.contains(frame.sender()))
                .ifPresent(frame -> {
                    try {
                        route(frame);
                    } catch (SolveException broken) {
                        dismiss(frame.sender(), String.valueOf(broken.getMessage()));
                    }
                });
    }

    /** Sends each worker a sign of life, and dismisses those that have sent none for too long. */
    synchronized void pulse() {
        for (Peer peer : present) {
            if ((long) peer.silentPulses.getAndIncrement() * Link.PULSE_MILLISECONDS
                    > patience.silence().toMillis()) {
                dismiss(peer.id, "it has not answered for " + patience.silence().toSeconds() + " s");
            } else {
                greet(peer.link);
            }
        }
    }

    /** Stops listening to a member for good. Its process may join again, as a new one. */
    synchronized void dismiss(String id, String reason) {
        if (dismissed.add(id)) {
            switchboard.expeller().accept(id);
        }
        Peer peer = peers.remove(id);
        if (peer != null) {
            present = List.copyOf(peers.values());
            restartVacancy();
            news.accept("warning: Worker " + peer.name + " is lost: " + reason + ". "
                    + (peers.isEmpty()
                            ? "None is left. A solve waits "
                                    + patience.vacancy().toSeconds() + " s for another."
                            : "Its share goes to the others."));
        }
    }

    synchronized void restartVacancy() {
        vacantSince = System.nanoTime();
    }

    /** Returns whether there has been no worker for longer than a solve waits, over all of its jobs. */
    synchronized boolean isDeserted() {
        return peers.isEmpty()
                && System.nanoTime() - vacantSince >= patience.vacancy().toNanos();
    }

    synchronized Cluster.Census census(String address, double waitingSeconds) {
        return new Cluster.Census(
                address, present.stream().map(Peer::describe).toList(), joined, joined - peers.size(), waitingSeconds);
    }

    synchronized void reportTo(Consumer<String> listener) {
        news = listener;
    }

    synchronized void tell(String message) {
        news.accept(message);
    }

    private void route(Frame frame) {
        Peer peer = peers.get(frame.sender());
        if (!frame.version().equals(version)) {
            // The answer carries this version, from which the worker learns of the mismatch and ends.
            greet(link(frame.sender()));
        } else if (peer != null) {
            peer.silentPulses.set(0);
            peer.link.receive(frame).ifPresent(message -> deliver(peer, message));
        } else if (frame.isPulse()) {
            admit(new Peer(frame.sender(), new Decoder(frame.payload()), link(frame.sender())));
        }
    }

    private void admit(Peer peer) {
        greet(peer.link);
        joined++;
        peers.put(peer.id, peer);
        news.accept("Worker " + peer.name + " joined with " + peer.threads
                + (peer.threads == 1 ? " thread." : " threads."));
        present = List.copyOf(peers.values());
    }

    private void deliver(Peer peer, byte[] message) {
        peer.countReceived(message.length);
        Decoder in = new Decoder(message);
        Kind kind = in.constant(Kind.values());
        Mailbox mailbox = mailboxes.get(in.integer());
        if (mailbox != null) {
            mailbox.deliver(new Mailbox.Letter(peer, kind, in));
        }
    }

    private void greet(Link link) {
        link.pulse(new Encoder().longInteger(patience.silence().toMillis()));
    }

    private Link link(String worker) {
        return new Link(
                version, switchboard.ownId(), bytes -> switchboard.sender().accept(worker, bytes));
    }
}
