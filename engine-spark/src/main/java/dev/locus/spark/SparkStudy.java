package dev.locus.spark;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import dev.locus.api.Metric;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import dev.locus.core.SolveOptions;
import dev.locus.io.ConfigurationFile;
import dev.locus.io.InputException;
import dev.locus.io.TextFile;
import dev.locus.spark.internal.Brief;
import dev.locus.spark.internal.Groups;
import dev.locus.spark.internal.Layout;
import dev.locus.spark.internal.Place;
import dev.locus.spark.internal.Setup;
import dev.locus.spark.internal.Whole;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A question about a DataFrame of points. Each setter changes this study and returns it.
 *
 * <pre>{@code
 * try (Solutions clinics = SparkStudy.of("median", Map.of("p", "5")).solveBy(homes, "district")) {
 *     clinics.facilities().show();
 * }
 * }</pre>
 */
public final class SparkStudy {
    private final String kind;
    private final Map<String, String> options;
    private final Map<String, String> columns = new HashMap<>();
    private final Map<Place.Role, Dataset<Row>> lists = new EnumMap<>(Place.Role.class);
    private final Map<String, String> marks = new HashMap<>();
    private final List<Path> plugins = new ArrayList<>();
    private Brief.Candidates sites = Brief.Candidates.USUAL;
    private String configuration = "";
    private @Nullable Metric metric;
    private @Nullable Duration timeLimit;
    private double gap = Double.NaN;
    private int cells;
    private boolean weighted = true;

    private SparkStudy(String kind, Map<String, String> options) {
        this.kind = requireNonNull(kind);
        this.options = Map.copyOf(options);
    }

    /** Returns a study of a kind, such as {@code cover}, with its options as the command line has them, such as {@code radius} = {@code 5km}. */
    public static SparkStudy of(String kind, Map<String, String> options) {
        return new SparkStudy(kind, options);
    }

    /** Names the columns of the coordinates, which are otherwise {@code lon} and {@code lat} or {@code x} and {@code y}. */
    public SparkStudy coordinates(String x, String y) {
        columns.put("x", requireNonNull(x));
        columns.put("y", requireNonNull(y));
        return this;
    }

    /** Names the column of the weights, which is otherwise {@code weight} or {@code demand}. Without one, each row weighs 1. */
    public SparkStudy weight(String column) {
        columns.put("weight", requireNonNull(column));
        return this;
    }

    /** Counts every positive weight as 1. */
    public SparkStudy unweighted() {
        weighted = false;
        return this;
    }

    /** Names the column of the ids, which is otherwise {@code id} or {@code name}. There need be none. */
    public SparkStudy id(String column) {
        columns.put("id", requireNonNull(column));
        return this;
    }

    /** Sets the metric, which is needed unless the columns are named for longitude and latitude. */
    public SparkStudy metric(Metric metric) {
        this.metric = requireNonNull(metric);
        return this;
    }

    /** Gives the candidate sites. One that has no group is open to every group. */
    public SparkStudy sites(Dataset<Row> candidates) {
        lists.put(Place.Role.SITES, requireNonNull(candidates));
        sites = Brief.Candidates.LISTED;
        return this;
    }

    /** Lets facilities stand at any coordinates or, if false, only at the demand. */
    public SparkStudy anywhere(boolean anywhere) {
        lists.remove(Place.Role.SITES);
        sites = anywhere ? Brief.Candidates.ANYWHERE : Brief.Candidates.NODES;
        return this;
    }

    /** Gives the existing facilities. One that has no group serves every group. */
    public SparkStudy existing(Dataset<Row> facilities) {
        lists.put(Place.Role.EXISTING, requireNonNull(facilities));
        return this;
    }

    /** Gives the stores of others, for {@code compete}. One that has no group competes in every group. */
    public SparkStudy rivals(Dataset<Row> stores) {
        lists.put(Place.Role.RIVALS, requireNonNull(stores));
        return this;
    }

    /** Names a column of the candidate sites that is true, or above 0, where a new facility must go. */
    public SparkStudy require(String column) {
        marks.put("require", requireNonNull(column));
        return this;
    }

    /** Names such a column for the candidate sites where none may go. */
    public SparkStudy exclude(String column) {
        marks.put("exclude", requireNonNull(column));
        return this;
    }

    /** Names such a column for the existing facilities that may neither close nor move. */
    public SparkStudy keep(String column) {
        marks.put("keep", requireNonNull(column));
        return this;
    }

    /** Limits the time for each group. For a whole median it ends the search, and not the passes over the rows. */
    public SparkStudy timeLimit(Duration limit) {
        timeLimit = requireNonNull(limit);
        return this;
    }

    /** Sets a gap that is good enough, such as 0.01. */
    public SparkStudy gap(double gap) {
        SolveOptions.defaults().withGap(gap);
        this.gap = gap;
        return this;
    }

    /** Sets about how many cells the coarse copy of a whole median has: by default 1,000 for each facility, from 100,000 to a million. */
    public SparkStudy cells(int cells) {
        if (cells < 1 || cells > 5_000_000) {
            throw new InputException("`cells` is " + cells + "; it must be from 1 to 5000000");
        }
        this.cells = cells;
        return this;
    }

    /** Configures every executor's engine from a file on the driver. Its plugin folders must be absolute, and on every machine. */
    public SparkStudy configuration(Path file) {
        ConfigurationFile.read(file); // Its faults then name this file, and not an executor's copy.
        configuration = TextFile.read(file, Integer.MAX_VALUE / 4, warning -> {});
        return this;
    }

