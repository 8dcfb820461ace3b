package dev.locus.core.internal.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds the extensions other than solvers, which a jar names in {@code META-INF/services}. */
public final class Services {
    private static final Logger LOG = LoggerFactory.getLogger(Services.class);

    private Services() {}

    /** Returns those that a loader finds, or if {@code ownOnly} those that it defines. One that fails is reported and skipped. */
    public static <T> List<T> load(Class<T> type, ClassLoader loader, boolean ownOnly, Consumer<String> faults) {
        List<T> found = new ArrayList<>();
        try {
            ServiceLoader.load(type, loader).stream()
                    .filter(provider -> !ownOnly || provider.type().getClassLoader() == loader)
                    .forEach(provider -> found.add(InstalledSolver.under(loader, provider)));
        } catch (ServiceConfigurationError | LinkageError e) {
            LOG.warn("a {} failed to load", type.getSimpleName(), e);
            faults.accept("a " + type.getSimpleName() + " is skipped: " + SolverFactory.rootCause(e));
        }
        return found;
    }
}
