package dev.locus.core.internal.routing;

import dev.locus.api.spi.Solver;
import dev.locus.core.ConfigurationException;
import dev.locus.core.PluginFault;
import dev.locus.core.internal.plugin.InstalledSolver;
import dev.locus.core.internal.plugin.PluginFolders;
import dev.locus.core.internal.plugin.PluginJar;
import dev.locus.core.internal.plugin.SolverFactory;
import java.io.IOException;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the solvers of the host, its class path and the plugin folders, and checks the configuration against them. */
public final class RegistryLoader {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryLoader.class);
    private static final String CLASS_PATH = "class path";

    private final ClassLoader host;
    private final boolean classPath;
    private final PluginFolders folders;
    private final List<Solver<?, ?>> given;
    private final Policy policy;

    public RegistryLoader(
            ClassLoader host,
            boolean classPath,
            List<Path> folders,
            List<String> sharedPackages,
            List<Solver<?, ?>> given,
            Policy policy) {
        this.host = host;
        this.classPath = classPath;
        this.folders = new PluginFolders(folders, host, sharedPackages);
        this.given = List.copyOf(given);
        this.policy = policy;
    }

    public Registry load(List<PluginJar> open) {
        Findings found = new Findings(new SolverFactory(policy.settings()));
        for (Solver<?, ?> solver : given) {
            InstalledSolver installed = InstalledSolver.of(solver, "host");
            Map<String, Object> table = policy.settings().getOrDefault(installed.id(), Map.of());
            SolverFactory.requireKnown(installed.id(), table.keySet(), List.of());
            found.add(installed);
        }
        for (String className : classPath ? classPathIndex(found.faults) : Set.<String>of()) {
            if (!SolverFactory.isForeign(className, host)) {
                found.create(className, host, CLASS_PATH, null);
            }
        }
        List<PluginJar> jars = folders.read(open, found.plugins(), found.faults);
        try {
            for (PluginJar jar : jars) {
                for (String className : jar.solverClasses()) {
                    found.create(className, jar.loader(), jar.path().toString(), jar.id());
                }
            }
            List<InstalledSolver> solvers = List.copyOf(found.solvers.values());
            ConfigurationCheck check = new ConfigurationCheck(policy, solvers, found.damagedPlugins);
            found.faults.forEach(fault -> LOG.warn("{}", fault));
            check.warnings().forEach(LOG::warn);
            LOG.debug("loaded the solvers {}", found.solvers.keySet());
            return Registry.of(new Router(solvers, check.rules(), policy), jars, found.faults, check.warnings());
        } catch (RuntimeException | Error e) {
            jars.forEach(PluginJar::release);
            throw e;
        }
    }

    private Set<String> classPathIndex(List<PluginFault> faults) {
        Set<String> classNames = new TreeSet<>();
        try {
            for (URL index : Collections.list(host.getResources(PluginJar.INDEX))) {
                URLConnection connection = index.openConnection();
                connection.setUseCaches(false); // A cached jar would stay open.
                PluginJar.readIndex(connection.getInputStream(), classNames);
            }
        } catch (IOException e) {
            faults.add(new PluginFault(CLASS_PATH, "a list of solvers cannot be read: " + e, "rebuild the host"));
        }
        return classNames;
    }

    private static final class Findings {
        private final SolverFactory factory;
        private final Map<String, InstalledSolver> solvers = new TreeMap<>();
        private final List<PluginFault> faults = new ArrayList<>();
        private final Set<String> damagedPlugins = new HashSet<>();

        Findings(SolverFactory factory) {
            this.factory = factory;
        }

        Set<String> plugins() {
            Set<String> plugins = new HashSet<>();
            solvers.keySet().forEach(id -> plugins.add(InstalledSolver.pluginOf(id)));
            return plugins;
        }

        void create(String className, ClassLoader loader, String source, @Nullable String plugin) {
            try {
                InstalledSolver solver = factory.create(className, loader, source);
                if (plugin != null && !InstalledSolver.pluginOf(solver.id()).equals(plugin)) {
                    throw new IllegalArgumentException(
                            "its id " + solver.id() + " does not start with " + plugin + "/");
                }
                add(solver);
            } catch (ConfigurationException e) {
                throw e;
            } catch (Throwable e) {
                LOG.debug("{} failed to load", className, e);
                damagedPlugins.add(String.valueOf(plugin));
                faults.add(new PluginFault(
                        source,
                        "the solver " + className + " is skipped: " + describe(SolverFactory.rootCause(e)),
                        "rebuild the plugin against API " + PluginJar.API_VERSION + " with its libraries inside"));
            }
        }

        void add(InstalledSolver solver) {
            InstalledSolver first = solvers.putIfAbsent(solver.id(), solver);
            if (first != null) {
                faults.add(new PluginFault(
                        solver.source(),
                        "a second solver " + solver.id() + " is skipped; the first is from " + first.source(),
                        "give one of them another id"));
            }
        }

        private static String describe(Throwable cause) {

            return cause instanceof IllegalArgumentException ? String.valueOf(cause.getMessage()) : cause.toString();
        }
    }
}
