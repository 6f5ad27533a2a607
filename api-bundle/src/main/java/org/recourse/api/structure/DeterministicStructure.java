package org.recourse.api.structure;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.osgi.annotation.versioning.ProviderType;
import org.recourse.api.InputException;
import org.recourse.api.program.Program;

/** Lays out a program of any number of stages as one linear program. */
@ProviderType
public interface DeterministicStructure extends Structure {
    /**
     * Builds the extensive form, in the program's sense and with its integer columns.
     *
     * @throws InputException if it would be too large to hold
     */
    ExtensiveForm build(Program program);

    /** Builds the extensive form as {@link #build(Program)} does, or nothing if told to stop first. */
    default Optional<ExtensiveForm> build(Program program, BooleanSupplier stop) {
        return Optional.of(build(program));
    }
}
