package org.recourse.commands;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import org.recourse.api.Recourse;

/**
 * Serves pyrecourse over standard input and output, until the input ends. Each message is a line of JSON. A request
 * gets any number of notes, which are what a command would write to standard error, and then one reply. The two ends
 * are always released together, so the messages are no API.
 */
final class PythonServer {
    static final String FLAG = "--serve-python";

    /** Tells a message from whatever else the JVM, a native library or a policy prints. */
    private static final String MARK = "\u001e";

    /** How long a solve has to save its checkpoint once Python has gone. */
    private static final int GRACE_MILLIS = 2000;

    private final PrintWriter out;
    private final PythonCalls calls;
    private volatile Thread running = new Thread(() -> {});

    PythonServer(Recourse recourse, Host host, PrintWriter out) {
        this.out = out;
        calls = new PythonCalls(recourse, host, new PrintWriter(new Notes()));
    }

    int serve() {
        CountDownLatch ended = new CountDownLatch(1);
        Thread listener = new Thread(() -> listen(ended), "recourse-python");
        listener.setDaemon(true);
        listener.start();
        try {
            ended.await();
            running.interrupt();
            running.join(GRACE_MILLIS);
            return ExitCode.SUCCESS;
        } catch (InterruptedException terminated) {
            return ExitCode.LIMIT;
        }
    }

    /** Each request has a thread of its own, so that an interrupt that comes too late cannot reach the next. */
    private void listen(CountDownLatch ended) {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                JsonObject request = JsonParser.parseString(line).getAsJsonObject();
                if (request.has("interrupt")) {
                    running.interrupt();
                } else {
                    running = new Thread(() -> answer(request), "recourse-call");
                    running.setUncaughtExceptionHandler((thread, fault) -> fail(fault));
                    running.start();
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            ended.countDown();
        }
    }

    private void answer(JsonObject request) {
        for (JsonElement unused : request.getAsJsonArray("release")) {
            calls.release(unused.getAsInt());
        }
        send(calls.answer(request));
    }

    private void fail(Throwable fault) {
        int code = calls.explain(fault);
        send(json -> json.put("code", code));
    }

    private void send(Json.Members message) {
        String line = Json.line(message);
        synchronized (out) {
            out.print(MARK + line + "\n");
            out.flush();
        }
    }

    /** Sends what has been written as one note at each flush. */
    private final class Notes extends StringWriter {
        @Override
        public void flush() {
            String text = toString().strip();
            getBuffer().setLength(0);
            if (!text.isEmpty()) {
                send(json -> json.put("note", text));
            }
        }
    }
}
