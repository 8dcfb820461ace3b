package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The zip, unpacked into a folder with a space in its name, and a way to run it. */
record Installation(Path home, Path work, Map<String, String> environment) {
    static final Path PROJECT = Path.of("..").toAbsolutePath().normalize();

    static final Path BUILT = PROJECT.resolve("distribution/target/locus-1.2.0/locus-1.2.0");

    record Run(int exit, String out, String err) {
        JsonNode json() {
            return new JsonMapper().readTree(out);
        }
    }

    static Installation unpack(Path folder) throws IOException {
        Path parent = folder.resolve("my programs");
        try (ZipFile zip = new ZipFile(
                PROJECT.resolve("distribution/target/locus-1.2.0.zip").toFile())) {
            for (ZipEntry entry :
                    zip.stream().filter(file -> !file.isDirectory()).toList()) {
                Path file = parent.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip.getInputStream(entry), file);
            }
        }
        Path home = parent.resolve("locus-1.2.0");
        assertThat(home.resolve("bin/locus").toFile().setExecutable(true)).isTrue();
        Path work = Files.createDirectory(folder.resolve("work"));
        Files.createSymbolicLink(work.resolve("locus"), home.resolve("bin/locus"));
        Files.createSymbolicLink(work.resolve("examples"), home.resolve("examples"));
        return new Installation(
                home,
                work,
                Map.of(
                        "XDG_CACHE_HOME",
                        folder.resolve("cache").toString(),
                        "LOCUS_OPTS",
                        "-XX:TieredStopAtLevel=1",
                        "PATH",
                        work + File.pathSeparator + System.getenv("PATH")));
    }

    /** Starts a shell command that goes on by itself. */
    Process start(String command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(work.toFile())
                .redirectError(work.resolveSibling("log").toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    /** Runs a shell command in a folder where locus is a symbolic link. */
    Run run(String command) throws IOException, InterruptedException {
        Path out = work.resolveSibling("out");
        Path err = work.resolveSibling("err");
        ProcessBuilder builder = new ProcessBuilder("sh", "-c", command)
                .directory(work.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        int exit = builder.start().waitFor();
        return new Run(exit, Files.readString(out), Files.readString(err));
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(PROJECT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(PROJECT.resolve("README.md")),
                            docs.filter(page -> page.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    /** The fenced blocks of one language in the README and the docs. */
    static List<String> blocks(String language) throws IOException {
        List<String> blocks = new ArrayList<>();
        for (Path page : pages()) {
            Pattern.compile("(?s)```" + language + "\n(.*?)```")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(block -> blocks.add(block.group(1)));
        }
        return blocks;
    }
}
