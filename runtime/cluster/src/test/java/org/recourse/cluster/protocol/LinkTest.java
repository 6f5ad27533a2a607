package org.recourse.cluster.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

class LinkTest {
    private final List<Frame> wire = new ArrayList<>();
    private final Link sender =
            new Link("1", "master", bytes -> wire.add(Frame.read(bytes, "1").orElseThrow()));
    private final Link receiver = new Link("1", "worker", bytes -> {});

    @Test
    void splitsALargeMessageIntoBoundedFrames() {
        double[] values = new Random(1).doubles(300_000).toArray();
        sender.send(new Encoder().numbers(values));
        assertThat(wire).hasSize(3).allMatch(frame -> frame.payload().length <= Frame.LARGEST_PAYLOAD);
        assertThat(received(wire))
                .singleElement()
                .satisfies(in -> assertThat(in.numbers()).isEqualTo(values));
    }

    @Test
    void takesARepeatedOrLateFrameOnce() {
        sender.send(new Encoder().integer(7));
        sender.pulse(new Encoder());
        sender.send(new Encoder().integer(8));
        List<Frame> repeated = Stream.of(0, 0, 1, 2, 0, 1, 2).map(wire::get).toList();
        assertThat(received(repeated)).map(Decoder::integer).containsExactly(7, 8);
    }

    @Test
    void noticesALostFrame() {
        sender.send(new Encoder().integer(7));
        sender.send(new Encoder().integer(8));
        assertThatThrownBy(() -> receiver.receive(wire.get(1))).hasMessageContaining("lost");
    }

    @Test
    void learnsFromAPulseThatTheLastFrameWasLost() {
        sender.send(new Encoder().integer(7));
        sender.pulse(new Encoder());
        assertThatThrownBy(() -> receiver.receive(wire.get(1))).hasMessageContaining("lost");
    }

    @Test
    void readsOnlyTheSenderOfAnotherVersion() {
        Frame read = Frame.read(new Frame("2", "master", 0, true, new byte[] {1}).toBytes(), "1")
                .orElseThrow();
        assertThat(read.version()).isEqualTo("2");
        assertThat(read.sender()).isEqualTo("master");
        assertThat(receiver.receive(read)).isEmpty();
    }

    @Test
    void refusesLengthsBeyondTheMessageOrTheLimit() {
        byte[] boast = new Encoder().integer(Integer.MAX_VALUE).toBytes();
        assertThatThrownBy(() -> new Decoder(boast).numbers()).hasMessageContaining("malformed");
        assertThat(Frame.read(boast, "1")).isEmpty();
        assertThat(Frame.read(new Frame("1", "a", 0, true, new byte[Frame.LARGEST_PAYLOAD + 1]).toBytes(), "1"))
                .isEmpty();
    }

    @Test
    void sendsAParcelAgainOnlyAfterItWasForgotten() {
        Parcels out = new Parcels();
        Parcels in = new Parcels();
        List<Boolean> travelled = new ArrayList<>();
        for (int content : new int[] {0, 1, 0, 2, 3, 4, 5, 6, 7, 8, 0, 1}) {
            byte[] part = new byte[1000];
            part[0] = (byte) content;
            Encoder message = new Encoder();
            out.write(part, message);
            assertThat(in.read(new Decoder(message.toBytes()))).isEqualTo(part);
            travelled.add(message.size() > part.length);
        }
        assertThat(travelled).startsWith(true, true, false).endsWith(true, false, true);
    }

    private List<Decoder> received(List<Frame> frames) {
        return frames.stream()
                .flatMap(frame -> receiver.receive(frame).stream())
                .map(Decoder::new)
                .toList();
    }
}
