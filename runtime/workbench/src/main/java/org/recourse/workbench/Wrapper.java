package org.recourse.workbench;

import java.io.IOException;
import java.nio.file.Path;
import org.recourse.commands.session.Workbench;

/** Makes a bundle of classes, in which each plugin is a component. */
public interface Wrapper {
    /**
     * Writes the bundle.
     *
     * @param classes a folder, which must hold a plugin, or a jar, whose packages are exported
     */
    void wrap(Path classes, Workbench.Order order) throws IOException;
}
