package dev.locus.core.internal.routing;

import dev.locus.core.PluginFault;
import dev.locus.core.internal.plugin.Holds;
import dev.locus.core.internal.plugin.PluginJar;
import java.util.List;

/** Everything that one reading of the plugins found. It never changes, so solving needs no lock. */
public record Registry(
        Router router, List<PluginJar> jars, List<PluginFault> faults, List<String> warnings, Holds holds) {

    /** Takes over one hold on each jar. */
    static Registry of(Router router, List<PluginJar> jars, List<PluginFault> faults, List<String> warnings) {
        List<PluginJar> held = List.copyOf(jars);
        return new Registry(
                router,
                held,
                List.copyOf(faults),
                List.copyOf(warnings),
                new Holds(() -> held.forEach(PluginJar::release)));
    }

    public static Registry empty() {
        Router router = new Router(List.of(), List.of(), Policy.NONE);
        return of(router, List.of(), List.of(), List.of());
    }

    public boolean tryHold() {
        return holds.tryHold();
    }

    public void release() {
        holds.release();
    }
}
