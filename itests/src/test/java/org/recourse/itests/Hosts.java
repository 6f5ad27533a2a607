package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * Numbered hosts on one switch, each a network namespace. The switch is a bridge in a namespace of its own, so nothing
 * is added to the machine's own network, and no host has a route to it.
 */
final class Hosts implements AutoCloseable {
    private final String prefix = "recourse-" + UUID.randomUUID().toString().substring(0, 8) + "-";
    private final String hub = prefix + "switch";
    private final List<String> made = new ArrayList<>();

    /** Returns why this machine cannot make such hosts, or nothing. Any other failure is the test's own. */
    static String obstacle() {
        String name = "recourse-" + UUID.randomUUID().toString().substring(0, 8);
        try {
            ip("netns add " + name);
            try {
                ip("-n " + name + " link add name lan type bridge");
                ip("-n " + name + " link add name one type veth peer name other");
                ip("netns exec " + name + " true");
            } finally {
                ip("netns delete " + name);
            }
            return "";
        } catch (IOException failure) {
            return "Network namespaces need Linux, iproute2 and root: " + failure.getMessage();
        }
    }

    Hosts(int... hosts) throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        try {
            add(hub);
            ip("-n " + hub + " link add name lan up type bridge");
            for (int host : hosts) {
                String name = prefix + host;
                add(name);
                ip("-n " + hub + " link add name port" + host + " up type veth peer name eth0 netns " + name);
                ip("-n " + name + " address add " + address(host) + "/24 dev eth0");
                ip("-n " + name + " link set eth0 up");
                ip("-n " + name + " link set lo up");
                connect(host);
            }

        } catch (IOException failure) {
            close();
            throw failure;
        }
    }

    static String address(int host) {
        return "192.0.2." + host;
    }

    /** Returns the words that run a command on a host. */
    List<String> on(int host) {
        return List.of("ip", "netns", "exec", prefix + host);
    }

    /** Drops all of a host's packets without telling either end. */
    void cutOff(int host) throws IOException {
        ip("-n " + hub + " link set port" + host + " nomaster");
    }

    void connect(int host) throws IOException {
        ip("-n " + hub + " link set port" + host + " master lan");
    }

    /** What a host's kernel has counted: the TCP connections that it made and took, and the IPv4 bytes that came. */
    record Traffic(long callsMade, long callsTaken, long bytesReceived) {}

    Traffic traffic(int host) throws IOException {
        String tables = ip("netns exec " + prefix + host + " cat /proc/net/snmp /proc/net/netstat");
        return new Traffic(
                counter(tables, "Tcp:", "ActiveOpens"),
                counter(tables, "Tcp:", "PassiveOpens"),
                counter(tables, "IpExt:", "InOctets"));
    }

    @Override
    public synchronized void close() {
        try {
            while (!made.isEmpty()) {
                ip("netns delete " + made.remove(made.size() - 1));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private synchronized void add(String name) throws IOException {
        ip("netns add " + name);
        made.add(name);
    }

    /** Each table is a line of names and a line of numbers. */
    private static long counter(String tables, String table, String name) {
        List<List<String>> lines = tables.lines()
                .filter(line -> line.startsWith(table))
                .map(line -> List.of(line.split(" ")))
                .toList();
        assertThat(lines.get(0)).contains(name);
        return Long.parseLong(lines.get(1).get(lines.get(0).indexOf(name)));
    }

    private static String ip(String arguments) throws IOException {
        Launch ip = Launch.finish(new ProcessBuilder(("ip " + arguments).split(" ")).start());
        if (ip.exitCode() != 0) {
            throw new IOException("ip " + arguments + ": " + ip.err().strip());
        }
        return ip.out();
    }
}
