package org.recourse.cluster.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.recourse.commands.session.Cluster;

/** Nothing here binds or connects beyond loopback. Other addresses are only ever compared or refused. */
@Timeout(120)
class ProtectionTest {
    private static final String OTHER_HOST = "192.0.2.1";
    private static final BlockingQueue<String> RECEIVED = new LinkedBlockingQueue<>();
    private static final List<String> REFUSALS = new CopyOnWriteArrayList<>();
    private static final String HAZELCASTS_GREETING = "HZC";

    private static Path keys;
    private static Path otherKeys;
    private static int busPort;
    private static Bus master;

    @BeforeAll
    static void startMaster(@TempDir Path folder) throws IOException {
        // The members use keys that the release wrote, so that those are known to work. They protect nothing else.
        keys = Path.of("src/test/resources/release-test-keys.p12");
        otherKeys = folder.resolve("other.p12");
        Keys.create(otherKeys);
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            busPort = free.getLocalPort();
        }
        master = Bus.found(
                Endpoint.of(new Cluster.Network(null, busPort, keys, List.of("127.0.0.1"))), Duration.ofSeconds(60));
        master.onRefusal(REFUSALS::add);
        master.listen("master", bytes -> RECEIVED.add(new String(bytes, StandardCharsets.UTF_8)));
    }

    @AfterAll
    static void stopMaster() {
        master.close();
    }

    @Test
    void needsKeysAndAListBeyondLoopback() {
        assertThatThrownBy(() -> endpoint(OTHER_HOST, null, OTHER_HOST)).hasMessageContaining("needs --keys");
        assertThatThrownBy(() -> endpoint(OTHER_HOST, keys)).hasMessageContaining("--allow");
        assertThatThrownBy(() -> endpoint(OTHER_HOST, keys, "192.0.2.128/25")).hasMessageContaining("leaves out");
        assertThatThrownBy(() -> endpoint("0.0.0.0", keys, "0.0.0.0/0")).hasMessageContaining("one interface");
        assertThatThrownBy(() -> endpoint("127.0.0.1", null).requireFitFor(InetAddress.getByName(OTHER_HOST)))
                .hasMessageContaining("needs --keys");
        assertThat(endpoint(OTHER_HOST, keys, "192.0.2.0/24").address().getPort())
                .isEqualTo(5701);
    }

    @Test
    void keepsKeysPrivateAndNeverReplacesThem() throws IOException {
        assertThatThrownBy(() -> Keys.create(otherKeys)).hasMessageContaining("exists");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(otherKeys)))
                .isEqualTo("rw-------");
    }

    /** The outsiders are let into the membership here, to show that the bus protects itself. */
    @Test
    void carriesMessagesOnlyBetweenMembersWithTheKeys() throws InterruptedException {
        BlockingQueue<byte[]> leaked = new LinkedBlockingQueue<>();
        BlockingQueue<byte[]> delivered = new LinkedBlockingQueue<>();
        try (Bus stranger = join(otherKeys);
                Bus plain = join(null)) {
            for (Bus outsider : List.of(stranger, plain)) {
                outsider.listen(outsider.id(), leaked::add);
                outsider.send("master", bytes("a false cut"));
                master.send(outsider.id(), bytes("the model"));
            }
            // A member that joins and talks after them shows that the bus works, and gives their messages time.
            try (Bus member = join(keys)) {
                member.listen(member.id(), delivered::add);
                stranger.send(member.id(), bytes("a false bundle"));
                member.send("master", bytes("a cut"));
                assertThat(RECEIVED.take()).isEqualTo("a cut");
                master.send(member.id(), bytes("the model"));
                assertThat(delivered.take()).isEqualTo(bytes("the model"));
                assertThat(leaked.poll(500, TimeUnit.MILLISECONDS)).isNull();
            }
        }
        assertThat(RECEIVED).isEmpty();
        assertThat(delivered).isEmpty();
    }

    /** The stranger above already refuses the master's certificate, so here is one that trusts it. */
    @Test
    void demandsTheCertificateOfWhoeverConnects() throws IOException, GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store(keys));
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(store(otherKeys), Keys.PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trust.getTrustManagers(), null);
        try (SSLSocket socket = (SSLSocket)
                context.getSocketFactory().createSocket(master.address().getAddress(), busPort)) {
            socket.setSoTimeout(30_000);
            assertThatThrownBy(() -> {
                        socket.startHandshake();
                        socket.getInputStream().read();
                    })
                    .isInstanceOf(IOException.class)
                    .isNotInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void closesAMembershipConnectionFromAnUnlistedAddress() throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "other systems have one loopback address");
        assertThatThrownBy(() -> {
                    try (Socket socket = call("127.0.0.2")) {
                        assertThat(socket.getInputStream().read()).isNegative();
                    }
                })
                .isInstanceOf(SocketException.class);
        assertThat(REFUSALS).anyMatch(warning -> warning.contains("127.0.0.2 is refused: --allow"));
    }

    @Test
    void letsOnlyCallersWithTheKeysReachHazelcast() throws IOException {
        try (Socket member = call("127.0.0.1")) {
            new Handshake(Keys.read(keys)).perform(member, true);
            member.getOutputStream().write(bytes(HAZELCASTS_GREETING));
            assertThat(member.getInputStream().readNBytes(3)).isEqualTo(bytes(HAZELCASTS_GREETING));
        }
        assertRefused(new Handshake(Keys.read(otherKeys)), true);
        assertRefused(new Handshake(null), true);
        // This is the answer that anyone can get from another member's port.
        assertRefused(new Handshake(Keys.read(keys)), false);
        assertThat(REFUSALS)
                .filteredOn(warning -> warning.contains("127.0.0.1 is refused: the keys differ"))
                .hasSize(1);
    }

    @Test
    void keepsNothingOfTheCallsThatItRefuses() throws IOException {
        for (int call = 0; call < 50; call++) {
            assertRefused(new Handshake(null), true);
        }
        assertThat(master.membership.pendingChannels()).isLessThan(10);
    }

    @Test
    void namesACallerThatSkipsTheHandshakeAsAnotherVersion() throws IOException {
        try (Socket earlier = call("127.0.0.1")) {
            earlier.getOutputStream().write(bytes(HAZELCASTS_GREETING));
            assertHungUp(earlier);
        }
        assertThat(REFUSALS).anyMatch(warning -> warning.contains("another version"));
    }

    /** If a caller had to wait for a thread, the first one's time would be over before the last was greeted. */
    @Test
    void shakesHandsWithManyCallersAtOnce() throws IOException {
        List<Socket> callers = new ArrayList<>();
        try {
            while (callers.size() < 40) {
                callers.add(call("127.0.0.1"));
            }
            for (Socket caller : List.of(callers.get(39), callers.get(0))) {
                new Handshake(Keys.read(keys)).perform(caller, true);
                caller.getOutputStream().write(bytes(HAZELCASTS_GREETING));
                assertThat(caller.getInputStream().readNBytes(3)).isEqualTo(bytes(HAZELCASTS_GREETING));
            }
        } finally {
            for (Socket caller : callers) {
                caller.close();
            }
        }
    }

    private static void assertRefused(Handshake handshake, boolean isCaller) throws IOException {
        try (Socket socket = call("127.0.0.1")) {
            assertThatThrownBy(() -> handshake.perform(socket, isCaller)).hasMessageContaining("keys differ");
            assertHungUp(socket);
        }
    }

    /** Hazelcast hangs up with a reset. */
    private static void assertHungUp(Socket socket) {
        assertThatThrownBy(() -> socket.getInputStream().readAllBytes()).isInstanceOf(SocketException.class);
    }

    private static Socket call(String from) throws IOException {
        Socket socket =
                new Socket(master.address().getAddress(), master.address().getPort(), InetAddress.getByName(from), 0);
        socket.setSoTimeout(30_000);
        return socket;
    }

    private static Endpoint endpoint(String host, @Nullable Path file, String... allowed) {
        return Endpoint.of(new Cluster.Network(host + ":5701", 0, file, List.of(allowed)));
    }

    private static Bus join(@Nullable Path file) {
        Endpoint own = Endpoint.of(new Cluster.Network(null, 0, file, List.of()));
        return Bus.start(
                own,
                new Gate(endpoint("127.0.0.1", keys)),
                () -> MembershipConfig.forWorker(own.address(), master.address()));
    }

    private static KeyStore store(Path file) throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(file.toFile(), Keys.PASSWORD.toCharArray());
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
