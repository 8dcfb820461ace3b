package dev.locus.core.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InnerJarsTest {
    private static byte[] zip(String name, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(name));
            zip.write(content);
        }
        return bytes.toByteArray();
    }

    @Test
    void aLibraryThatWasUsedCloses(@TempDir Path folder) throws IOException {
        InnerJars jars = new InnerJars(Files.write(
                folder.resolve("plugin.jar"), zip("lib/one.jar", zip("data", new byte[] {7}))));
        assertThat(Files.readAllBytes(jars.find("data").get(0))).containsExactly(7);
        jars.close();
        assertThat(jars.find("data")).isEmpty();
    }
}
