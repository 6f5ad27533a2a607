package org.recourse.cluster.net;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * How a connection to a membership port begins. Each end sends a random challenge, and then an HMAC of both challenges
 * under the keys. So each learns whether the other has the same keys, and a recorded answer is of no use.
 */
public final class Handshake {
    /** As long as Hazelcast's own greeting, so that a member which starts with that is not left waiting. */
    private static final byte[] GREETING = "RCM".getBytes(StandardCharsets.US_ASCII);

    private static final String ALGORITHM = "HmacSHA256";
    private static final int CHALLENGE_BYTES = 32;
    private static final int ANSWER_MILLISECONDS = 10_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final SecretKeySpec secret;

    /** The other end answered, and cannot be a member. The message says why, as a clause about "it". */
    public static final class Mismatch extends IOException {
        private static final long serialVersionUID = 1;

        Mismatch(String message) {
            super(message);
        }
    }

    /** Members without keys share a secret that everyone knows. */
    public Handshake(@Nullable Keys keys) {
        secret = new SecretKeySpec(keys == null ? GREETING : keys.secret(), ALGORITHM);
    }

    /** Reads no byte beyond the handshake's own. The caller is the end that connected. */
    public void perform(Socket socket, boolean isCaller) throws IOException {
        long deadline = System.nanoTime() + 1_000_000L * ANSWER_MILLISECONDS;
        byte[] own = new byte[CHALLENGE_BYTES];
        RANDOM.nextBytes(own);
        socket.getOutputStream()
                .write(ByteBuffer.allocate(GREETING.length + own.length)
                        .put(GREETING)
                        .put(own)
                        .array());
        if (!Arrays.equals(read(socket, deadline, GREETING.length), GREETING)) {
            throw new Mismatch("it is another version, or another program. Install the same Recourse on every host.");
        }
        byte[] other = read(socket, deadline, CHALLENGE_BYTES);
        byte[] answer = answer(isCaller, own, other);
        socket.getOutputStream().write(answer);
        if (!MessageDigest.isEqual(read(socket, deadline, answer.length), answer(!isCaller, other, own))) {
            throw new Mismatch("the keys differ. Give every member the same --keys file.");
        }
        socket.setSoTimeout(0);
    }

    /** The role is part of it, so that no port's answer passes at another port. */
    private byte[] answer(boolean isCaller, byte[] own, byte[] other) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(secret);
            mac.update((byte) (isCaller ? 1 : 0));
            mac.update(own);
            return mac.doFinal(other);
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException("Every Java has " + ALGORITHM, impossible);
        }
    }

    /** A caller that sends a byte at a time gains no time by that. */
    private static byte[] read(Socket socket, long deadline, int length) throws IOException {
        byte[] bytes = new byte[length];
        for (int have = 0; have < length; ) {
            socket.setSoTimeout((int) Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
            int more = socket.getInputStream().read(bytes, have, length - have);
            if (more < 0) {
                throw new EOFException("The other end hung up.");
            }
            have += more;
        }
        return bytes;
    }
}
