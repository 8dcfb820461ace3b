package dev.locus.io;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Lets the readers of many jobs read the same files once. What has been read is kept until the heap runs short or a file changes.
 * Any thread may use it.
 */
public final class SharedFiles {
    private final Map<Object, Slot> slots = new ConcurrentHashMap<>();

    private static final class Slot {
        private SoftReference<Object> kept = new SoftReference<>(null);

        synchronized Object get(Supplier<?> read) {
            Object value = kept.get();
            if (value == null) {
                value = read.get();
                kept = new SoftReference<>(value);
            }
            return value;
        }
    }

    /** Starts with nothing read. */
    public SharedFiles() {}

    /** A pipe cannot be told from its next use, so it is never shared. */
    Object once(Collection<Path> files, Object options, Supplier<?> read) {
        List<Object> key = new ArrayList<>(List.of(options));
        try {
            for (Path file : files) {
                BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
                if (!state.isRegularFile()) {
                    return read.get();
                }
                key.addAll(List.of(file, state.size(), state.lastModifiedTime()));
            }
        } catch (IOException wordedByTheReader) {
            return read.get();
        }
        return slots.computeIfAbsent(key, added -> new Slot()).get(read);
    }
}
