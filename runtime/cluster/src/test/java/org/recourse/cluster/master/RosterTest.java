package org.recourse.cluster.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recourse.api.wire.Encoder;
import org.recourse.cluster.protocol.Frame;
import org.recourse.cluster.protocol.Kind;
import org.recourse.cluster.protocol.Link;
import org.recourse.commands.session.Cluster;

class RosterTest {
    private final List<String> expelled = new ArrayList<>();
    private final List<Frame> sent = new ArrayList<>();
    private final Roster roster = new Roster(
            "1",
            new Cluster.Patience(Duration.ofSeconds(2), Duration.ZERO),
            new Roster.Switchboard(
                    "master", (to, bytes) -> sent.add(Frame.read(bytes, "1").orElseThrow()), expelled::add));

    @Test
    void dismissesASilentWorkerAndIgnoresWhatItSendsLater() {
        Link silent = join("1", "silent");
        join("1", "alive");
        for (int pulse = 0; pulse < 6; pulse++) {
            roster.pulse();
            join("1", "alive");
        }
        assertThat(expelled).containsExactly("silent");
        try (Mailbox mailbox = roster.openMailbox()) {
            silent.send(Kind.ANSWERS.message(mailbox.number));
            join("1", "silent");
            assertThat(mailbox.poll()).isEmpty();
        }
        assertThat(roster.present()).map(peer -> peer.name).containsExactly("alive");
        assertThat(roster.census("", 0).lost()).isEqualTo(1);
    }

    @Test
    void answersAnotherVersionWithoutAdmittingIt() {
        join("2", "newer");
        assertThat(roster.present()).isEmpty();
        assertThat(sent).singleElement().matches(Frame::isPulse);
    }

    private Link join(String version, String name) {
        Link link = new Link(version, name, roster::receive);
        link.pulse(new Encoder().text(name).integer(1).flag(false));
        return link;
    }
}
