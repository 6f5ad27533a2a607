package org.recourse.policy.execution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.recourse.api.execution.Channels;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Reply;
import org.recourse.api.execution.Rounds;
import org.recourse.api.execution.Work;

/** Rounds in which the master waits for every block. */
final class WholeRounds<D, R> implements Rounds<D, R> {
    private final Channels<D, R> channels;
    private final int blockCount;
    private int timestamp = -1;

    WholeRounds(Channels<D, R> channels, int blockCount) {
        this.channels = channels;
        this.blockCount = blockCount;
    }

    @Override
    public int submit(D decision) {
        channels.publish(new Decision<>(++timestamp, decision));
        for (int block = 0; block < blockCount; block++) {
            channels.assign(new Work(timestamp, block));
        }
        return timestamp;
    }

    @Override
    public List<Reply<R>> await() {
        List<Reply<R>> replies = new ArrayList<>();
        while (replies.size() < blockCount) {
            Optional<Reply<R>> reply = channels.receive();
            if (reply.isEmpty()) {
                return List.of();
            }
            replies.add(reply.get());
        }
        channels.retire(timestamp);
        replies.sort(Comparator.comparingInt(reply -> reply.work().block()));
        return replies;
    }

    @Override
    public void close() {
        channels.close();
    }
}