    /** Ships a plugin's jar from the driver to every executor. */
    public SparkStudy plugin(Path jar) {
        if (!Files.isRegularFile(jar)) {
            throw new InputException("`plugin` is " + jar + "; it must be a jar on the driver");
        }
        plugins.add(jar);
        return this;
    }

    /**
     * Solves each group of the demand by itself. A group that fails is a row of the status.
     *
     * @throws InputException if the options or the columns are wrong, or a row that all groups share
     */
    public Solutions solveBy(Dataset<Row> demand, String column) {
        Brief brief = brief(demand);
        Layout layout = layout();
        StructField group = demand.schema().apply(Layout.require(demand, Place.Role.DEMAND, "by", column));
        return new Solutions(Groups.solve(
                brief,
                layout.select(demand, Place.Role.DEMAND, Layout.group(demand, group.name(), group.dataType()), brief),
                select(
                        brief,
                        list -> Layout.find(list, column)
                                .map(name -> Layout.group(list, name, group.dataType()))
                                .orElse(lit(null).cast(group.dataType()))),
                Optional.of(group)));
    }

    /**
     * Solves all demand as one problem. A median with no option but {@code p} may have any number of rows, which stay on the
     * executors; any other problem must fit one executor.
     *
     * @throws InputException if the options, the columns or a row are wrong
     */
    public Solutions solve(Dataset<Row> demand) {
        Brief brief = brief(demand);
        Column none = lit(null).cast("string");
        return new Solutions(Whole.solve(
                brief, layout().select(demand, Place.Role.DEMAND, none, brief), select(brief, list -> none), cells));
    }

    private Layout layout() {
        return new Layout(columns, metric != null && metric != Metric.GEO, weighted);
    }

    private List<Dataset<Row>> select(Brief brief, Function<Dataset<Row>, Column> group) {
        return lists.entrySet().stream()
                .map(list -> layout().select(list.getValue(), list.getKey(), group.apply(list.getValue()), brief))
                .toList();
    }

    /** Checks on the driver all that does not depend on the rows. */
    private Brief brief(Dataset<Row> demand) {
        Layout layout = layout();
        boolean degrees = layout.isInDegrees(demand, Place.Role.DEMAND);
        if (metric == null && !degrees) {
            throw new InputException("plain coordinates need a metric; give `metric` l1, linf, l2 or geo");
        }
        lists.forEach((role, list) -> {
            if (layout.isInDegrees(list, role) != degrees && metric != Metric.GEO) {
                throw new InputException("only one of demand and " + role
                        + " is in longitude and latitude; bring both into one system, with the same column names");
            }
        });
        plugins.forEach(jar -> demand.sparkSession()
                .sparkContext()
                .addFile(jar.toAbsolutePath().toUri().toString()));
        Setup setup = new Setup(
                configuration,
                plugins.stream().map(jar -> String.valueOf(jar.getFileName())).toList());
        ProblemKind known = setup.kind(kind);
        requireSupported(known, demand);
        if (!known.takesSites() && (!lists.isEmpty() || !marks.isEmpty() || sites != Brief.Candidates.USUAL)) {
            throw new InputException(kind + " takes no `sites` or `existing`; leave them out");
        }
        List<String> values = Stream.concat(
                        known.options().stream().flatMap(option -> columnNamedBy(option, demand).stream()),
                        marks.values().stream())
                .toList();
        Brief brief = new Brief(
                setup,
                kind,
                options,
                Objects.requireNonNullElse(metric, Metric.GEO),
                sites,
                Map.copyOf(marks),
                values,
                timeLimit,
                gap);
        brief.question();
        brief.limits(1);
        return brief;
    }

    /** Refuses, by its name, whatever would otherwise be passed over. */
    private void requireSupported(ProblemKind known, Dataset<Row> demand) {
        List<String> own = known.options().stream().map(Option::name).toList();
        for (String option : options.keySet()) {
            if (!own.contains(option)) {
                throw new InputException("`" + option + "` is no option of " + kind + " on Spark, where it takes "
                        + String.join(", ", own)
                        + ". Quotas, stages, alternatives, zones, streets and terrain need the command line");
            }
        }
        if (lists.containsKey(Place.Role.RIVALS) != kind.equals("compete")) {
            throw new InputException("compete needs `rivals`, and no other question takes them");
        }
        marks.forEach((rule, column) -> {
            Place.Role owner = rule.equals("keep")
                    ? Place.Role.EXISTING
                    : lists.containsKey(Place.Role.SITES) ? Place.Role.SITES : Place.Role.DEMAND;
            if (owner == Place.Role.EXISTING ? !lists.containsKey(owner) : sites == Brief.Candidates.ANYWHERE) {
                throw new InputException("`" + rule + "` marks rows of "
                        + (owner == Place.Role.EXISTING
                                ? "`existing`, which is not given"
                                : "the sites, so they cannot be anywhere"));
            }
            Layout.require(lists.getOrDefault(owner, demand), owner, rule, column);
        });
    }

    private Optional<String> columnNamedBy(Option<?> option, Dataset<Row> demand) {
        Optional<String> name = option.rows()
                .map(rows -> options.get(option.name()))
                .filter(text -> !text.equals("none") && Double.isNaN(Numbers.parse(text)));
        Place.Role owner = option.rows().equals(Optional.of(Option.Rows.SITES)) && lists.containsKey(Place.Role.SITES)
                ? Place.Role.SITES
                : Place.Role.DEMAND;
        name.ifPresent(column -> Layout.require(lists.getOrDefault(owner, demand), owner, option.name(), column));
        return name;
    }
}
