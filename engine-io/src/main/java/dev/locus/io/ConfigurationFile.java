package dev.locus.io;

import dev.locus.core.Configuration;
import dev.locus.core.Rule;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import dev.locus.io.internal.text.Toml;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Reads a configuration from TOML. */
public final class ConfigurationFile {
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final int VERSION = 1;

    private final Path file;
    private final Configuration.Builder builder = Configuration.builder();

    private ConfigurationFile(Path file) {
        this.file = file;
    }

    /**
     * Returns the file's configuration, with its plugin folders taken relative to the file. Names of solvers and
     * properties are checked later, when an engine is built from it.
     *
     * @throws InputException if the file has a syntax error, an unknown key or a value of the wrong type
     */
    public static Configuration read(Path file) {
        String text = Source.read(file, Optional.empty(), warning -> {}, source -> source.text(MOST_CHARACTERS));
        try {
            return new ConfigurationFile(file).convert(Toml.parse(file.toString(), text));
        } catch (IllegalArgumentException refused) {
            throw Faults.in(file.toString(), String.valueOf(refused.getMessage()));
        }
    }

    private Configuration convert(JsonNode root) {
        requireKeys("", root, "version", "plugins", "disable", "limits", "route", "solvers");
        if (root.has("version") && whole("version", root.path("version")) != VERSION) {
            throw misfit("version", root.path("version"), VERSION + ", or locus must be upgraded");
        }
        Path folder = file.toAbsolutePath();
        strings("plugins", root.path("plugins"))
                .forEach(
                        name -> builder.pluginFolder(folder.resolveSibling(name).normalize()));
        strings("disable", root.path("disable")).forEach(builder::disable);
        readLimits(root.path("limits"));
        JsonNode rules = root.path("route");
        if (!rules.isArray() && !rules.isMissingNode()) {
            throw misfit("route", rules, "a list of tables, each under [[route]]");
        }
        for (int i = 0; i < rules.size(); i++) {
            readRule("rule " + (i + 1) + ": ", rules.get(i));
        }
        entries("solvers", root.path("solvers")).forEach(this::readSettings);
        return builder.build();
    }

    private void readLimits(JsonNode limits) {
        requireKeys("limits.", limits, "seconds", "gap", "threads", "megabytes");
        if (limits.has("gap")) {
            JsonNode gap = limits.path("gap");
            double share = gap.isString() ? NumberSpelling.share(gap.stringValue()) : number("limits.gap", gap);
            if (!(share >= 0 && share < 1)) {
                throw misfit("limits.gap", gap, "0 or more and below 1, such as 0.01 or \"1%\"");
            }
            builder.gap(share);
        }
        if (limits.has("seconds")) {
            builder.timeLimit(Duration.ofNanos((long) (1e9 * number("limits.seconds", limits.path("seconds")))));
        }
        if (limits.has("threads")) {
            builder.threads(whole("limits.threads", limits.path("threads")));
        }
        if (limits.has("megabytes")) {
            builder.memoryLimit((long) (number("limits.megabytes", limits.path("megabytes")) * (1 << 20)));
        }
    }

    private void readRule(String place, JsonNode table) {
        requireKeys(place, table, "problem", "when", "use");
        Rule rule = Rule.use(string(place + "use", table.path("use")));
        if (table.has("problem")) {
            rule = rule.forProblem(string(place + "problem", table.path("problem")));
        }
        for (Map.Entry<String, JsonNode> condition :
                entries(place + "when", table.path("when")).entrySet()) {
            rule = rule.when(condition.getKey(), scalar(place + "when." + condition.getKey(), condition.getValue()));
        }
        builder.route(rule);
    }

    private void readSettings(String solver, JsonNode table) {
        String place = "solvers.\"" + solver + "\"";
        builder.costFactor(solver, 1);
        entries(place, table).forEach((key, value) -> builder.setting(solver, key, scalar(place + "." + key, value)));
    }

    private void requireKeys(String prefix, JsonNode table, String... known) {
        for (String key : entries(prefix.replaceFirst("[.: ]+$", ""), table).keySet()) {
            if (!List.of(known).contains(key)) {
                throw Faults.in(
                        file.toString(),
                        "unknown key " + prefix + key + "; the known ones are " + String.join(", ", known));
            }
        }
    }

    private Map<String, JsonNode> entries(String key, JsonNode table) {
        if (!table.isObject() && !table.isMissingNode()) {
            throw misfit(key, table, "a table");
        }
        Map<String, JsonNode> entries = new LinkedHashMap<>();
        table.properties().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        return entries;
    }

    private List<String> strings(String key, JsonNode list) {
        if (!list.isArray() && !list.isMissingNode()) {
            throw misfit(key, list, "a list of strings in square brackets");
        }
        return list.valueStream().map(element -> string(key, element)).toList();
    }

    private String string(String key, JsonNode value) {
        if (!value.isString()) {
            throw misfit(key, value, "a string in quotes");
        }
        return value.stringValue();
    }

    private double number(String key, JsonNode value) {
        if (!value.isNumber()) {
            throw misfit(key, value, "a number");
        }
        return value.numberValue().doubleValue();
    }

    private int whole(String key, JsonNode value) {
        double number = number(key, value);
        if (number != (int) number) {
            throw misfit(key, value, "a whole number");
        }
        return (int) number;
    }

    private Object scalar(String key, JsonNode value) {
        if (value.isBoolean()) {
            return value.booleanValue();
        }
        if (!value.isString() && !value.isNumber()) {
            throw misfit(key, value, "a number, a string, true or false");
        }
        return value.isString() ? value.stringValue() : value.numberValue();
    }

    private InputException misfit(String key, JsonNode value, String expected) {
        return Faults.in(
                file.toString(),
                key + " is " + (value.isMissingNode() ? "missing" : value) + "; it must be " + expected);
    }
}
