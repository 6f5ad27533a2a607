package org.recourse.api.plugin;

/**
 * A part that a plugin plays in a solve.
 *
 * @param name the command line's flag without its dashes, and the key in a result's configuration
 * @param kind the service interface of the plugins that can play it
 */
public record Role<T extends Plugin>(String name, Class<T> kind) {}
