package dev.locus.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles real plugin jars, with PF4J's annotation processor. */
final class JarMaker {
    private final Path scratch;
    private final Map<String, String> sources = new LinkedHashMap<>();
    private final Map<String, String> manifest = new LinkedHashMap<>();
    private final Map<String, byte[]> extras = new LinkedHashMap<>();
    private final Set<String> omitted = new HashSet<>();
    private final String id;

    JarMaker(Path scratch, String id) {
        this.scratch = scratch;
        this.id = id;
        manifest.putAll(Map.of("Manifest-Version", "1.0", "Plugin-Id", id, "Plugin-Version", "1.0.0"));
    }

    /** Adds a solver of {@link Scripted#PROBLEM} with more members, whose answer has the value of an expression as a detail. */
    JarMaker solver(String name, String members, String detail) {
        return source("p." + name, """
                package p;
                import dev.locus.api.*;
                import dev.locus.api.spi.*;
                @org.pf4j.Extension
                public class NAME implements Solver<MedianProblem, Placement> {
                    MEMBERS
                    public String id() { return "PLUGIN/NAME"; }
                    public String description() { return "a test"; }
                    public Class<MedianProblem> problemType() { return MedianProblem.class; }
                    public Assessment assess(MedianProblem problem, Profile profile) { return Assessment.estimate(1, 0); }
                    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
                        return Answer.optimal(Placement.atSites(problem.space(), 1), 2).withDetail("said", DETAIL);
                    }
                }
                """.replace("NAME", name)
                .replace("PLUGIN", id)
                .replace("MEMBERS", members)
                .replace("DETAIL", detail));
    }

    JarMaker solver(String name) {
        return solver(name, "", "true");
    }

    JarMaker source(String className, String text) {
        sources.put(className, text);
        return this;
    }

    JarMaker manifest(String key, String value) {
        manifest.put(key, value);
        return this;
    }

    JarMaker bundling(Class<?>... types) throws IOException {
        for (Class<?> type : types) {
            String entry = type.getName().replace('.', '/') + ".class";
            try (InputStream in = type.getResourceAsStream("/" + entry)) {
                extras.put(entry, in.readAllBytes());
            }
        }
        return this;
    }

    JarMaker without(String entry) {
        omitted.add(entry);
        return this;
    }

    Path writeTo(Path jar) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "build");
        Path classes = Files.createDirectory(folder.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of(
                "-Apf4j.ignoreExtensionPoint",
                "-processor",
                "org.pf4j.processor.ExtensionAnnotationProcessor",
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path")));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(
                            folder.resolve(source.getKey().replaceFirst(".*\\.", "") + ".java"), source.getValue())
                    .toString());
        }
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new)))
                .as(() -> log.toString(UTF_8))
                .isZero();
        Map<String, byte[]> entries = new LinkedHashMap<>(extras);
        entries.put(
                JarFile.MANIFEST_NAME,
                manifest.entrySet().stream()
                        .map(line -> line.getKey() + ": " + line.getValue() + "\n")
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                entries.put(
                        classes.relativize(file).toString().replace(File.separatorChar, '/'), Files.readAllBytes(file));
            }
        }
        entries.keySet().removeAll(omitted);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new JarEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return jar;
    }
}
