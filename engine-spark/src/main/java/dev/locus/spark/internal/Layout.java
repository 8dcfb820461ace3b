package dev.locus.spark.internal;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nullif;
import static org.apache.spark.sql.functions.signum;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.when;

import dev.locus.api.Metric;
import dev.locus.io.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Finds the columns of a user's table, and selects them in one shape: group, role, id, x, y, weight, fault, values.
 *
 * @param named the columns that the user named, by {@code x}, {@code y}, {@code weight} and {@code id}
 * @param planar whether plain coordinates come before degrees, in a table that has both
 * @param weighted if not, every positive weight counts as 1
 */
public record Layout(Map<String, String> named, boolean planar, boolean weighted) {
    private static final List<String> LONGITUDES = List.of("lon", "longitude", "long", "lng");
    private static final List<String> LATITUDES = List.of("lat", "latitude");
    private static final Map<String, List<String>> USUAL = Map.of(
            "x", Stream.concat(LONGITUDES.stream(), Stream.of("x", "easting")).toList(),
            "y", Stream.concat(LATITUDES.stream(), Stream.of("y", "northing")).toList(),
            "weight", List.of("weight", "demand"),
            "id", List.of("id", "name"));

    /** Returns the column of a table with a name, in that case or else in any. */
    public static Optional<String> find(Dataset<Row> table, String name) {
        List<String> columns = List.of(table.columns());
        return columns.contains(name)
                ? Optional.of(name)
                : columns.stream().filter(name::equalsIgnoreCase).findFirst();
    }

    /** Returns the same, which the table must have. */
    public static String require(Dataset<Row> table, Place.Role role, String option, String name) {
        return find(table, name)
                .orElseThrow(() -> new InputException(role + " has no column " + name + "; give `" + option
                        + "` one of " + String.join(", ", table.columns())));
    }

    /** Returns a column whose name may hold dots and backticks. */
    public static Column column(String name) {
        return col("`" + name.replace("`", "``") + "`");
    }

    /** Returns the demand's column for a part, if it has one. */
    public Optional<String> ofDemand(Dataset<Row> demand, String part) {
        return columnFor(demand, Place.Role.DEMAND, part);
    }

    /** The other tables need not spell their columns as the demand does. */
    private Optional<String> columnFor(Dataset<Row> table, Place.Role role, String part) {
        String given = named.get(part);
        if (given != null && role == Place.Role.DEMAND) {
            return Optional.of(require(table, role, part, given));
        }
        List<String> usual = requireNonNull(USUAL.get(part));
        Stream<String> plain =
                usual.stream().filter(name -> planar && !LONGITUDES.contains(name) && !LATITUDES.contains(name));
        return Stream.of(Stream.ofNullable(given), plain, usual.stream())
                .flatMap(names -> names)
                .flatMap(name -> find(table, name).stream())
                .findFirst();
    }

    private String axis(Dataset<Row> table, Place.Role role, String part) {
        return columnFor(table, role, part).orElseGet(() -> require(table, role, part, part));
    }

    /** Returns whether the names of a table's coordinates say that they are degrees. */
    public boolean isInDegrees(Dataset<Row> table, Place.Role role) {
        return LONGITUDES.contains(axis(table, role, "x").toLowerCase(Locale.ROOT))
                && LATITUDES.contains(axis(table, role, "y").toLowerCase(Locale.ROOT));
    }

    /** Returns the rows that {@link Place#of} reads. */
    public Dataset<Row> select(Dataset<Row> table, Place.Role role, Column group, Brief brief) {
        String x = axis(table, role, "x");
        String y = axis(table, role, "y");
        Optional<String> weight = role == Place.Role.DEMAND ? ofDemand(table, "weight") : Optional.empty();
        boolean degrees = brief.metric() == Metric.GEO;
        if (!degrees && !named.containsKey("x") && find(table, "z").isPresent()) {
            throw new InputException(
                    role + " has a column z, and a study on Spark has two axes; name them with `coordinates`");
        }
        Column garbled = brief.values().stream()
                .flatMap(name -> find(table, name).stream())
                .map(name -> when(text(name).isNotNull(), fault(name, 0, 1e100, "a number of 0 or more")))
                .reduce(lit(null), (one, other) -> coalesce(one, other));
        Column fault = coalesce(
                degrees ? fault(x, -360, 360, "a longitude from -360 to 360") : fault(x, -1e100, 1e100, "a number"),
                degrees ? fault(y, -90, 90, "a latitude from -90 to 90") : fault(y, -1e100, 1e100, "a number"),
                weight.map(name -> fault(name, 0, 1e100, "a number of 0 or more"))
                        .orElse(lit(null)),
                garbled);
        Stream<Column> own = Stream.of(
                group,
                lit(role.name()),
                columnFor(table, role, "id")
                        .map(Layout::column)
                        .orElse(lit(null))
                        .cast("string"),
                number(x),
                number(y),
                weight.map(Layout::number)
                        .map(amount -> weighted ? amount : signum(amount))
                        .orElse(lit(role == Place.Role.DEMAND ? 1.0 : 0.0)),
                fault);
        Stream<Column> values = brief.values().stream()
                .map(name ->
                        find(table, name).map(Layout::number).orElse(lit(null).cast("double")));
        Column[] all = Stream.concat(own, values).toArray(Column[]::new);
        return table.select(all)
                .toDF(IntStream.range(0, all.length)
                        .mapToObj(k -> k == 0 ? "group" : "field" + k)
                        .toArray(String[]::new));
    }

    /** Returns a table's groups in the demand's type, without blanks around text. An empty one is null. */
    public static Column group(Dataset<Row> table, String name, DataType type) {
        boolean isText = table.schema().apply(name).dataType().equals(DataTypes.StringType);
        return (isText ? text(name) : column(name)).cast(type);
    }

    private static Column text(String name) {
        return nullif(trim(column(name).cast("string")), lit(""));
    }

    private static Column number(String name) {
        return column(name).try_cast("double");
    }

    private static Column fault(String name, double least, double most, String wanted) {
        return when(number(name).between(least, most), lit(null))
                .otherwise(concat(
                        lit(name + " is "),
                        coalesce(column(name).cast("string"), lit("missing")),
                        lit("; it must be " + wanted)));
    }
}
