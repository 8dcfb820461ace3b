package dev.locus.io.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** Reads TOML, and writes the little of it that a study file needs. */
public final class Toml {
    private Toml() {}

    public static JsonNode parse(String file, String text) {
        try {
            return new TomlMapper().readTree(text);
        } catch (JacksonException e) {
            String problem = "this is not valid TOML: " + e.getOriginalMessage();
            throw e.getLocation() == null || e.getLocation().getLineNr() < 1
                    ? Faults.in(file, problem)
                    : Faults.at(file, e.getLocation().getLineNr(), problem);
        }
    }

    /** Returns a line for each key, with a list unless it has just one value. */
    public static String assignments(Map<String, List<String>> values) {
        return values.entrySet().stream()
                .map(entry -> (entry.getKey().matches("[\\w-]+") ? entry.getKey() : quoted(entry.getKey())) + " = "
                        + (entry.getValue().size() == 1
                                ? value(entry.getValue().get(0))
                                : entry.getValue().stream()
                                        .map(Toml::value)
                                        .collect(Collectors.joining(", ", "[", "]")))
                        + "\n")
                .collect(Collectors.joining());
    }

    private static String value(String text) {
        return text.matches("true|false|0|[1-9]\\d{0,14}") ? text : quoted(text);
    }

    private static String quoted(String text) {
        return '"'
                + Pattern.compile("[\\\\\"\\p{Cntrl}]")
                        .matcher(text)
                        .replaceAll(found ->
                                found.group().charAt(0) == '"' || found.group().charAt(0) == '\\'
                                        ? "\\\\$0"
                                        : String.format(Locale.ROOT, "\\\\u%04x", (int)
                                                found.group().charAt(0)))
                + '"';
    }
}
