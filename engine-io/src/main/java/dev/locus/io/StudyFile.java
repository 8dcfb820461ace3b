package dev.locus.io;

import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.Source;
import dev.locus.io.internal.text.Toml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A study as a TOML file: a question with its options, and scenarios that each override some of them. Keys are the names of options, and paths
 * are relative to the file. This class knows the format, and its user knows the options.
 */
public final class StudyFile {
    private static final int VERSION = 1;
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final int MOST_SCENARIOS = 1000;
    private static final Pattern SCENARIO_HEADER = Pattern.compile("\\s*\\[\\[\\s*\"?scenario\"?\\s*]].*");

    private final Path file;
    private final String text;
    private final Section shared;
    private final List<Section> scenarios = new ArrayList<>();

    /** The keys at the top of the file, or those of one scenario. */
    public final class Section {
        /** Its place among the scenarios, from 1; 0 for the top. */
        private final int number;

        private final Map<String, List<String>> values = new LinkedHashMap<>();

        private Section(int number, JsonNode table) {
            this.number = number;
            table.properties().stream()
                    .filter(entry ->
                            number > 0 || !List.of("version", "scenario").contains(entry.getKey()))
                    .forEach(entry -> values.put(entry.getKey(), texts(entry.getKey(), entry.getValue())));
        }

        /** A list gives a text for each element, and a table one such as {@code weight=Population} for each member. */
        private List<String> texts(String key, JsonNode value) {
            if (value.isObject()) {
                return value.properties().stream()
                        .flatMap(member -> texts(key, member.getValue()).stream()
                                .map(own -> member.getKey() + (member.getValue().isObject() ? "." : "=") + own))
                        .toList();
            }
            if (value.isArray() && value.valueStream().anyMatch(JsonNode::isContainer)) {
                throw fault(
                        key,
                        key
                                + " holds tables or lists; a scenario starts with [[scenario]], and any other list holds texts or numbers");
            }
            return (value.isArray() ? value.valueStream() : Stream.of(value))
                    .map(own -> own.isNumber() ? Numbers.text(own.doubleValue()) : own.asString())
                    .toList();
        }

        /** Returns each key's texts, in the order of the file. */
        public Map<String, List<String>> values() {
            return Collections.unmodifiableMap(values);
        }

        /** Returns a scenario's name. */
        public String name() {
            return String.join(", ", values.getOrDefault("name", List.of()));
        }

        /** Returns an error about a key, with its line. If the section lacks the key, the line is the section's. */
        public InputException fault(String key, String problem) {
            Pattern assignment =
                    Pattern.compile("\\s*\\[*\\s*(scenario\\.)?[\"']?" + Pattern.quote(key) + "[\"']?\\s*[=.\\]].*");
            List<String> lines = text.lines().toList();
            int line = 1;
            for (int k = 0, section = 0; k < lines.size() && section <= number; k++) {
                if (SCENARIO_HEADER.matcher(lines.get(k)).matches()) {
                    line = ++section == number ? k + 1 : line;
                } else if (section == number && assignment.matcher(lines.get(k)).matches()) {
                    return Faults.at(file.toString(), k + 1L, problem);
                }
            }
            return Faults.at(file.toString(), line, problem);
        }

        /** Refuses the first key that is none of some, and names the nearest that is. */
        public void requireKeysAmong(Collection<String> known) {
            values.keySet().stream()
                    .filter(key -> !known.contains(key))
                    .findFirst()
                    .ifPresent(key -> {
                        throw fault(
                                key,
                                "there is no key " + Faults.show(key) + " here; the nearest is "
                                        + Names.nearest(key, known));
                    });
        }
    }

    private StudyFile(Path file, String text, JsonNode root) {
        this.file = file;
        this.text = text;
        shared = new Section(0, root);
        JsonNode version = root.path("version");
        if (!version.isInt() || version.intValue() != VERSION) {
            throw shared.fault(
                    "version",
                    version.isMissingNode()
                            ? "a study file starts with version = " + VERSION + "; add that line"
                            : "version is " + version + ", and this locus reads version " + VERSION
                                    + "; correct it, or upgrade locus");
        }
        JsonNode listed = root.path("scenario");
        if (!listed.isMissingNode()
                && (!listed.isArray()
                        || listed.size() > MOST_SCENARIOS
                        || !listed.valueStream().allMatch(JsonNode::isObject))) {
            throw shared.fault(
                    "scenario", "each scenario starts with [[scenario]], and there may be " + MOST_SCENARIOS);
        }
        Set<String> names = new HashSet<>();
        for (JsonNode table : listed) {
            Section scenario = new Section(scenarios.size() + 1, table);
            if (scenario.name().isBlank() || !names.add(scenario.name())) {
                throw scenario.fault(
                        "name",
                        (scenario.name().isBlank()
                                        ? "this scenario has no name"
                                        : "an earlier scenario is called " + Faults.show(scenario.name()) + " too")
                                + "; give each its own, as in name = \"Today\"");
            }
            scenarios.add(scenario);
        }
    }

    /**
     * Reads a study file.
     *
     * @throws InputException with the line, if it is no valid TOML, is of another version, or has a scenario without a name of its own
     */
    public static StudyFile read(Path file) {
        return parsed(file, Source.read(file, Optional.empty(), warning -> {}, source -> source.text(MOST_CHARACTERS)));
    }

    private static StudyFile parsed(Path file, String text) {
        return new StudyFile(file, text, Toml.parse(file.toString(), text));
    }

    /** Returns a study without scenarios that is not stored yet, as it would be at a path. */
    public static StudyFile of(Path file, Map<String, List<String>> options) {
        return parsed(file, "version = " + VERSION + "\n" + Toml.assignments(options));
    }

    /** Returns the same study with one more scenario. The text that it had stays as it is, comments included. */
    public StudyFile withScenario(String name, Map<String, List<String>> options) {
        return parsed(
                file,
                text.stripTrailing() + "\n\n[[scenario]]\n" + Toml.assignments(Map.of("name", List.of(name)))
                        + Toml.assignments(options));
    }

    /** Returns the file, to which its paths are relative. */
    public Path file() {
        return file;
    }

    /** Returns it as TOML. */
    public String text() {
        return text;
    }

    /** Returns what holds for every scenario that does not say otherwise. */
    public Section shared() {
        return shared;
    }

    /** Returns the scenarios, which may be none. */
    public List<Section> scenarios() {
        return List.copyOf(scenarios);
    }
}
