package org.recourse.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recourse.commands.deploy.Deployments;
import org.recourse.commands.session.Cluster;

/** The deployed files that a master has sent to its workers. They must not go on with an earlier version. */
final class Shipments {
    private static final long REFUSED = -1;

    final Cluster.Master master;

    private final Deployments deployments;
    private final Map<Path, Long> editions = new LinkedHashMap<>();

    Shipments(Cluster.Master master, Deployments deployments) {
        this.master = master;
        this.deployments = deployments;
    }

    synchronized List<Cluster.Delivery> send(Path file) {
        long edition = deployments.editionOf(file).orElseThrow();
        List<Cluster.Delivery> deliveries = master.deploy(deployments.bundleOf(file));
        editions.put(file, deliveries.stream().anyMatch(Cluster.Delivery::failed) ? REFUSED : edition);
        return deliveries;
    }

    static String lineOf(Cluster.Delivery delivery) {
        return "Worker " + delivery.worker() + ": " + delivery.report();
    }

    /** Sends each file again that has been replaced or refused since. */
    synchronized void renew(Console console) {
        editions.keySet().removeIf(file -> deployments.editionOf(file).isEmpty());
        for (Path file : List.copyOf(editions.keySet())) {
            if (deployments
                    .editionOf(file)
                    .filter(edition -> !edition.equals(editions.get(file)))
                    .isPresent()) {
                for (Cluster.Delivery delivery : send(file)) {
                    if (delivery.failed()) {
                        console.warn(lineOf(delivery) + " It may still run an earlier " + file.getFileName() + ".");
                    } else {
                        console.tell(lineOf(delivery));
                    }
                }
            }
        }
    }
}
