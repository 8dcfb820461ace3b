package dev.locus.discrete.internal.mip;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder that no other user can write, nor replace, so that code may be loaded from it. */
final class PrivateFolder {
    private static final int OTHERS_WRITE = 0022;
    private static final int STICKY = 01000;

    private PrivateFolder() {}

    /** The places to try, best first: the user's cache, and for a user without one, a folder of theirs among the temporary files. */
    static List<Path> candidates() {
        Path cache = variable("XDG_CACHE_HOME")
                .or(() -> variable("LOCALAPPDATA"))
                .orElseGet(() -> variable("HOME")
                        .orElse(Path.of(System.getProperty("user.home")))
                        .resolve(".cache"));
        Path temporary = Path.of(
                System.getProperty("java.io.tmpdir"),
                "locus-" + System.getProperty("user.name").replaceAll("\\W", "_"));
        return Stream.of(cache.resolve("locus"), temporary.toAbsolutePath())
                .filter(Path::isAbsolute)
                .toList();
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).map(Path::of).filter(Path::isAbsolute);
    }

    /** Makes the folder if need be, and returns its real path. Fails if another user could change what is in it. */
    static Path make(Path folder) throws IOException {
        if (!folder.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            return Files.createDirectories(folder).toRealPath();
        }
        Path real = Files.createDirectories(
                        folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")))
                .toRealPath();
        UserPrincipal self = self();
        for (Path step = real; step != null; step = step.getParent()) {
            int mode = (int) Files.getAttribute(step, "unix:mode");
            boolean above = !step.equals(real);
            boolean owned =
                    Files.getOwner(step).equals(self) || (above && (int) Files.getAttribute(step, "unix:uid") == 0);
            if (!owned || ((mode & OTHERS_WRITE) != 0 && !(above && (mode & STICKY) != 0))) {
                throw new IOException("other users can write " + step);
            }
        }
        return real;
    }

    /** In a container the user may have no name. */
    private static UserPrincipal self() throws IOException {
        Path process = Path.of("/proc/self");
        return Files.exists(process)
                ? Files.getOwner(process)
                : FileSystems.getDefault()
                        .getUserPrincipalLookupService()
                        .lookupPrincipalByName(System.getProperty("user.name"));
    }
}
