package org.recourse.cluster.net;

import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.config.SocketInterceptorConfig;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.spi.MemberAddressProvider;
import com.hazelcast.spi.impl.executionservice.ExecutionService;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Hazelcast's settings, all made here and none read from a file. Its defaults would multicast, probe the metadata
 * addresses of clouds, report to its vendor and listen on every interface.
 */
final class MembershipConfig {
    private static final String A_YEAR = "31536000";
    private static final int CONNECT_SECONDS = 10;
    private static final int MOST_HANDSHAKES = 1024;

    /** Six of Hazelcast's heartbeats. */
    private static final int GRACE_SECONDS = 30;

    private MembershipConfig() {}

    /**
     * The links judge silence, and Hazelcast only follows. That removes a member which fell silent before it had a
     * link, and for which every newcomer would wait.
     */
    static Config forMaster(InetSocketAddress own, Duration silence) {
        return of(own, null)
                .setProperty("hazelcast.max.no.heartbeat.seconds", String.valueOf(silence.toSeconds() + GRACE_SECONDS));
    }

    static Config forWorker(InetSocketAddress own, InetSocketAddress master) {
        return of(own, master).setProperty("hazelcast.max.no.heartbeat.seconds", A_YEAR);
    }

    private static Config of(InetSocketAddress own, @Nullable InetSocketAddress master) {
        Config config = new Config().setClusterName("recourse");
        // Only the master holds the table of addresses, so no look-up ever waits for a lost worker.
        config.setLiteMember(master != null);
        config.setProperty("hazelcast.phone.home.enabled", "false");
        config.setProperty("hazelcast.socket.bind.any", "false");
        config.setProperty("hazelcast.shutdownhook.enabled", "false");
        config.setProperty("hazelcast.wait.seconds.before.join", "0");
        config.setProperty("hazelcast.max.join.seconds", "20");
        // A worker whose joining stalls does better to begin again than to wait for the usual minute.
        config.setProperty("hazelcast.operation.call.timeout.millis", "10000");
        // A worker that is cut off joins anew, and is never merged back.
        config.setProperty("hazelcast.merge.first.run.delay.seconds", A_YEAR);
        withoutDiscovery(config.getNetworkConfig().getJoin());
        network(config.getAdvancedNetworkConfig(), own, master);
        // A handshake holds a thread. With the usual 16, workers that all call each other would have none to answer.
        config.getExecutorConfig(ExecutionService.IO_EXECUTOR).setPoolSize(MOST_HANDSHAKES);
        WireClasses.restrict(config);
        economize(config);
        return config;
    }

    /** With an endpoint for members alone, there is none for clients or for REST. */
    private static void network(
            AdvancedNetworkConfig network, InetSocketAddress own, @Nullable InetSocketAddress master) {
        ServerSocketEndpointConfig members = new ServerSocketEndpointConfig();
        members.setPort(own.getPort()).setPortAutoIncrement(false);
        members.setSocketConnectTimeoutSeconds(CONNECT_SECONDS);
        members.setSocketInterceptorConfig(new SocketInterceptorConfig().setEnabled(true));
        network.setEnabled(true).setMemberEndpointConfig(members);
        network.getMemberAddressProviderConfig().setEnabled(true).setImplementation(new OneAddress(own));
        // With nobody to ask, the master founds the cluster at once. A worker never founds one.
        withoutDiscovery(network.getJoin())
                .getTcpIpConfig()
                .setEnabled(true)
                .setRequiredMember(master == null ? null : Endpoint.text(master));
    }

    private static JoinConfig withoutDiscovery(JoinConfig join) {
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        return join;
    }

    /** Hazelcast stores a few addresses here, and the cores belong to the subproblems. */
    private static void economize(Config config) {
        config.getMetricsConfig().setEnabled(false);
        config.setProperty("hazelcast.logging.type", Bus.IS_TRACED ? "jdk" : "none");
        config.setProperty("hazelcast.health.monitoring.level", "OFF");
        config.setProperty("hazelcast.slow.operation.detector.enabled", "false");
        config.setProperty("hazelcast.partition.count", "1");
        config.setProperty("hazelcast.operation.thread.count", "1");
        config.setProperty("hazelcast.operation.generic.thread.count", "2");
        config.setProperty("hazelcast.io.thread.count", "1");
        config.setProperty("hazelcast.event.thread.count", "2");
    }

    private record OneAddress(InetSocketAddress address) implements MemberAddressProvider {
        @Override
        public InetSocketAddress getBindAddress() {
            return address;
        }

        @Override
        public InetSocketAddress getBindAddress(EndpointQualifier qualifier) {
            return address;
        }

        @Override
        public InetSocketAddress getPublicAddress() {
            return address;
        }

        @Override
        public InetSocketAddress getPublicAddress(EndpointQualifier qualifier) {
            return address;
        }
    }
}
