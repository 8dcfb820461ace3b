package dev.locus.core.internal.plugin;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The libraries that a plugin carries whole, as {@code lib/*.jar}. They are opened when something is first missed, and never unpacked. */
final class InnerJars implements Closeable {
    private final Path plugin;
    private final List<FileSystem> libraries = new ArrayList<>();
    private boolean opened;

    /** The plugin's jar, which must outlast the libraries: closing one asks it for the library's path. */
    private @Nullable FileSystem outer;

    InnerJars(Path plugin) {
        this.plugin = plugin;
    }

    /** Returns the entry of a name in each library that has one. */
    synchronized List<Path> find(String name) throws IOException {
        if (!opened) {
            opened = true;
            FileSystem whole = FileSystems.newFileSystem(plugin);
            outer = whole;
            try (Stream<Path> entries = Files.list(whole.getPath("lib"))) {
                for (Path jar : entries.filter(entry -> entry.toString().endsWith(".jar"))
                        .sorted()
                        .toList()) {
                    libraries.add(FileSystems.newFileSystem(jar));
                }
            }
        }
        return libraries.stream()
                .map(library -> library.getPath(name))
                .filter(Files::isRegularFile)
                .toList();
    }

    List<URL> resources(String name) throws IOException {
        List<URL> found = new ArrayList<>();
        for (Path entry : find(name)) {
            found.add(urlOf(entry, found.size()));
        }
        return found;
    }

    @SuppressWarnings("deprecation") // URL.of, which takes a handler too, needs Java 20.
    private static URL urlOf(Path entry, int number) throws IOException {
        return new URL("locus-library", "", -1, "/" + number + "/" + entry, new URLStreamHandler() {
            @Override
            protected URLConnection openConnection(URL url) {
                return new URLConnection(url) {
                    @Override
                    public void connect() {
                        connected = true;
                    }

                    @Override
                    public InputStream getInputStream() throws IOException {
                        return Files.newInputStream(entry);
                    }
                };
            }
        });
    }

    @Override
    public synchronized void close() throws IOException {
        opened = true;
        for (FileSystem library : libraries) {
            library.close();
        }
        libraries.clear();
        if (outer != null) {
            outer.close();
        }
    }
}
