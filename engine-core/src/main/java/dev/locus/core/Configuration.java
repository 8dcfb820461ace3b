package dev.locus.core;

import static java.util.Objects.requireNonNull;

import dev.locus.api.spi.Numbers;
import dev.locus.core.internal.routing.Policy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What steers an engine: more plugin folders, disabled solvers, ordered rules, per-solver settings and default limits. */
public final class Configuration {
    private final List<Path> pluginFolders;
    private final List<String> disabled;
    private final List<Rule> rules;
    private final Map<String, Map<String, Object>> settings = new LinkedHashMap<>();
    private final Map<String, Double> costFactors;
    private final SolveOptions limits;
    private final long memoryLimit;

    private Configuration(Builder builder) {
        pluginFolders = List.copyOf(builder.pluginFolders);
        disabled = List.copyOf(builder.disabled);
        rules = List.copyOf(builder.rules);
        builder.settings.forEach((solver, table) -> settings.put(solver, Map.copyOf(table)));
        costFactors = Map.copyOf(builder.costFactors);
        limits = builder.limits;
        memoryLimit = builder.memoryLimit;
    }

    /** Returns a builder with nothing configured. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns a builder that starts from this configuration, as for amending one that was read from a file. */
    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.pluginFolders.addAll(pluginFolders);
        builder.disabled.addAll(disabled);
        builder.rules.addAll(rules);
        settings.forEach((solver, table) -> builder.settings.put(solver, new LinkedHashMap<>(table)));
        builder.costFactors.putAll(costFactors);
        builder.limits = limits;
        builder.memoryLimit = memoryLimit;
        return builder;
    }

    List<Path> pluginFolders() {
        return pluginFolders;
    }

    Policy policy() {
        return new Policy(
                disabled,
                rules.stream().map(Rule::route).toList(),
                Collections.unmodifiableMap(settings),
                costFactors,
                memoryLimit);
    }

    SolveOptions limits() {
        return limits;
    }

    /** Collects a configuration. Names are checked when an engine is built from it. */
    public static final class Builder {
        private final List<Path> pluginFolders = new ArrayList<>();
        private final List<String> disabled = new ArrayList<>();
        private final List<Rule> rules = new ArrayList<>();
        private final Map<String, Map<String, Object>> settings = new LinkedHashMap<>();
        private final Map<String, Double> costFactors = new HashMap<>();
        private SolveOptions limits = SolveOptions.defaults();
        private long memoryLimit = Long.MAX_VALUE;

        private Builder() {}

        /** Adds a folder whose jars are plugins. */
        public Builder pluginFolder(Path folder) {
            pluginFolders.add(requireNonNull(folder));
            return this;
        }

        /** Keeps a solver, or all solvers of a plugin, out of routing. It can still be forced. */
        public Builder disable(String solverOrPlugin) {
            disabled.add(requireNonNull(solverOrPlugin));
            return this;
        }

        /** Adds a rule. The first rule that matches, and whose solver applies, wins. */
        public Builder route(Rule rule) {
            rules.add(requireNonNull(rule));
            return this;
        }

        /** Hands a number, string or boolean to a solver's constructor. The key {@code cost-factor} is {@link #costFactor}. */
        public Builder setting(String solver, String key, Object value) {
            if (key.equals("cost-factor")) {
                if (value instanceof Number factor) {
                    return costFactor(solver, factor.doubleValue());
                }
                throw new ConfigurationException(
                        "the cost-factor of " + solver + " is " + value + "; it must be a number");
            }
            settings.computeIfAbsent(solver, added -> new LinkedHashMap<>()).put(key, requireNonNull(value));
            return this;
        }

        /** Scales a solver's estimates of time. */
        public Builder costFactor(String solver, double factor) {
            if (!(factor > 0 && Double.isFinite(factor))) {
                throw new ConfigurationException(
                        "the cost-factor of " + solver + " is " + Numbers.text(factor) + "; it must be above 0");
            }
            settings.putIfAbsent(solver, new LinkedHashMap<>());
            costFactors.put(solver, factor);
            return this;
        }

        /** Sets the time limit of solves that name none. */
        public Builder timeLimit(Duration limit) {
            limits = limits.withTimeLimit(limit);
            return this;
        }

        /** Sets the gap that is good enough for solves that name none. See {@link SolveOptions#withGap}. */
        public Builder gap(double gap) {
            limits = limits.withGap(gap);
            return this;
        }

        /** Sets the thread budget of solves that name none. The default is the number of processors. */
        public Builder threads(int threads) {
            limits = limits.withThreads(threads);
            return this;
        }

        /** Passes over solvers that expect to need more heap than this, however much is free. */
        public Builder memoryLimit(long bytes) {
            if (bytes < 1) {
                throw new ConfigurationException("the memory limit is " + bytes + "; it must be above 0");
            }
            memoryLimit = bytes;
            return this;
        }

        /** Returns the configuration. */
        public Configuration build() {
            return new Configuration(this);
        }
    }
}
