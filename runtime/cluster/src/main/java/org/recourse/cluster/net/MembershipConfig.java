package org.recourse.cluster.net;

import com.hazelcast.config.AdvancedNetworkConfig;
import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.ServerSocketEndpointConfig;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.spi.MemberAddressProvider;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Hazelcast's settings, all made here and none read from a file. Its defaults would multicast, probe the metadata
 * addresses of clouds, report to its vendor and listen on every interface.
 */
final class MembershipConfig {
    private static final String A_YEAR = "31536000";

    private MembershipConfig() {}

    static Config of(InetSocketAddress own, @Nullable InetSocketAddress master) {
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
        // The links judge silence themselves, and a worker that is cut off joins anew and is never merged back.
        config.setProperty("hazelcast.max.no.heartbeat.seconds", master == null ? "600" : A_YEAR);
        config.setProperty("hazelcast.merge.first.run.delay.seconds", A_YEAR);
        withoutDiscovery(config.getNetworkConfig().getJoin());
        network(config.getAdvancedNetworkConfig(), own, master);
        WireClasses.restrict(config);
        economize(config);
        return config;
    }

    /** With an endpoint for members alone, there is none for clients or for REST. */
    private static void network(
            AdvancedNetworkConfig network, InetSocketAddress own, @Nullable InetSocketAddress master) {
        network.setEnabled(true)
                .setMemberEndpointConfig(
                        new ServerSocketEndpointConfig().setPort(own.getPort()).setPortAutoIncrement(false));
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
