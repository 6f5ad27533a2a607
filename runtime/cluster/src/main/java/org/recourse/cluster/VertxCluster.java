package org.recourse.cluster;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.lshaped.Master;
import org.recourse.cluster.master.ClusterMaster;
import org.recourse.cluster.net.Endpoint;
import org.recourse.cluster.net.Keys;
import org.recourse.cluster.protocol.Link;
import org.recourse.cluster.worker.Worker;
import org.recourse.commands.session.Cluster;

/** The cluster that the commands start. */
@Component
public final class VertxCluster implements Cluster {
    private final BundleContext context;

    @Activate
    public VertxCluster(BundleContext context) {
        this.context = context;
    }

    @Override
    public Master lead(Network network, Patience patience) {
        return new ClusterMaster(Endpoint.of(network), patience, version(), context);
    }

    @Override
    public void serve(String master, Network network, Workshop workshop, Consumer<String> news) {
        new Worker(master, network, workshop, version(), news).run();
    }

    @Override
    public void createKeys(Path file) {
        Keys.create(file);
    }

    /** The jobs' own messages may change with any release, so members must agree on that too. */
    private String version() {
        return context.getBundle().getVersion() + "/" + Link.PROTOCOL;
    }
}
