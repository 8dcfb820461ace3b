package dev.locus.cli.runtime;

import static java.util.Objects.requireNonNull;

import dev.locus.api.spi.Parallel;
import dev.locus.core.ConfigurationException;
import dev.locus.core.Engine;
import dev.locus.io.ConfigurationFile;
import dev.locus.io.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One engine per configuration, shared by a batch's jobs. They load in the background, while the input is read. */
public final class Engines implements AutoCloseable {
    private final Optional<Path> ownPlugins;
    private final Map<Key, FutureTask<Engine>> engines = new HashMap<>();
    private Key defaults = new Key(Optional.empty(), List.of());

    // Written out, because a record's generated methods take a noticeable share of the start-up time to link.
    public record Key(Optional<Path> configuration, List<Path> pluginFolders) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key
                    && configuration.equals(key.configuration)
                    && pluginFolders.equals(key.pluginFolders);
        }

        @Override
        public int hashCode() {
            return Objects.hash(configuration, pluginFolders);
        }
    }

    public Engines(Optional<Path> ownPlugins) {
        this.ownPlugins = ownPlugins;
    }

    public void prefetchUnlessConfigured(String[] args) {
        for (String arg : args) {
            if (arg.startsWith("--config") || arg.startsWith("--plugins")) {
                return;
            }
        }
        start(defaults);
    }

    /** Sets what applies to jobs that do not name a configuration or folders of their own. */
    public void setDefaults(Key key) {
        defaults = key;
    }

    /** Starts loading an engine, and returns what waits for it. */
    public synchronized Supplier<Engine> load(Key given) {
        Key key = new Key(
                given.configuration().or(defaults::configuration),
                Stream.concat(defaults.pluginFolders().stream(), given.pluginFolders().stream())
                        .toList());
        start(key);
        FutureTask<Engine> loading = requireNonNull(engines.get(key));
        return () -> await(loading);
    }

    private void start(Key key) {
        if (!engines.containsKey(key)) {
            FutureTask<Engine> loading = new FutureTask<>(() -> build(key));
            engines.put(key, loading);
            Thread thread = new Thread(loading, "locus-loader");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private Engine build(Key key) {
        Engine.Builder builder = Engine.builder().classPathSolvers(ownPlugins.isEmpty());
        ownPlugins.ifPresent(builder::pluginFolder);
        for (Path folder : key.pluginFolders()) {
            if (!Files.isDirectory(folder)) {
                throw new InputException(folder + ": there is no such folder; --plugins takes a folder of jars");
            }
            builder.pluginFolder(folder);
        }
        if (key.configuration().isEmpty()) {
            return builder.build();
        }
        try {
            return builder.configuration(
                            ConfigurationFile.read(key.configuration().get()))
                    .build();
        } catch (ConfigurationException e) {
            throw new InputException(key.configuration().get() + ": " + e.getMessage());
        }
    }

    private static Engine await(FutureTask<Engine> loading) {
        try {
            return loading.get();
        } catch (ExecutionException e) {
            throw Parallel.unchecked(requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            Engine engine = await(loading);
            Thread.currentThread().interrupt();
            return engine;
        }
    }

    public static List<String> warningsOf(Engine engine) {
        List<String> warnings = new ArrayList<>(engine.warnings());
        engine.faults().forEach(fault -> warnings.add(fault.toString()));
        return warnings;
    }

    @Override
    public void close() {
        for (FutureTask<Engine> loading : engines.values()) {
            try {
                await(loading).close();
            } catch (InputException alreadyReported) {
                // An engine that never started has nothing to close.
            }
        }
    }
}
