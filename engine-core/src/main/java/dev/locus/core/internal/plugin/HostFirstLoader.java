package dev.locus.core.internal.plugin;

import dev.locus.core.Engine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.ClassLoadingStrategy;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;

/** A plugin's own classes come first, except in the packages through which it talks to the engine and the host. */
final class HostFirstLoader extends PluginClassLoader {
    private static final List<String> ENGINE_PACKAGES =
            List.of("dev.locus.api.", "org.slf4j.", "org.pf4j.", "jakarta.inject.");

    private final List<String> sharedPackages;
    private final Optional<InnerJars> inner;

    HostFirstLoader(
            PluginDescriptor descriptor, ClassLoader host, List<String> sharedPackages, Optional<InnerJars> inner) {
        // With no DEPENDENCIES source the loader never asks for a manager: plugins share no classes.
        super(
                null,
                descriptor,
                host,
                new ClassLoadingStrategy(
                        List.of(ClassLoadingStrategy.Source.PLUGIN, ClassLoadingStrategy.Source.APPLICATION)));
        this.sharedPackages = sharedPackages;
        this.inner = inner;
    }

    @Override
    public Class<?> loadClass(String name) throws ClassNotFoundException {
        return isIn(ENGINE_PACKAGES, name)
                ? Class.forName(name, false, Engine.class.getClassLoader())
                : super.loadClass(name);
    }

    @Override
    protected boolean shouldDelegateToParent(String name) {
        return isIn(sharedPackages, name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        try {
            return super.findClass(name);
        } catch (ClassNotFoundException missed) {
            try {
                List<Path> entries = inner.isEmpty() ? List.of() : inner.get().find(name.replace('.', '/') + ".class");
                if (entries.isEmpty()) {
                    throw missed;
                }
                byte[] code = Files.readAllBytes(entries.get(0));
                return defineClass(name, code, 0, code.length);
            } catch (IOException e) {
                throw new ClassNotFoundException(name, e);
            }
        }
    }

    @Override
    public @Nullable URL findResource(String name) {
        try {
            Enumeration<URL> all = findResources(name);
            return all.hasMoreElements() ? all.nextElement() : null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Extensions are named by the plugin itself, so looking for them opens no library. */
    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
        List<URL> all = Collections.list(super.findResources(name));
        if (inner.isPresent() && !name.startsWith("META-INF/services/dev.locus.")) {
            all.addAll(inner.get().resources(name));
        }
        return Collections.enumeration(all);
    }

    @Override
    public void close() throws IOException {
        super.close();
        if (inner.isPresent()) {
            inner.get().close();
        }
    }

    private static boolean isIn(List<String> packages, String name) {
        for (String prefix : packages) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
