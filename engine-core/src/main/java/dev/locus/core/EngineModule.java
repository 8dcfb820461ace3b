package dev.locus.core;

import com.google.inject.Binder;
import com.google.inject.Provider;
import com.google.inject.Scopes;

/** Binds one {@link Engine} in a Guice host, built on first use. Guice closes nothing, so the host closes the engine. */
public final class EngineModule implements com.google.inject.Module {
    private final Engine.Builder builder;

    /** Creates a module whose engine has the solvers on the class path. */
    public EngineModule() {
        this(Engine.builder());
    }

    /** Creates a module whose engine comes from a builder. */
    public EngineModule(Engine.Builder builder) {
        this.builder = builder;
    }

    @Override
    public void configure(Binder binder) {
        Provider<Engine> engine = builder::build;
        binder.bind(Engine.class).toProvider(engine).in(Scopes.SINGLETON);
    }
}
