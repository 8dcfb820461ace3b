package dev.locus.cli.runtime;

import dev.locus.io.SharedFiles;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Where a command finds its files.
 *
 * @param locate turns a path as it was given into the one to open, or refuses it
 * @param shared what keeps the files that have been read, if several questions are asked of them
 */
public record Workspace(UnaryOperator<Path> locate, Optional<SharedFiles> shared) {
    public static final Workspace CURRENT_FOLDER = new Workspace(UnaryOperator.identity(), Optional.empty());

    /** Returns that of a batch or a study file, whose paths are relative to the file itself. */
    public static Workspace beside(Path file) {
        return new Workspace(
                path -> path.toString().equals("-") ? path : file.resolveSibling(path), Optional.of(new SharedFiles()));
    }
}
