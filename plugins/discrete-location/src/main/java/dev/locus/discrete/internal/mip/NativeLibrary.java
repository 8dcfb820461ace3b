package dev.locus.discrete.internal.mip;

import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipFile;
import org.slf4j.LoggerFactory;

/** Loads OR-Tools' native library from a {@link NativeCache}. OR-Tools' own loader would unpack it anew for each run. */
final class NativeLibrary {
    private static final String FOLDER = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    private static final String BRIDGE = System.mapLibraryName("jniortools");

    /** Java gives a library file to one class loader only, so each engine that is alive needs its own copy of the bridge. */
    private static final int MOST_COPIES = 64;

    private static final Optional<String> FAILURE = load();

    private NativeLibrary() {}

    /** Returns why the library cannot be used, if it cannot. */
    static Optional<String> failure() {
        return FAILURE;
    }

    private static Optional<String> load() {
        List<String> causes = new ArrayList<>();
        // An interrupt would close the lock's channel, and the failure would be remembered.
        boolean interrupted = Thread.interrupted();
        try {
            for (Path root : PrivateFolder.candidates()) {
                try (ZipFile jar = new ZipFile(jar().toFile())) {
                    loadFrom(new NativeCache(jar, FOLDER, root));
                    MPSolver.infinity();
                    return Optional.empty();
                } catch (IOException | URISyntaxException | RuntimeException | LinkageError e) {
                    causes.add(e.toString());
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        return Optional.of("the native library of OR-Tools did not load on " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + " (" + String.join("; ", new LinkedHashSet<>(causes))
                + "), so a slower search was used");
    }

    static Path jar() throws IOException, URISyntaxException {
        URL bridge = NativeLibrary.class.getResource("/" + FOLDER + BRIDGE);
        if (bridge == null || !(bridge.openConnection() instanceof JarURLConnection inJar)) {
            throw new IOException("the plugin was built without " + FOLDER);
        }
        return Path.of(inJar.getJarFileURL().toURI());
    }

    private static void loadFrom(NativeCache cache) throws IOException {
        List<Path> files = new ArrayList<>(cache.files());
        files.removeIf(file -> file.endsWith(BRIDGE));
        // Windows does not look for a library's dependencies beside it, so they load in whatever order works.
        while (Platform.isWindows() && files.removeIf(NativeLibrary::tryLoad)) {
            LoggerFactory.getLogger(NativeLibrary.class).debug("{} libraries are still to load", files.size());
        }
        for (int copy = 0; ; copy++) {
            try {
                System.load(cache.copy(BRIDGE, copy == 0 ? BRIDGE : copy + "-" + BRIDGE)
                        .toString());
                return;
            } catch (UnsatisfiedLinkError e) {
                if (copy == MOST_COPIES || !isTaken(e)) {
                    throw e;
                }
            }
        }
    }

    private static boolean tryLoad(Path file) {
        try {
            System.load(file.toString());
            return true;
        } catch (UnsatisfiedLinkError e) {
            return isTaken(e);
        }
    }

    private static boolean isTaken(UnsatisfiedLinkError e) {
        return String.valueOf(e.getMessage()).contains("in another classloader");
    }
}
