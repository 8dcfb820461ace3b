package dev.locus.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that decide which engine runs. */
final class EngineOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "A TOML configuration: rules, limits and settings.")
    private @Nullable String configuration;

    @Option(names = "--plugins", paramLabel = "DIR", description = "One more folder of plugin jars.")
    private List<String> pluginFolders = new ArrayList<>();

    @Option(names = "--verbose", description = "Log what the engine does to standard error.")
    boolean verbose;

    Engines.Key key(Session session) {
        return new Engines.Key(
                Optional.ofNullable(configuration).map(session::resolve),
                pluginFolders.stream().map(session::resolve).toList());
    }
}
