package org.recourse.engine.highs.adapter;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.function.Consumer;

/**
 * Points C's {@code stdout} stream at the null device while HiGHS runs. HiGHS 1.12 prints a debugging line during some
 * integer searches whatever its options say, which would spoil JSON output. Java writes to the file descriptor, not to
 * this stream, and is not affected. Windows has no such variable to set.
 */
final class MutedOutput {
    private final Pointer variable;
    private final Pointer nowhere;
    private Pointer original;
    private int runs;

    private MutedOutput(Pointer variable, Pointer nowhere) {
        this.variable = variable;
        this.nowhere = nowhere;
        original = variable.getPointer(0);
    }

    /** Returns what runs work with the stream muted, where that can be done. */
    static Consumer<Runnable> runner() {
        if (Platform.isWindows()) {
            return Runnable::run;
        }
        NativeLibrary process = NativeLibrary.getProcess();
        Pointer variable = process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout");
        Pointer nowhere = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
        return nowhere == null ? Runnable::run : new MutedOutput(variable, nowhere)::run;
    }

    private void run(Runnable work) {
        mute();
        try {
            work.run();
        } finally {
            unmute();
        }
    }

    private synchronized void mute() {
        if (runs++ == 0) {
            original = variable.getPointer(0);
            variable.setPointer(0, nowhere);
        }
    }

    private synchronized void unmute() {
        if (--runs == 0) {
            variable.setPointer(0, original);
        }
    }
}
