package dev.locus.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.locus.io.internal.text.Faults;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** A file that is written whole or not at all, and never over an input. A name that ends in .gz is compressed. */
public final class OutputFile {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    private final Path path;

    /** What goes into a file. */
    public interface Content {
        /** Writes it. */
        void writeTo(Writer out) throws IOException;
    }

    /** Checks, before any work is done, that the file can be written and is none of the others that the job uses. */
    public OutputFile(Path path, List<Path> others) {
        this.path = path;
        try {
            for (Path named : others) {
                // Standard input may have been redirected from the very file.
                Path other =
                        named.toString().equals("-") && Files.isRegularFile(STANDARD_INPUT) ? STANDARD_INPUT : named;
                boolean same = (Files.exists(path) && Files.exists(other))
                        ? Files.isSameFile(path, other)
                        : path.toAbsolutePath()
                                .normalize()
                                .equals(other.toAbsolutePath().normalize());
                if (!same && isPartOf(other)) {
                    throw Faults.in(
                            path.toString(), "this file belongs to " + other + "; choose another name for the output");
                }
                if (same) {
                    throw Faults.in(
                            path.toString(),
                            "the job also uses this file as " + other + "; choose another name for the output");
                }
            }
            Path folder = requireNonNull(target().resolveSibling("."));
            if (Files.isDirectory(path) || !Files.isDirectory(folder)) {
                throw Faults.in(
                        path.toString(),
                        "this is a folder, or its folder does not exist; name a file in an existing folder");
            }
            if (Files.exists(path) ? !Files.isWritable(path) : !Files.isWritable(folder)) {
                throw new AccessDeniedException(path.toString());
            }
        } catch (IOException e) {
            throw Faults.in(path.toString(), "it cannot be written: " + Faults.describe(e));
        }
    }

    /** Whether this file is one that a shapefile or a raster keeps beside itself. */
    private boolean isPartOf(Path other) {
        String own = path.toAbsolutePath().normalize().toString();
        String stem = other.toAbsolutePath().normalize().toString().replaceFirst("(?i)\\.\\w+(\\.gz)?$", ".");
        return own.startsWith(stem)
                && own.substring(stem.length()).matches("(?i)prj|dbf|shx|cpg|tfw|\\w+\\.(msk|aux\\.xml)")
                && Files.exists(path);
    }

    /** A link is followed, so that its target is replaced and the link stays. */
    private Path target() throws IOException {
        return Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath();
    }

    /** Writes a temporary file beside the target and then moves it into place. A pipe or device is written directly. */
    public void write(Content content) {
        writeBytes(bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
            content.writeTo(out);
            out.flush();
        });
    }

    /** The bytes of a file. */
    public interface Bytes {
        /** Writes them. */
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes bytes in the same way. */
    public void writeBytes(Bytes content) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                writeTo(path, content);
                return;
            }
            Path target = target();
            Path part = target.resolveSibling(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
            try {
                writeTo(part, content);
                if (Files.exists(target)
                        && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(part, Files.getPosixFilePermissions(target));
                }
                Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(part);
            }
        } catch (IOException | UncheckedIOException e) {
            IOException cause = e instanceof IOException direct ? direct : (IOException) requireNonNull(e.getCause());
            throw Faults.in(path.toString(), "it cannot be written: " + Faults.describe(cause));
        }
    }

    private void writeTo(Path file, Bytes content) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(file);
                OutputStream out = path.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes) {
            content.writeTo(out);
        }
    }
}
