package org.recourse.cluster.net;

import com.hazelcast.config.ClassFilter;
import com.hazelcast.config.Config;
import com.hazelcast.config.JavaSerializationFilterConfig;
import java.util.regex.Pattern;

/** The classes that a name in a membership message can stand for. */
final class WireClasses {
    /**
     * Exceptions and their parts. Hazelcast answers "try again" with one, as when two workers join at once. A member
     * that cannot read the answer waits until its call times out.
     */
    private static final Pattern FAILURES = Pattern.compile(String.join(
            "|",
            "(com\\.hazelcast|java\\.(lang|io|net|util))\\.[\\w.$]*(Exception|Error|Throwable)",
            "java\\.lang\\.StackTraceElement|\\[Ljava\\.lang\\.StackTraceElement;",
            "com\\.hazelcast\\.version\\.MemberVersion",
            "java\\.util\\.(ArrayList|Collections\\$EmptyList)"));

    private WireClasses() {}

    static void restrict(Config config) {
        config.setClassLoader(new OwnClassesOnly());
        config.getSerializationConfig().setJavaSerializationFilterConfig(admitting(new Failures()));
        config.getSerializationConfig()
                .getCompactSerializationConfig()
                .setZeroConfigFilter(admitting(new ClassFilter()));
        refuseCode(config);
    }

    /** These are the defaults too, which a later Hazelcast could change. */
    @SuppressWarnings({"deprecation", "removal"})
    private static void refuseCode(Config config) {
        config.getUserCodeDeploymentConfig().setEnabled(false);
        config.getNamespacesConfig().setEnabled(false);
        config.getJetConfig().setEnabled(false).setResourceUploadEnabled(false);
        config.getManagementCenterConfig().setScriptingEnabled(false).setConsoleEnabled(false);
    }

    /** An empty list would admit every class, so each names a class that does not exist. */
    private static JavaSerializationFilterConfig admitting(ClassFilter classes) {
        return new JavaSerializationFilterConfig()
                .setDefaultsDisabled(true)
                .setWhitelist(classes.addClasses("nothing"));
    }

    private static final class Failures extends ClassFilter {
        @Override
        public boolean isListed(String name) {
            return FAILURES.matcher(name).matches();
        }
    }

    /** No filter covers Hazelcast's own format, which calls the constructor of any class that a message names. */
    private static final class OwnClassesOnly extends ClassLoader {
        OwnClassesOnly() {
            super(WireClasses.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            // This runs none of the class's code. Hazelcast looks for optional libraries, and expects them to be
            // missing.
            Class<?> found = super.loadClass(name, resolve);
            if (name.startsWith("com.hazelcast.")
                    || name.startsWith("io.vertx.spi.cluster.hazelcast.")
                    || FAILURES.matcher(name).matches()) {
                return found;
            }
            // After a ClassNotFoundException, Hazelcast would ask another loader.
            throw new NoClassDefFoundError(name + " is no part of the membership.");
        }
    }
}
