package org.recourse.cluster.net;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.recourse.api.InputException;

/** The hosts and networks that members may come from. An empty list admits loopback only. */
public final class AllowList {
    private final List<String> entries;
    private final List<Predicate<InetAddress>> rules = new ArrayList<>();

    /** Takes host names, addresses, and networks such as {@code 10.1.0.0/16}. */
    public AllowList(List<String> entries) {
        this.entries = List.copyOf(entries);
        for (String entry : entries) {
            String[] parts = entry.strip().split("/", 2);
            try {
                if (parts[0].isEmpty()) {
                    throw new UnknownHostException(entry);
                }
                for (InetAddress host : InetAddress.getAllByName(parts[0])) {
                    rules.add(parts.length == 1 ? host::equals : network(host, Integer.parseInt(parts[1])));
                }
            } catch (UnknownHostException | IllegalArgumentException fault) {
                throw new InputException(
                        "--allow has '" + entry + "', which is neither a known host nor a network such as 10.1.0.0/16.",
                        fault);
            }
        }
    }

    public List<String> entries() {
        return entries;
    }

    public boolean admits(InetAddress host) {
        return rules.isEmpty() ? host.isLoopbackAddress() : rules.stream().anyMatch(rule -> rule.test(host));
    }

    private static Predicate<InetAddress> network(InetAddress base, int prefix) {
        IpSubnetFilterRule rule = new IpSubnetFilterRule(base, prefix, IpFilterRuleType.ACCEPT);
        return host -> (host instanceof Inet4Address) == (base instanceof Inet4Address)
                && rule.matches(new InetSocketAddress(host, 0));
    }
}
