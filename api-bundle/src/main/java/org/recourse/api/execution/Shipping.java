package org.recourse.api.execution;

import org.osgi.annotation.versioning.ConsumerType;
import org.recourse.api.program.Program;
import org.recourse.api.wire.Decoder;
import org.recourse.api.wire.Encoder;

/** What it takes to run a job in another process: how to rebuild it there, and how its messages are written. */
@ConsumerType
public interface Shipping<D, R> {
    /** Returns the name of the {@link JobFactory} that rebuilds the job. */
    String factory();

    Program program();

    /** Returns a block's first scenario. A block ends where the next one starts, and the last with the program. */
    int startOfBlock(int block);

    /** Returns the scenarios that a worker reads whatever its blocks are, besides the first. */
    default int[] commonScenarios() {
        return new int[0];
    }

    /** Writes what the factory needs beside the program. */
    void writeSetup(Encoder out);

    /** Writes as much of a decision as these blocks need. */
    void writeDecision(D decision, int[] blocks, Encoder out);

    D readDecision(int[] blocks, Decoder in);

    void writeAnswer(R answer, Encoder out);

    R readAnswer(Decoder in);
}
