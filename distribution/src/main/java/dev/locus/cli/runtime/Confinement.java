package dev.locus.cli.runtime;

import dev.locus.io.InputException;
import dev.locus.service.Refusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/** The folders and files that the service may read. A link counts as what it leads to. */
public final class Confinement {
    private static final int FORBIDDEN = 403;

    private final Set<Path> roots = new CopyOnWriteArraySet<>();

    /** Lets a file, or all under a folder, be read from now on. */
    public Path admit(Path path) {
        roots.add(real(path));
        return path;
    }

    /** Returns the path if it may be read. The refusal is the same whether or not it exists. */
    public Path require(Path path) {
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
        return path;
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
