package dev.locus.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import dev.locus.api.Metric;
import dev.locus.api.spi.Numbers;
import dev.locus.core.ConfigurationException;
import dev.locus.io.InputException;
import dev.locus.spark.internal.Layout;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** The command line of {@link Submit}. */
@Command(
        name = "spark-submit engine-spark-job.jar",
        sortOptions = false,
        description =
                "Solves a problem for each group of a table, or for all of it. After DEMAND come the problem's own options, such as -p 5 or --radius 2km.")
final class Job implements Callable<Integer> {
    private static final int BAD_INPUT = 2;
    private static final int NO_ANSWER = 3;

    private enum Format {
        PARQUET,
        CSV
    }

    @Parameters(
            index = "0",
            paramLabel = "PROBLEM",
            description = "median, center, cover, compete, disperse, or a plugin's.")
    private String kind = "";

    @Parameters(
            index = "1",
            paramLabel = "DEMAND",
            description = "A Parquet table, or a CSV table if its name ends in .csv or .csv.gz.")
    private String demand = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "Gets facilities, assignments and status. It must not exist.")
    private String output = "";

    @Option(names = "--output-format", paramLabel = "parquet|csv", description = "Default: parquet.")
    private Format format = Format.PARQUET;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Solve each group by itself.")
    private @Nullable String by;

    @Option(names = "--sites", paramLabel = "TABLE|nodes|anywhere", description = "Where new facilities may go.")
    private @Nullable String sites;

    @Option(names = "--existing", paramLabel = "TABLE", description = "The facilities that are there.")
    private @Nullable String existing;

    @Option(names = "--rivals", paramLabel = "TABLE", description = "For compete: the stores of others.")
    private @Nullable String rivals;

    @Option(names = "--require", paramLabel = "COLUMN", description = "Is 1 for the sites that must get a facility.")
    private @Nullable String require;

    @Option(names = "--exclude", paramLabel = "COLUMN", description = "Is 1 for the sites that must not.")
    private @Nullable String exclude;

    @Option(names = "--keep", paramLabel = "COLUMN", description = "Is 1 for the existing facilities that must stay.")
    private @Nullable String keep;

    @Option(names = "--coordinates", arity = "2", paramLabel = "COLUMN", description = "Default: lon lat, or x y.")
    private List<String> coordinates = new ArrayList<>();

    @Option(names = "--weight", paramLabel = "COLUMN", description = "Default: weight or demand; else 1.")
    private @Nullable String weight;

    @Option(names = "--unweighted", description = "Count every positive weight as 1.")
    private boolean unweighted;

    @Option(names = "--id", paramLabel = "COLUMN", description = "Default: id or name.")
    private @Nullable String id;

    @Option(names = "--metric", paramLabel = "l1|linf|l2|geo", description = "Default for lon and lat: geo.")
    private @Nullable Metric metric;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each group.")
    private @Nullable Double seconds;

    @Option(names = "--gap", paramLabel = "G", description = "A gap that is good enough, as 0.01 or 1%%.")
    private @Nullable String gap;

    @Option(names = "--cells", paramLabel = "N", description = "The size of a whole median's coarse copy.")
    private @Nullable Integer cells;

    @Option(names = "--config", paramLabel = "FILE", description = "The engine's configuration.")
    private @Nullable Path configuration;

    @Option(names = "--plugin", paramLabel = "JAR", description = "A further plugin. May be repeated.")
    private List<Path> plugins = new ArrayList<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Unmatched
    private List<String> rest = new ArrayList<>();

    static int run(String[] arguments) {
        return new CommandLine(new Job())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((thrown, line, parsed) -> complain(thrown, line))
                .execute(arguments);
    }

    private static int complain(Exception thrown, CommandLine line) {
        List<String> causes = Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause)
                .map(cause -> Objects.requireNonNullElse(cause.getMessage(), cause.toString())
                        .lines()
                        .findFirst()
                        .orElse(""))
                .distinct()
                .toList();
        boolean unreadable = causes.stream()
                .anyMatch(cause ->
                        cause.matches(".*(FAILED_READ_FILE|CANNOT_READ_FILE|MALFORMED_|CAST_INVALID_INPUT).*"));
        line.getErr()
                .println("locus: "
                        + (thrown instanceof InputException
                                ? causes.get(0).replaceAll("`(\\w)`", "-$1").replaceAll("`([\\w-]+)`", "--$1")
                                : String.join("\n  ", causes)));
        if (unreadable) {
            line.getErr()
                    .println(
                            "A table must be Parquet, or CSV with a header and commas whose name ends in .csv or .csv.gz.");
        }
        return unreadable
                        || thrown instanceof InputException
                        || thrown instanceof ConfigurationException
                        || thrown instanceof AnalysisException
                ? BAD_INPUT
                : 1;
    }

    @Override
    public Integer call() throws IOException {
        SparkStudy study = SparkStudy.of(kind, problemOptions());
        try (SparkSession spark = SparkSession.builder()
                .appName("locus " + kind)
                // With pruning, Spark does not notice a row that has too many fields.
                .config("spark.sql.csv.parser.columnPruning.enabled", false)
                .getOrCreate()) {
            org.apache.hadoop.fs.Path folder = new org.apache.hadoop.fs.Path(output);
            if (folder.getFileSystem(spark.sparkContext().hadoopConfiguration()).exists(folder)) {
                throw new InputException(output + " exists; give `output` a new folder");
            }
            configure(study, spark);
            Dataset<Row> table = read(spark, demand);
            System.out.println("Weight: "
                    + Optional.ofNullable(weight)
                            .or(() -> new Layout(Map.of(), false, true).ofDemand(table, "weight"))
                            .map(name -> "the column " + name)
                            .orElse("1 for each row; --weight names a column"));
            try (Solutions solutions = by == null ? study.solve(table) : study.solveBy(table, by)) {
                write(solutions.facilities().repartition(1), "facilities");
                write(solutions.assignments(), "assignments");
                write(solutions.status().repartition(1), "status");
                solutions.status().show(20, false);
                long failed = solutions
                        .status()
                        .filter(col("status").isin("error", "infeasible", "unknown"))
                        .count();
                if (failed > 0) {
                    System.err.println("locus: no answer for " + failed + " of the groups; see " + output + "/status");
                }
                return failed > 0 ? NO_ANSWER : 0;
            }
        }
    }

    /** An option that no value follows is a flag. */
    private Map<String, String> problemOptions() {
        Map<String, String> options = new HashMap<>();
        for (int k = 0; k < rest.size(); k++) {
            String word = rest.get(k);
            if (!word.startsWith("-")) {
                throw new InputException(word + " follows no option; give PROBLEM and DEMAND first, and then options");
            }
            String[] pair = word.replaceFirst("^--?", "").split("=", 2);
            boolean valued =
                    pair.length == 1 && k + 1 < rest.size() && !rest.get(k + 1).matches("--?\\p{Alpha}.*");
            options.put(pair[0], valued ? rest.get(++k) : pair.length == 2 ? pair[1] : "true");
        }
        return options;
    }

    private void configure(SparkStudy study, SparkSession spark) {
        if (!coordinates.isEmpty()) {
            study.coordinates(coordinates.get(0), coordinates.get(1));
        }
        Optional.ofNullable(sites).ifPresent(given -> {
            if (given.equals("nodes") || given.equals("anywhere")) {
                study.anywhere(given.equals("anywhere"));
            } else {
                study.sites(read(spark, given));
            }
        });
        Optional.ofNullable(existing).ifPresent(path -> study.existing(read(spark, path)));
        Optional.ofNullable(rivals).ifPresent(path -> study.rivals(read(spark, path)));
        Optional.ofNullable(require).ifPresent(study::require);
        Optional.ofNullable(exclude).ifPresent(study::exclude);
        Optional.ofNullable(keep).ifPresent(study::keep);
        Optional.ofNullable(weight).ifPresent(study::weight);
        Optional.ofNullable(id).ifPresent(study::id);
        Optional.ofNullable(metric).ifPresent(study::metric);
        Optional.ofNullable(seconds).ifPresent(limit -> study.timeLimit(Duration.ofMillis((long) (1e3 * limit))));
        Optional.ofNullable(gap)
                .ifPresent(text -> study.gap(
                        text.endsWith("%")
                                ? Numbers.parse(text.substring(0, text.length() - 1)) / 100
                                : Numbers.parse(text)));
        if (unweighted) {
            study.unweighted();
        }
        Optional.ofNullable(cells).ifPresent(study::cells);
        Optional.ofNullable(configuration).ifPresent(study::configuration);
        plugins.forEach(study::plugin);
    }

    /** A CSV table is read as text, so that ids keep their zeros, and each of its files by its own header. */
    private static Dataset<Row> read(SparkSession spark, String path) {
        return path.matches("(?i).*\\.csv(\\.gz)?/?")
                ? spark.read()
                        .option("header", true)
                        .option("enforceSchema", false)
                        .option("escape", "\"")
                        .option("mode", "FAILFAST")
                        .csv(path)
                : spark.read().parquet(path);
    }

    private void write(Dataset<Row> table, String name) {
        String path = output + "/" + name;
        if (format == Format.PARQUET) {
            table.write().parquet(path);
            return;
        }
        // A spreadsheet would run text that starts like a formula.
        Column[] inert = Arrays.stream(table.schema().fields())
                .map(field -> field.dataType().equals(DataTypes.StringType)
                        ? regexp_replace(Layout.column(field.name()), "^(?=\\s*[=+@-])", "'")
                                .as(field.name())
                        : Layout.column(field.name()))
                .toArray(Column[]::new);
        table.select(inert)
                .write()
                .option("header", true)
                .option("escape", "\"")
                .csv(path);
    }
}
