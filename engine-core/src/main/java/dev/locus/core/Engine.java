package dev.locus.core;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Plan;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Solver;
import dev.locus.core.internal.plugin.PluginJar;
import dev.locus.core.internal.plugin.Services;
import dev.locus.core.internal.routing.Registry;
import dev.locus.core.internal.routing.RegistryLoader;
import dev.locus.core.internal.routing.Router;
import dev.locus.core.internal.run.Solve;
import dev.locus.core.internal.run.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Solves problems with the best of the installed solvers. One engine serves any number of threads.
 *
 * <p>Plugins run with the rights of the host, so load only jars that you trust.
 */
public final class Engine implements AutoCloseable {
    private final Configuration configuration;
    private final RegistryLoader loader;
    private final Optional<ClassLoader> host;
    private final Set<PluginFault> lateFaults =
            new ConcurrentSkipListSet<>(Comparator.comparing(PluginFault::toString));
    private final Workers workers = new Workers();
    private final Object reloading = new Object();
    private volatile Registry registry;

    private Engine(Builder builder) {
        configuration = builder.configuration;
        List<Path> folders = new ArrayList<>(builder.folders);
        folders.addAll(configuration.pluginFolders());
        loader = new RegistryLoader(
                builder.host,
                builder.classPath,
                folders,
                builder.sharedPackages,
                builder.solvers,
                configuration.policy());
        host = builder.classPath ? Optional.of(builder.host) : Optional.empty();
        registry = loader.load(List.of());
    }

    /** Returns an engine with the solvers on the class path. */
    public static Engine create() {
        return builder().build();
    }

    /** Returns a builder, which adds plugin folders and configuration. */
    public static Builder builder() {
        return new Builder();
    }

    /** Solves a problem within the configured limits. See {@link #solve(Problem, SolveOptions)}. */
    public <S> Result<S> solve(Problem<S> problem) {
        return solve(problem, SolveOptions.defaults());
    }

    /**
     * Solves a problem. A time limit or an interrupt of the calling thread ends the call within about 100 ms, with the
     * best answer and bound so far; the thread stays interrupted. Without a time limit, a solver that expects to take under
     * 10 ms runs on the calling thread, and sees an interrupt only when it checks. If the best solver seems not to fit in
     * the heap, the engine asks for a garbage collection before it passes that solver over.
     *
     * @throws NoSolverException if no solver applies
     * @throws SolverFailedException if the forced solver, or every solver that applies, threw or answered wrongly and left no valid solution
     * @throws ConfigurationException if the forced solver is not installed
     */
    public <S> Result<S> solve(Problem<S> problem, SolveOptions options) {
        return solve(problem, Optional.empty(), options);
    }

    /**
     * Solves a problem from a solution that is known, such as that of a similar problem. If it is valid, the result is no worse. If it is
     * not, the result has a warning that says why, and solvers repair it to start from.
     */
    public <S> Result<S> solveFrom(Problem<S> problem, S start, SolveOptions options) {
        return solve(problem, Optional.of(start), options);
    }

    private <S> Result<S> solve(Problem<S> problem, Optional<S> start, SolveOptions options) {
        Registry held = hold();
        try {
            return new Solve<>(problem, options.orElse(configuration.limits()), held, workers).run(start);
        } finally {
            held.release();
        }
    }

    /** Returns how a problem would be routed, with every property detected, without solving it. */
    public Plan plan(Problem<?> problem) {
        return plan(problem, SolveOptions.defaults());
    }

    /** Returns how a problem would be routed under these options, with every property detected, without solving it. Limits steer the routing but do not stop it. */
    public Plan plan(Problem<?> problem, SolveOptions options) {
        Registry held = hold();
        try {
            return held.router()
                    .route(Profile.of(problem), options.withAllProperties(true).orElse(configuration.limits()));
        } finally {
            held.release();
        }
    }

    /** Returns the installed solvers, in order of id. */
    public List<SolverInfo> solvers() {
        workers.requireOpen();
        Router router = registry.router();
        return router.solvers().stream()
                .map(solver -> new SolverInfo(solver, router.isDisabled(solver)))
                .toList();
    }

