package org.recourse.cluster.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.cluster.Address;
import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.impl.MemberImpl;
import com.hazelcast.config.Config;
import com.hazelcast.core.HazelcastInstanceNotActiveException;
import com.hazelcast.core.MemberLeftException;
import com.hazelcast.internal.cluster.impl.ClusterTopologyChangedException;
import com.hazelcast.internal.serialization.Data;
import com.hazelcast.internal.serialization.SerializationService;
import com.hazelcast.internal.serialization.impl.DefaultSerializationServiceBuilder;
import com.hazelcast.internal.serialization.impl.compact.Schema;
import com.hazelcast.internal.serialization.impl.compact.SchemaService;
import com.hazelcast.nio.ObjectDataInput;
import com.hazelcast.nio.ObjectDataOutput;
import com.hazelcast.nio.serialization.DataSerializable;
import com.hazelcast.spi.exception.RetryableHazelcastException;
import com.hazelcast.version.MemberVersion;
import java.io.IOException;
import java.io.Serializable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Hazelcast's serializers alone, with and without a member's settings. No member is started. */
class WireClassesTest {
    private final SchemaService schemas = new Schemas();
    private final SerializationService open = serializer(new Config());
    private final SerializationService member = serializer(
            MembershipConfig.forMaster(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Duration.ZERO));

    record Plain(int number) {}

    record Serial(int number) implements Serializable {}

    static final class Native implements DataSerializable {
        @Override
        public void writeData(ObjectDataOutput out) {}

        @Override
        public void readData(ObjectDataInput in) {}
    }

    @Test
    void readsTheAnswersThatAskAMemberToTryAgain() {
        Member gone = new MemberImpl.Builder(new Address(InetAddress.getLoopbackAddress(), 1))
                .version(MemberVersion.of(5, 7, 0))
                .build();
        Exception nested = new RetryableHazelcastException("later", new IOException("closed"));
        nested.addSuppressed(new IllegalStateException());
        for (Exception answer : List.of(
                new ClusterTopologyChangedException("Current member list version 3 does not match expected 2"),
                new HazelcastInstanceNotActiveException(),
                new MemberLeftException(gone),
                nested)) {
            assertThat(member.<Exception>toObject(open.toData(answer)))
                    .hasSameClassAs(answer)
                    .hasMessage(answer.getMessage());
        }
    }

    @Test
    void makesNoOtherObjectThatAMessageNames() {
        for (Object object : List.of(new Plain(1), new Serial(1), new Native())) {
            Data message = open.toData(object);
            assertThat(open.<Object>toObject(message)).hasSameClassAs(object);
            assertThatThrownBy(() -> member.toObject(message))
                    .hasStackTraceContaining(object.getClass().getName());
        }
    }

    private SerializationService serializer(Config config) {
        return new DefaultSerializationServiceBuilder()
                .setConfig(config.getSerializationConfig())
                .setClassLoader(config.getClassLoader())
                .setSchemaService(schemas)
                .build();
    }

    private static final class Schemas implements SchemaService {
        private final Map<Long, Schema> known = new HashMap<>();

        @Override
        public @Nullable Schema get(long id) {
            return known.get(id);
        }

        @Override
        public void put(Schema schema) {
            known.put(schema.getSchemaId(), schema);
        }

        @Override
        public void putLocal(Schema schema) {
            put(schema);
        }
    }
}
