package org.recourse.model.smps;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files of a problem. A plain MPS file has no time and no stoch file; any other problem has both. */
record FileSet(Path core, @Nullable Path time, @Nullable Path stoch) {}
