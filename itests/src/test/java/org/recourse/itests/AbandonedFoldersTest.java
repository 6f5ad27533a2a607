package org.recourse.itests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run removes from the temporary folder, and what it must leave there. */
class AbandonedFoldersTest {
    private static final String LOCK = "owner.lock";

    @TempDir
    Path temporary;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void endEveryProcess() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void removesTheFoldersOfKilledRunsAndNoOthers(@TempDir Path elsewhere) throws IOException, InterruptedException {
        // From another container, a living run's id looks dead, and a dead one's may look alive.
        Path living = Files.move(folderOf(shell()), temporary.resolve("recourse-999999999-1"));
        Process victim = shell();
        Path killed = folderOf(victim);
        byte[] mark = Files.readAllBytes(killed.resolve(LOCK));
        Files.write(elsewhere.resolve(LOCK), mark);
        Files.createSymbolicLink(killed.resolve("link"), elsewhere);
        Path link = Files.createSymbolicLink(temporary.resolve("recourse-2-2"), elsewhere);
        Path unlocked = Files.createDirectory(temporary.resolve("recourse-3-3"));
        Path starting = lockedFolder("recourse-4-4", new byte[0]);
        Path otherHosts = lockedFolder("recourse-5-5", new byte[] {'x'});
        victim.destroyForcibly().onExit().join();
        Path dead = lockedFolder("recourse-" + ProcessHandle.current().pid() + "-1", mark);

        Process sweeper = shell();
        ClusterProcess.await(() -> "the sweep", () -> !Files.exists(killed) && !Files.exists(dead));
        sweeper.getOutputStream().close();

        assertThat(sweeper.waitFor()).isZero();
        assertThat(folders("recourse-")).containsExactlyInAnyOrder(living, link, unlocked, starting, otherHosts);
        assertThat(living.resolve(LOCK)).exists();
        assertThat(elsewhere.resolve(LOCK)).exists();
    }

    /** Returns a shell that has started, and waits for its next line. */
    private Process shell() throws IOException {
        ProcessBuilder builder = Launch.command("shell").redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        Process shell = builder.start();
        started.add(shell);
        shell.outputWriter().append("echo ready\n").flush();
        assertThat(shell.inputReader().readLine()).isEqualTo("ready");
        return shell;
    }

    private Path folderOf(Process process) throws IOException {
        return folders("recourse-" + process.pid() + "-").get(0);
    }

    private Path lockedFolder(String name, byte[] mark) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve(name));
        Files.write(folder.resolve(LOCK), mark);
        return folder;
    }

    private List<Path> folders(String prefix) throws IOException {
        try (Stream<Path> all = Files.list(temporary)) {
            return all.filter(path -> path.getFileName().toString().startsWith(prefix))
                    .toList();
        }
    }
}
