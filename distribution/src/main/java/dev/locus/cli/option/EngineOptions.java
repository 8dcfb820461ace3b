package dev.locus.cli.option;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The options that decide which engine runs. */
public final class EngineOptions {
    private static final Option<String> CONFIG =
            Option.text("config", "FILE", "A TOML configuration: rules, limits and settings.");
    private static final Option<String> PLUGINS =
            Option.text("plugins", "DIR", "One more folder of plugin jars.").repeatable();
    public static final List<Option<?>> ALL =
            List.of(CONFIG, PLUGINS, Option.flag("verbose", "Log what the engine does to standard error."));

    private EngineOptions() {}

    public static Engines.Key key(Words words, Session session) {
        Arguments given = words.of(ALL);
        return new Engines.Key(
                given.find(CONFIG).map(session::resolve),
                given.all(PLUGINS).stream().map(session::resolve).toList());
    }

    /** Picks these options out of the words of a command that only a plugin can know. */
    public static Words among(List<String> args) {
        Map<String, List<String>> texts = new HashMap<>();
        List<String> words = args.stream()
                .flatMap(word -> word.startsWith("--") ? Stream.of(word.split("=", 2)) : Stream.of(word))
                .toList();
        for (int k = 1; k < words.size(); k++) {
            if (words.get(k - 1).matches("--(config|plugins)")) {
                texts.computeIfAbsent(words.get(k - 1).substring(2), name -> new ArrayList<>())
                        .add(words.get(k));
            }
        }
        return new Words(texts, List.of());
    }

    /** Returns the words with the paths of these options made absolute, so that they mean the same in another workspace. */
    public static Words absolute(Words words, Session session) {
        Map<String, List<String>> texts = new HashMap<>(words.texts());
        Stream.of(CONFIG, PLUGINS)
                .forEach(option -> texts.computeIfPresent(
                        option.name(),
                        (name, paths) -> paths.stream()
                                .map(path ->
                                        session.resolve(path).toAbsolutePath().toString())
                                .toList()));
        return new Words(texts, words.operands());
    }
}
