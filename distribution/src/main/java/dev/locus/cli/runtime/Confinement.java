package dev.locus.cli.runtime;

import dev.locus.io.InputException;
import dev.locus.service.Refusal;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The folders and files that the service may read. A link counts as what it leads to. */
public final class Confinement {
    private static final int FORBIDDEN = 403;

    private static final Pattern SIDECAR = Pattern.compile("(?i).*\\.(prj|dbf|shx|cpg|tfw|msk|aux\\.xml)");

    private final Set<Path> roots = new CopyOnWriteArraySet<>();

    /** Lets a file, or all under a folder, be read from now on. */
    public Path admit(Path path) {
        roots.add(real(path));
        linksBeside(path).map(Confinement::real).forEach(roots::add);
        return path;
    }

    /** Returns the path if it may be read. The refusal is the same whether or not it exists. */
    public Path require(Path path) {
        requireOne(path);
        linksBeside(path).forEach(this::requireOne);
        return path;
    }

    /** The files that a reader opens beside a raster or a shapefile, where they are links. */
    private static Stream<Path> linksBeside(Path path) {
        String name = String.valueOf(path.getFileName());
        String stem = name.replaceFirst("(?i)\\.[^.]*(\\.gz)?$", "");
        try (DirectoryStream<Path> all =
                Files.newDirectoryStream(path.toAbsolutePath().resolveSibling("."), other -> {
                    String own = String.valueOf(other.getFileName());
                    return own.regionMatches(true, 0, stem + ".", 0, stem.length() + 1)
                            && SIDECAR.matcher(own).matches()
                            && Files.isSymbolicLink(other);
                })) {
            return StreamSupport.stream(all.spliterator(), false).map(Path::normalize).toList().stream();
        } catch (IOException wordedByTheReader) {
            return Stream.empty();
        }
    }

    private void requireOne(Path path) {
        Path real = real(path);
        if (roots.stream().noneMatch(real::startsWith)) {
            throw new Refusal(
                    FORBIDDEN,
                    path
                            + " is outside the folders that the service may read; move it there, or start the service with another --folder");
        }
        if (Files.exists(real) && !Files.isRegularFile(real) && !Files.isDirectory(real)) {
            throw new InputException(path + " is a pipe or a device; the service reads only files");
        }
    }

    private static Path real(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException missing) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : real(parent).resolve(absolute.getFileName()).normalize();
        }
    }
}
