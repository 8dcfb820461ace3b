package dev.locus.core.internal.plugin;

import com.google.inject.Guice;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.core.ConfigurationException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Constructs solvers. One whose only constructor takes nothing or its settings is built directly, which spares most runs the start
 * of Guice. The injectors have no parent, so they keep no plugin's class loader alive.
 */
public final class SolverFactory {
    private final Map<String, Map<String, Object>> tables;

    /** Takes each solver's settings by its id. */
    public SolverFactory(Map<String, Map<String, Object>> tables) {
        this.tables = tables;
    }

    /** A solver's id is known only once it exists, so one that has settings is built a second time, with them. */
    public InstalledSolver create(String className, ClassLoader loader, String source) {
        return InstalledSolver.under(loader, () -> {
            Class<?> type = load(className, loader);
            InstalledSolver plain = construct(type, Settings.none(), source);
            Map<String, Object> table = tables.getOrDefault(plain.id(), Map.of());
            if (table.isEmpty()) {
                return plain;
            }
            Settings settings = Settings.of(table);
            InstalledSolver configured;
            try {
                configured = construct(type, settings, source);
            } catch (RuntimeException e) {
                throw new ConfigurationException(
                        "solvers.\"" + plain.id() + "\": " + rootCause(e).getMessage());
            }
            requireKnown(plain.id(), table.keySet(), settings.knownKeys());
            return configured;
        });
    }

    public static void requireKnown(String solver, Set<String> configured, List<String> known) {
        for (String key : new TreeSet<>(configured)) {
            if (!known.contains(key)) {
                throw new ConfigurationException(
                        "solvers.\"" + solver + "\": unknown key " + key + "; the known ones are "
                                + Stream.concat(Stream.of("cost-factor"), known.stream())
                                        .collect(Collectors.joining(", ")));
            }
        }
    }

    public static Throwable rootCause(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    /** Returns whether an indexed class is no solver: a host may have PF4J extensions of its own on the class path. */
    public static boolean isForeign(String className, ClassLoader loader) {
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

    private static InstalledSolver construct(Class<?> type, Settings settings, String source) {
        if (!Solver.class.isAssignableFrom(type)) {
            throw new IllegalArgumentException("it does not implement " + Solver.class.getName());
        }
        return InstalledSolver.of(
                (Solver<?, ?>) (isPlain(type) ? newInstance(type, settings) : Injection.of(type, settings)), source);
    }

    /** Whether nothing but its constructor could ask for an injection. */
    private static boolean isPlain(Class<?> type) {
        Constructor<?>[] constructors = type.getDeclaredConstructors();
        boolean plain = Modifier.isPublic(type.getModifiers())
                && constructors.length == 1
                && Modifier.isPublic(constructors[0].getModifiers())
                && (constructors[0].getParameterCount() == 0
                        || Arrays.equals(constructors[0].getParameterTypes(), new Class<?>[] {Settings.class}));
        for (Class<?> level = type; plain && level != Object.class; level = level.getSuperclass()) {
            for (AccessibleObject[] members : List.of(level.getDeclaredFields(), level.getDeclaredMethods())) {
                for (AccessibleObject member : members) {
                    plain &= member.getDeclaredAnnotations().length == 0;
                }
            }
        }
        return plain;
    }

    private static Object newInstance(Class<?> type, Settings settings) {
        Constructor<?> constructor = type.getDeclaredConstructors()[0];
        try {
            return constructor.getParameterCount() == 0 ? constructor.newInstance() : constructor.newInstance(settings);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A class of its own, so that Guice loads only if it is needed. */
    private static final class Injection {
        static Object of(Class<?> type, Settings settings) {
            try {
                return Guice.createInjector(
                                binder -> binder.bind(Settings.class).toInstance(settings))
                        .getInstance(type);
            } catch (com.google.inject.ConfigurationException e) {
                throw new IllegalArgumentException(
                        e.getErrorMessages().iterator().next().getMessage().replaceAll("\\s+", " "));
            }
        }
    }
}
