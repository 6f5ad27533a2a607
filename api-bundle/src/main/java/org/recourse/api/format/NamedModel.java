package org.recourse.api.format;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.plugin.Options;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.api.program.Problem;

/** A model written in Java and published as a plugin. Its name then serves wherever a model's file does. */
@ConsumerType
public interface NamedModel extends Plugin {
    Role<NamedModel> ROLE = new Role<>("model", NamedModel.class);

    /** Builds the problem. The options hold the values that the user gave as parameters. */
    Problem create(Options options);
}
