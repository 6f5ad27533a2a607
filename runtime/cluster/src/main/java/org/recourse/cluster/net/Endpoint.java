package org.recourse.cluster.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.recourse.api.InputException;
import org.recourse.commands.session.Cluster;

/** Where a member listens. One beyond loopback cannot be made without keys and a list of members. */
public record Endpoint(
        InetSocketAddress address, int busPort, @Nullable Keys keys, AllowList allowed) {
    private static final int LAST_PORT = 65_535;

    public Endpoint {
        if (busPort < 0 || busPort > LAST_PORT) {
            throw new InputException("--bus-port is " + busPort + ". It must be from 0 to " + LAST_PORT + ".");
        }
        requireProtection(address.getAddress(), keys, allowed);
    }

    /** Checks what the user gave. Without an address, it is a free port on loopback. */
    public static Endpoint of(Cluster.Network network) {
        String address = network.address();
        Path keys = network.keys();
        return new Endpoint(
                address == null ? new InetSocketAddress(InetAddress.getLoopbackAddress(), 0) : parse(address),
                network.busPort(),
                keys == null ? null : Keys.read(keys),
                new AllowList(network.allowed()));
    }

    /** Reads {@code HOST:PORT}. An IPv6 address goes in square brackets. */
    public static InetSocketAddress parse(String text) {
        Matcher parts = Pattern.compile("(.+):(\\d{1,5})").matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
            throw new InputException("'" + text + "' is not an address. Write HOST:PORT, as in 127.0.0.1:5701.");
        }
        try {
            return new InetSocketAddress(InetAddress.getByName(parts.group(1)), Integer.parseInt(parts.group(2)));
        } catch (UnknownHostException unknown) {
            throw new InputException("The host '" + parts.group(1) + "' is not known. Check its name.", unknown);
        }
    }

    public static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }

    /** Refuses a master that this member could not safely talk to. */
    public void requireFitFor(InetAddress master) {
        requireProtection(master, keys, allowed);
    }

    public Endpoint at(InetAddress host) {
        return new Endpoint(new InetSocketAddress(host, address.getPort()), busPort, keys, allowed);
    }

    /** Refuses ports that cannot be bound. The flag is the one that gave the address. */
    public void requireFree(String flag) {
        // The first stays bound meanwhile, in case both are the same.
        try (ServerSocket membership = new ServerSocket();
                ServerSocket bus = new ServerSocket()) {
            bind(membership, address, "Give " + flag + " an address of this host, and a free port or 0.");
            bind(bus, new InetSocketAddress(address.getAddress(), busPort), "Give --bus-port a free port, or 0.");
        } catch (IOException failure) {
            throw new InputException("No socket can be opened: " + failure.getMessage() + ".", failure);
        }
    }

    private static void bind(ServerSocket trial, InetSocketAddress address, String remedy) {
        try {
            trial.bind(address);
        } catch (IOException failure) {
            throw new InputException(
                    "Cannot listen on " + text(address) + ": " + failure.getMessage() + ". " + remedy, failure);
        }
    }

    private static void requireProtection(InetAddress host, @Nullable Keys keys, AllowList allowed) {
        String name = host.getHostAddress();
        if (host.isAnyLocalAddress() || host.isMulticastAddress()) {
            throw new InputException(name + " is not the address of one interface. Give the one that members reach.");
        }
        if (!host.isLoopbackAddress() && (keys == null || allowed.entries().isEmpty())) {
            throw new InputException(name + " is not a loopback address, so the cluster needs --keys FILE and --allow"
                    + " ADDRESSES. 'recourse keys FILE' creates the keys.");
        }
        if (!allowed.admits(host)) {
            throw new InputException("--allow leaves out " + name + ". List every member, the master too.");
        }
    }
}
