package org.recourse.policy.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recourse.api.execution.Channels;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.execution.Transport;
import org.recourse.api.execution.Work;
import org.recourse.api.solver.SolveContext;

/**
 * Rounds in which the master moves on once a share of its latest decision is answered and few enough decisions are
 * open. With one open decision at most, it waits for every block.
 */
final class PacedRounds<D, R> implements Rounds<D, R> {
    private final Channels<D, R> channels;
    private final int blockCount;
    private final double share;
    private final int active;
    private final Map<Integer, Integer> unanswered = new HashMap<>();
    private int latest = -1;

    PacedRounds(Channels<D, R> channels, int blockCount, double share, int active) {
        this.channels = channels;
        this.blockCount = blockCount;
        this.share = share;
        this.active = active;
    }

    /** Starts a job on the solve's transport and threads. */
    static <D, R> Rounds<D, R> open(Job<D, R> job, double share, int active, SolveContext context) {
        Transport transport = context.select(Transport.ROLE, "threads").plugin();
        return new PacedRounds<>(
                transport.open(job, context.settings().threads(), context), job.blockCount(), share, active);
    }

    @Override
    public int submit(D decision) {
        channels.publish(new Decision<>(++latest, decision));
        unanswered.put(latest, blockCount);
        for (int block = 0; block < blockCount; block++) {
            channels.assign(new Work(latest, block));
        }
        return latest;
    }

    @Override
    public List<Reply<R>> await() {
        List<Reply<R>> replies = new ArrayList<>();
        while (!unanswered.isEmpty() && (replies.isEmpty() || !mayMoveOn())) {
            Optional<Reply<R>> reply = channels.receive();
            if (reply.isEmpty()) {
                break;
            }
            replies.add(reply.get());
            int timestamp = reply.get().work().timestamp();
            if (unanswered.merge(timestamp, -1, Integer::sum) == 0) {
                unanswered.remove(timestamp);
                channels.retire(timestamp);
            }
        }
        replies.sort(Comparator.comparingLong(
                reply -> ((long) reply.work().timestamp() << 32) + reply.work().block()));
        return replies;
    }

    @Override
    public void close() {
        channels.close();
    }

    private boolean mayMoveOn() {
        return unanswered.size() < active && blockCount - unanswered.getOrDefault(latest, 0) >= share * blockCount;
    }
}
