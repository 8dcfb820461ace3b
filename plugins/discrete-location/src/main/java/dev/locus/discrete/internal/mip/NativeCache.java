package dev.locus.discrete.internal.mip;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The files of one folder in a jar, unpacked once for all runs. Each is checked against the jar whenever it is asked for, and
 * appears whole or not at all; what a killed run leaves half written, the next one overwrites.
 */
final class NativeCache {
    /** A file lock keeps out other processes only. A literal is one object for all class loaders, and keeps out the rest. */
    private static final Object IN_THIS_PROCESS = "dev.locus.discrete.NativeCache";

    private final ZipFile jar;
    private final Map<String, ZipEntry> entries = new TreeMap<>();
    private final Path folder;

    /** Different contents get different folders under the root. */
    NativeCache(ZipFile jar, String prefix, Path root) throws IOException {
        this.jar = jar;
        jar.stream()
                .filter(entry -> entry.getName().startsWith(prefix) && !entry.isDirectory())
                .forEach(entry ->
                        entries.put(entry.getName().substring(entry.getName().lastIndexOf('/') + 1), entry));
        long digest =
                entries.values().stream().mapToLong(ZipEntry::getCrc).reduce(0, (sum, crc) -> 1_000_003 * sum + crc);
        folder = PrivateFolder.make(root.resolve("native-" + Long.toHexString(digest)));
    }

    /** Returns all files, unpacking those that are missing or damaged. */
    List<Path> files() throws IOException {
        return provide(entries);
    }

    /** Returns one of the files under another name, beside the rest. */
    Path copy(String name, String alias) throws IOException {
        return provide(Map.of(alias, requireNonNull(entries.get(name)))).get(0);
    }

    private List<Path> provide(Map<String, ZipEntry> wanted) throws IOException {
        synchronized (IN_THIS_PROCESS) {
            try (FileChannel lock =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                lock.lock();
                Path partial = folder.resolve("partial");
                Files.deleteIfExists(partial);
                for (Map.Entry<String, ZipEntry> file : wanted.entrySet()) {
                    if (!isIntact(folder.resolve(file.getKey()), file.getValue())) {
                        try (InputStream in = jar.getInputStream(file.getValue())) {
                            Files.copy(in, partial);
                        }
                        Files.move(partial, folder.resolve(file.getKey()), StandardCopyOption.ATOMIC_MOVE);
                    }
                }
            }
        }
        return wanted.keySet().stream().map(folder::resolve).toList();
    }

    private static boolean isIntact(Path file, ZipEntry entry) throws IOException {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            return in.transferTo(OutputStream.nullOutputStream()) == entry.getSize()
                    && in.getChecksum().getValue() == entry.getCrc();
        }
    }
}
