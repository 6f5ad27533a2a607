package org.recourse.itests;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.recourse.api.Recourse;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Registry;

/** Plugins that a test makes up, to see what the framework does with their faults. */
final class Fakes {
    private Fakes() {}

    /** Returns the entry point with further plugins, which come before any of the same name. */
    static Recourse with(Plugin... plugins) {
        return Recourse.using(new Registry() {
            @Override
            public <T extends Plugin> List<T> all(Class<T> kind) {
                Stream<T> own = Stream.of(plugins).filter(kind::isInstance).map(kind::cast);
                return Stream.concat(own, Workspace.RECOURSE.registry().all(kind).stream())
                        .toList();
            }
        });
    }

    /** Returns a plugin named {@code fake}, whose methods answer by name from their arguments. */
    static <T extends Plugin> T of(Class<T> kind, Map<String, Function<Object[], Object>> methods) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (methods.containsKey(method.getName())) {
                return methods.get(method.getName()).apply(arguments);
            }
            return method.isDefault() ? InvocationHandler.invokeDefault(proxy, method, arguments) : "fake";
        };
        return kind.cast(Proxy.newProxyInstance(Fakes.class.getClassLoader(), new Class<?>[] {kind}, handler));
    }
}