    /** Returns a new instance of each extension of a type, such as a kind of problem, that the plugins name as a service. */
    public <T> List<T> extensions(Class<T> type) {
        return extensions(type, jar -> true);
    }

    /** Returns the same without loading anything from a plugin whose {@code Plugin-Endings} do not fit a file's name. */
    public <T> List<T> extensionsFor(Class<T> type, String fileName) {
        return extensions(type, jar -> jar.mayRead(fileName));
    }

    private <T> List<T> extensions(Class<T> type, Predicate<PluginJar> wanted) {
        workers.requireOpen();
        List<T> found = new ArrayList<>();
        host.ifPresent(
                classPath -> found.addAll(Services.load(type, classPath, false, why -> addFault("class path", why))));
        registry.jars().stream()
                .filter(wanted)
                .forEach(jar -> found.addAll(Services.load(
                        type, jar.loader(), true, why -> addFault(jar.path().toString(), why))));
        return found;
    }

    private void addFault(String source, String why) {
        lateFaults.add(new PluginFault(source, why, "rebuild the plugin with its libraries inside"));
    }

    /** Returns the jars and solvers that were skipped, and why. */
    public List<PluginFault> faults() {
        return Stream.concat(registry.faults().stream(), lateFaults.stream()).toList();
    }

    /** Returns the entries of the configuration that were skipped because their plugin is not installed. */
    public List<String> warnings() {
        return registry.warnings();
    }

    /**
     * Reads the plugin folders again. Solves under way keep the solvers they started with; a jar that is gone is closed
     * when the last of them ends. To replace a jar, move the new one over it rather than writing into it.
     *
     * @throws ConfigurationException if the configuration does not fit the new solvers; the old ones then stay
     */
    public void reload() {
        synchronized (reloading) {
            workers.requireOpen();
            Registry old = registry;
            registry = loader.load(old.jars());
            lateFaults.clear();
            old.release();
        }
    }

    /** Stops the solves under way as an interrupt would, and releases the threads and plugin jars. */
    @Override
    public void close() {
        synchronized (reloading) {
            if (workers.close()) {
                Registry old = registry;
                registry = Registry.empty();
                old.release();
            }
        }
    }

    private Registry hold() {
        while (true) {
            Registry current = registry;
            workers.requireOpen();
            if (current.tryHold()) {
                return current;
            }
        }
    }

    /** Says where an engine finds its solvers and how it is configured. */
    public static final class Builder {
        private final List<Path> folders = new ArrayList<>();
        private final List<String> sharedPackages = new ArrayList<>();
        private final List<Solver<?, ?>> solvers = new ArrayList<>();
        private Configuration configuration = Configuration.builder().build();
        private ClassLoader host = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Engine.class.getClassLoader());
        private boolean classPath = true;

        private Builder() {}

        /** Sets the configuration. */
        public Builder configuration(Configuration configuration) {
            this.configuration = requireNonNull(configuration);
            return this;
        }

        /** Adds a folder whose jars are plugins. */
        public Builder pluginFolder(Path folder) {
            folders.add(requireNonNull(folder));
            return this;
        }

        /** Says whether to use the solvers on the class path, as is the default. */
        public Builder classPathSolvers(boolean use) {
            classPath = use;
            return this;
        }

        /** Sets the host's class loader, which by default is the thread's context class loader. */
        public Builder classLoader(ClassLoader host) {
            this.host = requireNonNull(host);
            return this;
        }

        /** Makes plugins take a package and its subpackages from the host even if they bundle it, as a new problem type needs. */
        public Builder sharePackage(String name) {
            sharedPackages.add(requireNonNull(name) + ".");
            return this;
        }

        /** Adds a solver that the host has built itself. */
        public Builder solver(Solver<?, ?> solver) {
            solvers.add(requireNonNull(solver));
            return this;
        }

        /**
         * Loads the plugins and returns the engine. A bad plugin is skipped: see {@link Engine#faults()}.
         *
         * @throws ConfigurationException if the configuration names an unknown key, property or solver
         */
        public Engine build() {
            return new Engine(this);
        }
    }
}
