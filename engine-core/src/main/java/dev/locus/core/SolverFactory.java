package dev.locus.core;

import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has Guice construct solvers, so that a constructor may ask for its settings. The injectors have no parent and are dropped
 * with this factory, so they keep no plugin's class loader alive.
 */
final class SolverFactory {
    private final Configuration configuration;
    private final Injector injector;

    SolverFactory(Configuration configuration) {
        this.configuration = configuration;
        injector = injectorOf(Settings.none());
    }

    private static Injector injectorOf(Settings settings) {
        return Guice.createInjector(binder -> binder.bind(Settings.class).toInstance(settings));
    }

    /** A solver's id is known only once it exists, so one that has settings is built a second time, with them. */
    InstalledSolver create(String className, ClassLoader loader, String source) {
        return InstalledSolver.under(loader, () -> {
            Class<?> type = load(className, loader);
            InstalledSolver plain = construct(type, injector, source);
            Map<String, Object> table = configuration.settings().getOrDefault(plain.id(), Map.of());
            if (table.isEmpty()) {
                return plain;
            }
            Settings settings = Settings.of(table);
            InstalledSolver configured;
            try {
                configured = construct(type, injectorOf(settings), source);
            } catch (RuntimeException e) {
                throw new ConfigurationException(
                        "solvers.\"" + plain.id() + "\": " + rootCause(e).getMessage());
            }
            requireKnown(plain.id(), table.keySet(), settings.knownKeys());
            return configured;
        });
    }

    static void requireKnown(String solver, Set<String> configured, List<String> known) {
        for (String key : new TreeSet<>(configured)) {
            if (!known.contains(key)) {
                throw new ConfigurationException(
                        "solvers.\"" + solver + "\": unknown key " + key + "; the known ones are "
                                + Stream.concat(Stream.of("cost-factor"), known.stream())
                                        .collect(Collectors.joining(", ")));
            }
        }
    }

    static Throwable rootCause(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    /** Returns whether an indexed class is no solver: a host may have PF4J extensions of its own on the class path. */
    static boolean isForeign(String className, ClassLoader loader) {
        try {
            return !Solver.class.isAssignableFrom(Class.forName(className, false, loader));
        } catch (ClassNotFoundException | LinkageError reportedWhenCreated) {
            return false;
        }
    }

    private static Class<?> load(String className, ClassLoader loader) {
        try {
            return Class.forName(className, true, loader);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException("the class is not in the jar");
        }
    }

    private static InstalledSolver construct(Class<?> type, Injector injector, String source) {
        if (!Solver.class.isAssignableFrom(type)) {
            throw new IllegalArgumentException("it does not implement " + Solver.class.getName());
        }
        return InstalledSolver.of((Solver<?, ?>) injector.getInstance(type), source);
    }
}
