package dev.locus.core.internal.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.pf4j.ManifestPluginDescriptorFinder;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.processor.ExtensionStorage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One plugin jar in its own class loader.
 *
 * <p>This uses PF4J's descriptor, index and class loader, but not its plugin manager. The manager obeys
 * system properties, unpacks zips, lets one bad jar abort the rest and is not thread-safe.
 */
public final class PluginJar {
    public static final String INDEX = "META-INF/extensions.idx";
    /** What a manifest's Plugin-Requires is checked against. It rises with each release that adds to the API. */
    public static final String API_VERSION = "1.2.0";

    /** Each API holds all of the earlier ones, so a plugin that fits any of them runs. */
    private static final List<String> API_VERSIONS = List.of("1.0.0", API_VERSION);

    /** Dependencies are separated by commas, except for those inside a range. */
    private static final String NEXT_DEPENDENCY = ",(?![^\\[(]*[\\])])(?!\\s*[<>=!\\[(])";

    private static final Logger LOG = LoggerFactory.getLogger(PluginJar.class);
    private final Path path;
    private final String stamp;
    private final PluginDescriptor descriptor;
    private final Map<String, String> requiredPlugins;
    private final Set<String> solverClasses;

    /** The endings of the files that its formats are for; none if it does not say. */
    private final List<String> endings;

    private final PluginClassLoader loader;
    private final Holds holds = new Holds(this::close);

    /** Why a jar cannot be used. */
    static final class UnusableException extends Exception {
        private static final long serialVersionUID = 1;
        final String remedy;

        UnusableException(String cause, String remedy) {
            super(cause);
            this.remedy = remedy;
        }
    }

    PluginJar(Path path, ClassLoader host, List<String> sharedPackages) throws UnusableException {
        this.path = path;
        this.stamp = stampOf(path);
        this.solverClasses = new TreeSet<>();
        boolean hasExtensions;
        boolean hasLibraries;
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            descriptor = describe(jar.getManifest());
            requiredPlugins = requiredIn(jar.getManifest());
            String listed =
                    Objects.toString(jar.getManifest().getMainAttributes().getValue("Plugin-Endings"), "");
            endings = listed.isBlank()
                    ? List.of()
                    : List.of(listed.strip().toLowerCase(Locale.ROOT).split("[\\s,]+", -1));
            hasLibraries = jar.getJarEntry("lib/") != null;
            JarEntry index = jar.getJarEntry(INDEX);
            if (index != null) {
                readIndex(jar.getInputStream(index), solverClasses);
            }
            hasExtensions = !solverClasses.isEmpty()
                    || !endings.isEmpty()
                    || jar.stream().anyMatch(entry -> entry.getName().startsWith("META-INF/services/dev.locus."));
        } catch (IOException e) {
            throw new UnusableException(
                    "it is not a readable jar (" + e.getMessage() + ")", "copy it again or remove it");
        }
        if (!hasExtensions) {
            throw new UnusableException(
                    "it lists no solvers in " + INDEX,
                    "mark them @Extension and compile with PF4J's annotation processor and -Apf4j.ignoreExtensionPoint");
        }
        requireApiVersion(descriptor.getRequires());
        loader = new HostFirstLoader(
                descriptor, host, sharedPackages, hasLibraries ? Optional.of(new InnerJars(path)) : Optional.empty());
        loader.addFile(path.toFile());
    }

    public static void readIndex(InputStream in, Set<String> classNames) throws IOException {
        try (Reader reader = new InputStreamReader(in, UTF_8)) {
            ExtensionStorage.read(reader, classNames);
        }
    }

    private static PluginDescriptor describe(@Nullable Manifest manifest) throws UnusableException {
        PluginDescriptor found = manifest == null ? null : new Descriptors().of(manifest);
        if (found == null || found.getPluginId() == null || found.getVersion() == null) {
            throw new UnusableException(
                    "it has no manifest with Plugin-Id and Plugin-Version",
                    "add them, or move the jar out of the plugin folder");
        }
        return found;
    }

    private static void requireApiVersion(String requires) throws UnusableException {
        if (requires.equals("*") || requires.equals(">=" + API_VERSION)) {
            return;
        }
        boolean met;
        try {
            met = API_VERSIONS.stream().anyMatch(version -> Versions.satisfies(version, requires));
        } catch (IllegalArgumentException unreadable) {
            throw new UnusableException(
                    "its Plugin-Requires, " + requires + ", is not a version range", "write it like >=" + API_VERSION);
        }
        if (!met) {
            throw new UnusableException(
                    "it requires API version " + requires + ", and this engine has " + API_VERSION,
                    "upgrade locus or use a release of the plugin that fits");
        }
    }

    private static String stampOf(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return file.fileKey() + " " + file.size() + " "
                    + file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        } catch (IOException gone) {
            return "";
        }
    }

    /** Holds this jar for another registry, if it is that file and the file has not changed. */
    boolean tryReuseFor(Path file) {
        return path.equals(file) && stamp.equals(stampOf(file)) && holds.tryHold();
    }

    boolean isNewerThan(PluginJar other) {
        return Versions.isLater(version(), other.version());
    }

    public Path path() {
        return path;
    }

    public String id() {
        return descriptor.getPluginId();
    }

    String version() {
        return descriptor.getVersion();
    }

    /** The plugins that must be there too, each with its range of versions. */
    Map<String, String> requiredPlugins() {
        return requiredPlugins;
    }

    private static Map<String, String> requiredIn(Manifest manifest) {
        Map<String, String> ranges = new LinkedHashMap<>();
        String listed = manifest.getMainAttributes().getValue(ManifestPluginDescriptorFinder.PLUGIN_DEPENDENCIES);
        for (String entry : listed == null ? new String[0] : listed.split(NEXT_DEPENDENCY, -1)) {
            String[] parts = entry.split("@", 2);
            if (!parts[0].isBlank() && !parts[0].strip().endsWith("?")) {
                ranges.put(parts[0].strip(), parts.length == 1 ? "*" : parts[1].strip());
            }
        }
        return ranges;
    }

    /** Whether it may have a format for a file, going by its name. */
    public boolean mayRead(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        return endings.isEmpty() || endings.stream().anyMatch(name::endsWith);
    }

    public Set<String> solverClasses() {
        return solverClasses;
    }

    public ClassLoader loader() {
        return loader;
    }

    public void release() {
        holds.release();
    }

    private void close() {
        try {
            loader.close();
        } catch (IOException e) {
            LOG.warn("could not close {}", path, e);
        }
    }

    private static final class Descriptors extends ManifestPluginDescriptorFinder {
        PluginDescriptor of(Manifest manifest) {
            return createPluginDescriptor(manifest);
        }
    }
}
