package org.recourse.cluster.net;

import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipAdapter;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.config.Config;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.instance.EndpointQualifier;
import com.hazelcast.instance.impl.DefaultNodeContext;
import com.hazelcast.instance.impl.DefaultNodeExtension;
import com.hazelcast.instance.impl.HazelcastInstanceFactory;
import com.hazelcast.instance.impl.HazelcastInstanceProxy;
import com.hazelcast.instance.impl.Node;
import com.hazelcast.instance.impl.NodeExtension;
import com.hazelcast.internal.cluster.impl.ClusterServiceImpl;
import com.hazelcast.internal.networking.Channel;
import com.hazelcast.nio.MemberSocketInterceptor;
import io.vertx.core.spi.cluster.ClusterManager;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.lang.reflect.Field;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** The cluster manager, which tells the event bus who is there. It carries no model data and no code. */
final class Membership implements AutoCloseable {
    /** The attribute by which Vert.x knows a member. */
    private static final String ID = "__vertx.nodeId";

    private final String id = UUID.randomUUID().toString();
    private final HazelcastInstance hazelcast;

    Membership(Config config, Gate gate) {
        config.getMemberAttributeConfig().setAttribute(ID, id);
        hazelcast = HazelcastInstanceFactory.newHazelcastInstance(config, id, new DefaultNodeContext() {
            @Override
            public NodeExtension createNodeExtension(Node node) {
                return new DefaultNodeExtension(node) {
                    @Override
                    public MemberSocketInterceptor getSocketInterceptor(EndpointQualifier qualifier) {
                        // Hazelcast would keep the channel of every call that is refused.
                        pendingChannels(node).removeIf(Channel::isClosed);
                        return gate;
                    }
                };
            }
        });
    }

    /** Returns the channels that Hazelcast has accepted, and not yet made connections of. */
    private static Set<Channel> pendingChannels(Node node) {
        Object manager = node.getServer().getConnectionManager(EndpointQualifier.MEMBER);
        try {
            Field field = manager.getClass().getSuperclass().getDeclaredField("acceptedChannels");
            field.setAccessible(true);
            @SuppressWarnings("unchecked")
            Set<Channel> channels = (Set<Channel>) field.get(manager);
            return channels;
        } catch (ReflectiveOperationException otherVersion) {
            throw new LinkageError("Hazelcast keeps its channels elsewhere.", otherVersion);
        }
    }

    int pendingChannels() {
        return pendingChannels(((HazelcastInstanceProxy) hazelcast).getOriginal().node)
                .size();
    }

    String id() {
        return id;
    }

    InetSocketAddress address() {
        return hazelcast.getCluster().getLocalMember().getSocketAddress(EndpointQualifier.MEMBER);
    }

    ClusterManager manager() {
        return new HazelcastClusterManager(hazelcast);
    }

    void onDeparture(Consumer<String> listener) {
        hazelcast.getCluster().addMembershipListener(new MembershipAdapter() {
            @Override
            public void memberRemoved(MembershipEvent event) {
                listener.accept(String.valueOf(event.getMember().getAttribute(ID)));
            }
        });
    }

    boolean hasMaster() {
        return hazelcast.getLifecycleService().isRunning()
                && hazelcast.getCluster().getMembers().stream().anyMatch(member -> !member.isLiteMember());
    }

    /** Removes a member now. While a frozen one is listed, a newcomer would wait for it. */
    void expel(String other) {
        for (Member member : hazelcast.getCluster().getMembers()) {
            if (other.equals(member.getAttribute(ID))) {
                ((ClusterServiceImpl) hazelcast.getCluster()).suspectMember(member, "dismissed", true);
            }
        }
    }

    @Override
    public void close() {
        hazelcast.getLifecycleService().terminate();
    }
}
