package dev.locus.core;

import dev.locus.core.internal.plugin.InstalledSolver;

/** An installed solver. */
public final class SolverInfo {
    private final String id;
    private final String description;
    private final String source;
    private final boolean disabled;

    SolverInfo(InstalledSolver solver, boolean disabled) {
        this.id = solver.id();
        this.description = solver.description();
        this.source = solver.source();
        this.disabled = disabled;
    }

    /** Returns the id, {@code plugin/name}. */
    public String id() {
        return id;
    }

    /** Returns the id of its plugin. */
    public String plugin() {
        return InstalledSolver.pluginOf(id);
    }

    /** Returns its one-line description. */
    public String description() {
        return description;
    }

    /** Returns where it came from: a jar's path, {@code class path} or {@code host}. */
    public String source() {
        return source;
    }

    /** Returns whether the configuration keeps it out of routing. */
    public boolean isDisabled() {
        return disabled;
    }

    @Override
    public String toString() {
        return id;
    }
}
