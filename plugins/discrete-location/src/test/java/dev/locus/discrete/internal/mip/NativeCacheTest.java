package dev.locus.discrete.internal.mip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class NativeCacheTest {
    @TempDir
    Path folder;

    private ZipFile jar;

    @BeforeEach
    void pack() throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("native.jar")))) {
            out.putNextEntry(new ZipEntry("lib/a.so"));
            out.write("code".repeat(100_000).getBytes(UTF_8));
        }
        jar = new ZipFile(folder.resolve("native.jar").toFile());
    }

    @AfterEach
    void close() throws IOException {
        jar.close();
    }

    private Path unpack() throws IOException {
        return new NativeCache(jar, "lib/", folder.resolve("cache")).files().get(0);
    }

    @Test
    void threadsThatComeTogetherUnpackOnce() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        Callable<Object> identity = () -> Files.getAttribute(unpack(), "fileKey");
        Set<Object> files = new HashSet<>();
        for (Future<Object> file : threads.invokeAll(Collections.nCopies(8, identity))) {
            files.add(file.get());
        }
        threads.shutdown();
        assertThat(files).hasSize(1);
    }

    @Test
    void aDamagedFileAndWhatAKilledRunLeftAreReplaced() throws IOException {
        Path file = unpack();
        Files.writeString(file, "evil".repeat(100_000));
        Files.writeString(file.resolveSibling("partial"), "co");
        assertThat(unpack()).content().startsWith("code");
        assertThat(file.getParent().toFile().list()).containsExactlyInAnyOrder("a.so", "lock");
    }

    @Test
    void aFolderThatOthersCanWriteIsRefused() throws IOException {
        Files.setPosixFilePermissions(
                Files.createDirectory(folder.resolve("cache")), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(this::unpack).hasMessageContaining("other users can write");
    }
}
