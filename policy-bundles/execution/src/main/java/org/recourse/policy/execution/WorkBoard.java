package org.recourse.policy.execution;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Work;

/** The work and the answers that wait between threads. Work on a block that is being evaluated is passed over. */
final class WorkBoard<R> {
    private final Deque<Work> work = new ArrayDeque<>();
    private final Deque<Reply<R>> replies = new ArrayDeque<>();
    private final BitSet busy = new BitSet();

    synchronized void post(Work piece) {
        work.add(piece);
        notifyAll();
    }

    /** Takes the oldest work whose block is free. */
    synchronized Optional<Work> claim() {
        return claimExcept(-1);
    }

    private Optional<Work> claimExcept(int block) {
        for (Iterator<Work> pieces = work.iterator(); pieces.hasNext(); ) {
            Work piece = pieces.next();
            if (!busy.get(piece.block()) && piece.block() != block) {
                pieces.remove();
                busy.set(piece.block());
                return Optional.of(piece);
            }
        }
        return Optional.empty();
    }

    /** Waits for work. If more is waiting on the block just done, a slow worker must not hold that up for good. */
    synchronized Work awaitWork(int lastBlock) throws InterruptedException {
        int avoided = work.stream().anyMatch(waiting -> waiting.block() == lastBlock) ? lastBlock : -1;
        Optional<Work> piece = claimExcept(avoided);
        while (piece.isEmpty()) {
            wait();
            piece = claimExcept(avoided);
        }
        return piece.get();
    }

    synchronized void finish(Work piece, Optional<R> answer) {
        busy.clear(piece.block());
        answer.ifPresent(value -> replies.add(new Reply<>(piece, value)));
        notifyAll();
    }

    synchronized Optional<Reply<R>> takeReply() {
        return Optional.ofNullable(replies.poll());
    }

    /** Waits until some work is finished or posted, or a short while has passed. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops, since it also has to watch for a stop.
    synchronized void awaitReply(long milliseconds) throws InterruptedException {
        if (replies.isEmpty() && work.stream().allMatch(piece -> busy.get(piece.block()))) {
            wait(milliseconds);
        }
    }
}
