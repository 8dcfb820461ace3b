package dev.locus.io.internal.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the user said about one file of a study. It remembers which settings were asked for, so that none passes without effect.
 *
 * <p>A setting that names the file counts before one that was given for the whole study.
 */
public final class FileSettings {
    /** The settings that can be given for one file. */
    public static final List<String> NAMES =
            List.of("crs", "layer", "sheet", "band", "format", "encoding", "unit", "nodata");

    private final String purpose;
    private final Map<String, String> all;
    private final Set<String> asked;

    /**
     * Takes the settings of all files.
     *
     * @param purpose what this file is for, such as {@code input} or {@code sites}
     * @param all by name, or by purpose and name with a point between them
     * @param asked to which the key of each setting that is used is added
     */
    public FileSettings(String purpose, Map<String, String> all, Set<String> asked) {
        this.purpose = purpose;
        this.all = all;
        this.asked = asked;
    }

    public String purpose() {
        return purpose;
    }

    /** Returns a setting that names this file. */
    public Optional<String> own(String name) {
        return value(purpose + "." + name);
    }

    /** Returns the value that holds for this file. The parts of a file, and its format, are the input's unless they name another. */
    public Optional<String> get(String name) {
        boolean part = name.equals("layer") || name.equals("sheet");
        boolean ofInput = part || name.equals("band") || name.equals("format") || name.equals("crs");
        return own(name)
                .or(() -> part ? value(purpose + "-layer") : Optional.empty())
                .or(() -> !ofInput || purpose.equals("input") || (purpose.equals("nodes") && !name.equals("format"))
                        ? value(name)
                        : Optional.empty());
    }

    /** Returns a setting that names no file. */
    public Optional<String> ofAll(String name) {
        return value(name);
    }

    /** Returns the value that holds for the input. */
    public Optional<String> ofInput(String name) {
        return value("input." + name).or(() -> value(name));
    }

    private Optional<String> value(String key) {
        asked.add(key);
        return Optional.ofNullable(all.get(key));
    }
}
