package dev.locus.benchmarks;

import com.google.ortools.Loader;
import dev.locus.api.Column;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PointSet;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.ProblemKind;
import dev.locus.core.SolveOptions;
import dev.locus.io.Instance;
import dev.locus.io.Question;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Capacities and opening costs, beside the {@link TextbookMip} on SCIP. */
record Models(Timer timer) {
    /** Takes a folder with OR-Library's {@code cap} and {@code pmedcap} files. */
    void run(Path folder) throws IOException {
        Loader.loadNativeLibraries();
        Benchmarks.header("Instance", "Status", "Objective", "locus", "MIP", "MIP / locus");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String name = String.valueOf(file.getFileName());
                if (name.matches("(pmed)?cap\\d+(\\.txt)?")) {
                    Question question = Question.of(
                            ProblemKind.standard().get(0), name.startsWith("cap") ? Map.of("split", "true") : Map.of());
                    compare(name, (MedianProblem) question.pose(question.read(Instance.reader(), file)));
                }
            }
        }
        PointSet points = PointLayout.SCATTERED.generate(1000, 2, Metric.L2, Values.whole(1, 99), 1);
        Column fees = Values.whole(500_000_000, 1_500_000_000).column(1000, new SplittableRandom(1));
        compare("opening costs, 1000 x 1000", MedianProblem.of(points, 1000).with(OpeningCosts.of(fees)));
    }

    private void compare(String name, MedianProblem problem) {
        Result<?> result = timer.engine()
                .solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(TextbookMip.LIMIT_SECONDS)));
        double ours = Timer.seconds(result.totalTime());
        double mip = TextbookMip.time("SCIP", problem, result.bound().orElseThrow());
        Benchmarks.row(
                name,
                result.status(),
                Numbers.text(result.objective().orElseThrow()),
                Benchmarks.time(ours),
                Benchmarks.time(mip),
                Double.isFinite(mip)
                        ? Benchmarks.ratio(mip / ours)
                        : "over " + Benchmarks.ratio(TextbookMip.LIMIT_SECONDS / ours));
    }
}
