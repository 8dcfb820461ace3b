package example.plain;

import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.Result;
import dev.locus.core.Configuration;
import dev.locus.core.Engine;
import dev.locus.core.Rule;
import dev.locus.core.SolveOptions;
import dev.locus.io.Instance;
import dev.locus.io.Report;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;

/** Embeds locus with the plugins on its class path and, if it is given one, those in a folder. */
public final class PlainHost {
    private PlainHost() {}

    public static void main(String[] args) throws IOException {
        try (Engine engine = Engine.create()) {
            Network feeder = Network.builder()
                    .edge("sub", "a", 4)
                    .edge("a", "b", 3)
                    .weight("b", 9)
                    .build();
            Result<Placement> result = engine.solve(MedianProblem.of(feeder, 2));
            System.out.println(result);
        }
        solveFile(Path.of("lines.csv"));
        if (args.length > 0) {
            steer(Path.of(args[0]));
        }
    }

    private static void solveFile(Path file) throws IOException {
        Instance instance = Instance.reader().read(file);
        MedianProblem problem = MedianProblem.of(instance.space(), 2)
                .withSites(instance.sites().orElse(instance.nodes()))
                .withExisting(instance.existing());
        try (Engine engine = Engine.create()) {
            StringWriter json = new StringWriter();
            Report.of(problem, engine.solve(problem))
                    .withWarnings(instance.warnings())
                    .writeJson(json);
            System.out.print(json);
        }
    }

    private static void steer(Path folder) {
        Configuration configuration = Configuration.builder()
                .route(Rule.use("tree-2median/heap").when("leaves", "<= 100"))
                .build();
        try (Engine engine = Engine.builder()
                .pluginFolder(folder)
                .configuration(configuration)
                .build()) {
            MedianProblem problem =
                    MedianProblem.of(Network.builder().edge("a", "b", 1).build(), 2);
            System.out.println(engine.plan(problem).reason());
            System.out.println(engine.solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(5))));
        }
    }
}
