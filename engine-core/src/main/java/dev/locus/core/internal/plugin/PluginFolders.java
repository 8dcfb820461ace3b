package dev.locus.core.internal.plugin;

import dev.locus.core.PluginFault;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Opens the jars in the plugin folders, one at a time, so that a bad one takes no other down. */
public final class PluginFolders {
    private final List<Path> folders;
    private final ClassLoader host;
    private final List<String> sharedPackages;

    public PluginFolders(List<Path> folders, ClassLoader host, List<String> sharedPackages) {
        this.folders = List.copyOf(folders);
        this.host = host;
        this.sharedPackages = List.copyOf(sharedPackages);
    }

    /**
     * Returns the usable jars, each with one hold for the caller, and adds a fault for each other.
     *
     * @param open jars that are already loaded, and are used again if their file is unchanged
     * @param taken the ids of the plugins that the host has without these folders
     */
    public List<PluginJar> read(List<PluginJar> open, Set<String> taken, List<PluginFault> faults) {
        Map<String, PluginJar> byId = new LinkedHashMap<>();
        for (Path file : listJars(faults)) {
            try {
                admit(reuseOrOpen(file, open), byId, taken, faults);
            } catch (PluginJar.UnusableException e) {
                faults.add(new PluginFault(file.toString(), "skipped, because " + e.getMessage(), e.remedy));
            } catch (RuntimeException e) {
                faults.add(new PluginFault(file.toString(), "skipped, because reading it threw " + e, "rebuild it"));
            }
        }
        dropWithMissingDependencies(byId, taken, faults);
        return List.copyOf(byId.values());
    }

    private PluginJar reuseOrOpen(Path file, List<PluginJar> open) throws PluginJar.UnusableException {
        for (PluginJar jar : open) {
            if (jar.tryReuseFor(file)) {
                return jar;
            }
        }
        return new PluginJar(file, host, sharedPackages);
    }

    private Set<Path> listJars(List<PluginFault> faults) {
        Set<Path> jars = new LinkedHashSet<>();
        for (Path folder : folders) {
            Set<Path> sorted = new TreeSet<>();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.toRealPath())) {
                for (Path entry : entries) {
                    String name = entry.getFileName().toString().toLowerCase(Locale.ROOT);
                    if (name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(entry)) {
                        sorted.add(entry);
                    }
                }
            } catch (IOException e) {
                faults.add(new PluginFault(
                        folder.toString(), "this plugin folder cannot be read", "create it or correct the path"));
            }
            jars.addAll(sorted);
        }
        return jars;
    }

    private static void admit(PluginJar jar, Map<String, PluginJar> byId, Set<String> taken, List<PluginFault> faults) {
        PluginJar rival = byId.get(jar.id());
        if (taken.contains(jar.id())) {
            skip(jar, "the plugin " + jar.id() + " is also on the class path", "remove one of them", faults);
        } else if (rival == null) {
            byId.put(jar.id(), jar);
        } else {
            boolean newer = jar.isNewerThan(rival);
            PluginJar kept = newer ? jar : rival;
            byId.put(jar.id(), kept);
            skip(
                    newer ? rival : jar,
                    kept.path() + " is also the plugin " + jar.id() + ", in version " + kept.version(),
                    "remove one of them",
                    faults);
        }
    }

    private static void dropWithMissingDependencies(
            Map<String, PluginJar> byId, Set<String> taken, List<PluginFault> faults) {
        for (int before = -1; before != byId.size(); ) {
            before = byId.size();
            for (PluginJar jar : List.copyOf(byId.values())) {
                for (Map.Entry<String, String> needed : jar.requiredPlugins().entrySet()) {
                    Optional<String> lack = taken.contains(needed.getKey())
                            ? Optional.empty()
                            : lack(byId.get(needed.getKey()), needed.getValue());
                    if (lack.isPresent()) {
                        byId.remove(jar.id());
                        skip(
                                jar,
                                "it depends on the plugin " + needed.getKey() + lack.get(),
                                lack.get().isEmpty()
                                        ? "install that too"
                                        : "install a version that fits, or correct Plugin-Dependencies",
                                faults);
                        break;
                    }
                }
            }
        }
    }

    /** What is wrong with a dependency, if anything is; an empty text if it is not there at all. */
    private static Optional<String> lack(@Nullable PluginJar found, String range) {
        try {
            return found == null
                    ? Optional.of("")
                    : Versions.satisfies(found.version(), range)
                            ? Optional.empty()
                            : Optional.of(" in version " + range + ", and that has version " + found.version());
        } catch (IllegalArgumentException unreadable) {
            return Optional.of(", and " + unreadable.getMessage());
        }
    }

    private static void skip(PluginJar jar, String cause, String remedy, List<PluginFault> faults) {
        faults.add(new PluginFault(jar.path().toString(), "skipped, because " + cause, remedy));
        jar.release();
    }
}
