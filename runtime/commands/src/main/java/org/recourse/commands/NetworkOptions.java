package org.recourse.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.commands.session.Cluster;
import picocli.CommandLine.Option;

/** The options that masters and workers share: what protects a cluster beyond one host. */
final class NetworkOptions {
    @Option(names = "--keys", paramLabel = "FILE", description = "Use mutual TLS, with a file from 'recourse keys'.")
    @Nullable
    Path keys;

    @Option(
            names = "--allow",
            paramLabel = "ADDRESS",
            split = ",",
            description = "The members' hosts or networks (default: loopback only).")
    List<String> allowed = new ArrayList<>();

    @Option(names = "--bus-port", paramLabel = "PORT", description = "The event bus's port (default: any free one).")
    int busPort;

    boolean isGiven() {
        return keys != null || !allowed.isEmpty() || busPort != 0;
    }

    Cluster.Network at(@Nullable String address) {
        return new Cluster.Network(address, busPort, keys, allowed);
    }
}
