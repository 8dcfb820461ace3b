package example.guice;

import com.google.inject.Guice;
import com.google.inject.Injector;
import dev.locus.api.CenterProblem;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.core.Engine;
import dev.locus.core.EngineModule;
import jakarta.inject.Inject;

/** Installs the engine in a Guice application. */
public final class GuiceHost {
    private final Engine engine;

    @Inject
    GuiceHost(Engine engine) {
        this.engine = engine;
    }

    public static void main(String[] args) {
        Injector injector = Guice.createInjector(new EngineModule());
        injector.getInstance(GuiceHost.class).placeDepots();
        injector.getInstance(Engine.class).close();
    }

    private void placeDepots() {
        PointSet shops = PointSet.builder(Metric.LINF)
                .point(0, 0)
                .point(4, 0)
                .weighing(3)
                .point(50, 50)
                .build();
        System.out.println(engine.solve(CenterProblem.of(shops, 2)));
    }
}
