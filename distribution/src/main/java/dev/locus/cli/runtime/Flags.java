package dev.locus.cli.runtime;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the library's messages in the command line's words. The library names a setting in backticks, and here it has a flag. */
public final class Flags {
    private static final Map<String, String> OTHERWISE_NAMED = Map.of(
            "format",
            "as",
            "rounding",
            "round",
            "decimal mark",
            "decimal",
            "negative lengths",
            "negative-lengths",
            "output format",
            "format");

    private Flags() {}

    public static String in(String message) {
        // What is in double quotes is the user's own text.
        String flagged = message.indexOf('`') < 0
                ? message
                : Pattern.compile("\"[^\"]*+\"|`([a-z][a-z -]*+)`")
                        .matcher(message)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                found.group(1) == null ? found.group() : flag(found.group(1))));
        return flagged.replace("with -Xmx", "with -Xmx, as in LOCUS_OPTS=-Xmx8g");
    }

    private static String flag(String setting) {
        return (setting.length() == 1 ? "-" : "--") + OTHERWISE_NAMED.getOrDefault(setting, setting);
    }

    public static List<String> in(List<String> messages) {
        return messages.stream().map(Flags::in).toList();
    }

    /** Returns a message with its settings as the keys of a study file. */
    public static String asKeys(String message) {
        return Pattern.compile("\"[^\"]*+\"|(?<![\\w/.-])(?:--([a-z][a-z-]++)|-([pk])\\b)")
                .matcher(in(message))
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group().startsWith("\"")
                                ? found.group()
                                : found.group().replaceFirst("^-+", "")));
    }
}
