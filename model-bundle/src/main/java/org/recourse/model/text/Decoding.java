package org.recourse.model.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** Undoes gzip, byte-order marks and UTF-16, each recognized by a stream's first bytes and never by a name. */
final class Decoding {
    private static final int CHUNK = 1 << 16;
    private static final int SIGNATURE = 4;

    private Decoding() {}

    /** Returns the text of a stream, in an encoding that agrees with ASCII. */
    static InputStream of(InputStream raw) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(raw, SIGNATURE);
        byte[] head = peek(stream);
        if (startsWith(head, 0x1f, 0x8b)) {
            stream = new PushbackInputStream(new GZIPInputStream(stream, CHUNK), SIGNATURE);
            head = peek(stream);
        }
        if (startsWith(head, 0xef, 0xbb, 0xbf)) {
            stream.skipNBytes(3);
        } else if (startsWith(head, 0xff, 0xfe) || startsWith(head, 0xfe, 0xff)) {
            return new Utf8Stream(stream, StandardCharsets.UTF_16);
        } else if (head.length == SIGNATURE && head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
            return new Utf8Stream(stream, StandardCharsets.UTF_16LE);
        } else if (head.length == SIGNATURE && head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0) {
            return new Utf8Stream(stream, StandardCharsets.UTF_16BE);
        }
        return stream;
    }

    /** Returns a line as UTF-8. One that is not valid UTF-8 already is taken to be Windows-1252. */
    static byte[] toUtf8(byte[] line) {
        String text = new String(line, StandardCharsets.UTF_8);
        if (!Arrays.equals(text.getBytes(StandardCharsets.UTF_8), line)) {
            text = new String(line, Charset.forName("windows-1252"));
        }
        // Text that is copied from a web page has no-break spaces between its words.
        return text.replace('\u00a0', ' ').getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] peek(PushbackInputStream stream) throws IOException {
        byte[] head = stream.readNBytes(SIGNATURE);
        stream.unread(head);
        return head;
    }

    private static boolean startsWith(byte[] head, int... signature) {
        for (int at = 0; at < signature.length; at++) {
            if (at == head.length || Byte.toUnsignedInt(head[at]) != signature[at]) {
                return false;
            }
        }
        return true;
    }

    /** Text of another encoding, as UTF-8. */
    private static final class Utf8Stream extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[CHUNK + 1];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Utf8Stream(InputStream source, Charset encoding) {
            reader = new InputStreamReader(source, encoding);
        }

        @Override
        public int read() throws IOException {
            return refill() ? Byte.toUnsignedInt(pending.get()) : -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!refill()) {
                return -1;
            }
            int count = Math.min(length, pending.remaining());
            pending.get(into, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }

        private boolean refill() throws IOException {
            if (pending.hasRemaining()) {
                return true;
            }
            int count = reader.read(characters, 0, CHUNK);
            if (count < 0) {
                return false;
            }
            if (Character.isHighSurrogate(characters[count - 1])) {
                count += Math.max(0, reader.read(characters, count, 1));
            }
            pending = ByteBuffer.wrap(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
            return true;
        }
    }
}
