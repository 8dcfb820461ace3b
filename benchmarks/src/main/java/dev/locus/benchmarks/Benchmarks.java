package dev.locus.benchmarks;

import dev.locus.api.spi.Numbers;
import dev.locus.core.Engine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs benchmarks by name and prints their tables as Markdown. */
public final class Benchmarks {
    private Benchmarks() {}

    /** Takes the project's root folder and then the names. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path root = Path.of(args[0]);
        try (Engine engine = Engine.builder()
                .pluginFolder(Path.of(System.getProperty("locus.plugins")))
                .build()) {
            Timer timer = new Timer(engine);
            for (String name : List.of(args).subList(1, args.length)) {
                switch (name.split("=", 2)[0]) {
                    case "calibrate" -> new Calibration(timer).writeInto(root);
                    case "routing" -> new RoutingCheck(timer).run();
                    case "growth" -> new Growth(timer).run();
                    case "ratios" -> new Ratios(timer).run();
                    case "mip" -> TextbookMip.compare(timer);
                    case "files" -> new WholeRuns(root).files();
                    case "maps" -> new WholeRuns(root).maps();
                    case "models" -> new Models(timer).run(Path.of(name.substring(name.indexOf('=') + 1)));
                    case "streets" -> new WholeRuns(root).streets(engine);
                    case "jobs" -> new WholeRuns(root).jobs();
                    case "startup" -> new WholeRuns(root).startup();
                    default ->
                        throw new IllegalArgumentException(
                                "unknown benchmark " + name
                                        + "; the known ones are calibrate, routing, growth, ratios, mip, models=FOLDER, files, maps, streets, jobs and startup");
                }
            }
        }
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static void header(Object... cells) {
        System.out.println();
        row(cells);
        System.out.println("|---".repeat(cells.length) + "|");
    }

    static String time(double seconds) {
        return Double.isFinite(seconds) ? Numbers.seconds(seconds) : "-";
    }

    static String ratio(double ratio) {
        return Numbers.rounded(ratio, 2);
    }
}
