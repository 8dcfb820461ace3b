package dev.locus.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.locus.api.spi.ProblemKind;
import dev.locus.core.Engine;
import dev.locus.io.ConfigurationFile;
import dev.locus.io.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;

/**
 * What an engine is built from. Each JVM, the driver's and every executor's, keeps one engine for each setup.
 *
 * @param configuration the text of a configuration file
 * @param plugins the names of further jars, which Spark has shipped as files
 */
public record Setup(String configuration, List<String> plugins) implements Serializable {
    private static final List<String> BUNDLED = List.of("discrete-location.jar", "linf-center.jar", "mesh-2median.jar");
    private static final Map<Setup, Installed> ENGINES = new ConcurrentHashMap<>();

    /** An engine, and the kinds of problem that it knows. */
    private record Installed(Engine engine, List<ProblemKind> kinds) {}

    Engine engine() {
        return installed().engine();
    }

    /** Returns the kind of problem with a name. */
    public ProblemKind kind(String name) {
        List<ProblemKind> kinds = installed().kinds();
        return kinds.stream()
                .filter(kind -> kind.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no problem " + name + "; choose one of "
                        + kinds.stream().map(ProblemKind::name).collect(Collectors.joining(", "))));
    }

    private Installed installed() {
        return ENGINES.computeIfAbsent(this, Setup::install);
    }

    /** The folder is among the application's files, which Spark removes. */
    private Installed install() {
        try {
            Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "locus");
            for (String name : BUNDLED) {
                try (InputStream jar = Setup.class.getResourceAsStream("/dev/locus/spark/plugins/" + name)) {
                    Files.copy(requireNonNull(jar, name), folder.resolve(name));
                }
            }
            for (String name : plugins) {
                Files.copy(Path.of(SparkFiles.get(name)), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
            Engine engine = Engine.builder()
                    .classLoader(requireNonNull(Setup.class.getClassLoader()))
                    .pluginFolder(folder)
                    .configuration(
                            ConfigurationFile.read(Files.writeString(folder.resolve("locus.toml"), configuration)))
                    .build();
            return new Installed(
                    engine,
                    Stream.concat(ProblemKind.standard().stream(), engine.extensions(ProblemKind.class).stream())
                            .toList());
        } catch (IOException e) {
            throw new UncheckedIOException("the plugins cannot be unpacked into Spark's local folder", e);
        }
    }
}
