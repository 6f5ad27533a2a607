package org.recourse.launcher;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;

/**
 * One run's private temporary folder. The run holds a lock in it, which the system releases however the run ends, so a
 * later run can tell an abandoned folder. A process id could not: it means nothing in another container.
 */
final class CacheFolder implements AutoCloseable {
    private static final String PREFIX = "recourse-";
    private static final String LOCK = "owner.lock";

    /** A run that is over by then spends nothing on sweeping. */
    private static final int SWEEP_AFTER_MILLISECONDS = 2000;

    private final Path folder;
    private final FileChannel lock;

    private CacheFolder(Path folder) throws IOException {
        this.folder = folder;
        lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            // The mark comes second, so no sweep takes a folder between its making and its locking.
            if (lock.tryLock() != null) {
                lock.write(ByteBuffer.wrap(kernel()));
            }
        } catch (IOException unsupported) {
            // Without locks the folder stays unmarked, and is never swept.
        }
    }

    /** {@code Files.createTempDirectory} would first spend 30 ms on a secure generator. */
    static CacheFolder create() throws IOException {
        Path parent = Path.of(System.getProperty("java.io.tmpdir"));
        Path folder = parent.resolve(PREFIX + ProcessHandle.current().pid() + "-" + System.nanoTime());
        try {
            return new CacheFolder(Files.createDirectory(folder, ownerOnly(parent)));
        } catch (IOException failure) {
            throw new IOException(
                    "no folder can be made in " + parent + ". Set JAVA_OPTS=-Djava.io.tmpdir=FOLDER.", failure);
        }
    }

    Path path() {
        return folder;
    }

    /**
     * Waits a moment, and then removes the folders that this user's killed runs left beside this one. The process must
     * have no other folder, since looking at a lock of its own would release it.
     */
    void sweep() {
        try {
            Thread.sleep(SWEEP_AFTER_MILLISECONDS);
            try (DirectoryStream<Path> others =
                    Files.newDirectoryStream(folder.resolveSibling(""), PREFIX + "[0-9]*")) {
                for (Path other : others) {
                    if (!other.equals(folder) && isAbandoned(other)) {
                        remove(other);
                    }
                }
            }
        } catch (IOException | DirectoryIteratorException | InterruptedException failure) {
            // The next run tries again.
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException failure) {
            // The lock ends with the process.
        }
        remove(folder);
    }

    private boolean isAbandoned(Path other) {
        Path file = other.resolve(LOCK);
        try {
            if (!Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(folder))
                    || !Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
                    || !Arrays.equals(Files.readAllBytes(file), kernel())) {
                return false;
            }
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                return channel.tryLock() != null;
            }
        } catch (IOException unknown) {
            return false;
        }
    }

    /** Names the running Linux kernel, since a file system that several hosts share may keep their locks apart. */
    private static byte[] kernel() {
        try (InputStream id = new FileInputStream("/proc/sys/kernel/random/boot_id")) {
            return id.readNBytes(64);
        } catch (IOException otherSystem) {
            return new byte[] {'\n'};
        }
    }

    private static FileAttribute<?>[] ownerOnly(Path parent) {
        if (!parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return new FileAttribute<?>[0];
        }
        return new FileAttribute<?>[] {
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
        };
    }

    /** The lock goes last, so that a later sweep finishes a removal that was cut short or refused. */
    private static void remove(Path folder) {
        File root = folder.toFile();
        File lock = new File(root, LOCK);
        if (empty(root, lock) && lock.delete()) {
            root.delete();
        }
    }

    /** Deletes all but one file from a folder, follows no link, and returns whether it could. */
    private static boolean empty(File folder, File kept) {
        File[] children = Files.isDirectory(folder.toPath(), LinkOption.NOFOLLOW_LINKS) ? folder.listFiles() : null;
        boolean isEmptied = true;
        for (File child : children == null ? new File[0] : children) {
            isEmptied &= child.equals(kept) || child.delete() || (empty(child, kept) && child.delete());
        }
        return isEmptied;
    }
}
