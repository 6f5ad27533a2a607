package org.recourse.api.engine;

import org.osgi.annotation.versioning.ConsumerType;

/** An engine's saved state, such as a basis. Any solver that the engine loaded with the same program can use it. */
@ConsumerType
public interface WarmStart {}
