package dev.locus.spark.internal;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One row of the demand, the sites, the existing facilities or the rivals, as {@link Layout} selects it.
 *
 * @param values the further columns, with NaN where the row has no number
 * @param fault what is wrong with the row, if anything
 */
public record Place(
        Role role,
        @Nullable String id,
        double x,
        double y,
        double weight,
        double[] values,
        @Nullable String fault) implements Serializable {
    /** Whose row it is. A study's nodes come in this order. */
    public enum Role {
        DEMAND,
        SITES,
        EXISTING,
        RIVALS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The order of a study's nodes, which must not depend on how Spark deals out the rows. */
    static final Comparator<Place> ORDER = Comparator.comparing(Place::role)
            .thenComparingDouble(Place::x)
            .thenComparingDouble(Place::y)
            .thenComparing(Place::name)
            .thenComparingDouble(Place::weight)
            .thenComparing(Place::values, Arrays::compare);

    static Place of(Row row) {
        double[] values = new double[row.size() - 7];
        Arrays.setAll(values, k -> number(row, 7 + k));
        return new Place(
                Role.valueOf(row.getString(1)),
                row.getString(2),
                number(row, 3),
                number(row, 4),
                number(row, 5),
                values,
                row.getString(6));
    }

    private static double number(Row row, int field) {
        return row.isNullAt(field) ? Double.NaN : row.getDouble(field) + 0.0;
    }

    /** Returns its id, or else its coordinates. */
    String name() {
        return id != null ? id : "(" + text(x) + ", " + text(y) + ")";
    }

    private static String text(double coordinate) {
        return Double.isFinite(coordinate) ? Numbers.text(coordinate) : "?";
    }

    /** Returns a message for the user about this row. */
    String complaint(String what) {
        return role + ", row " + name() + ": " + what;
    }

    Place requireSound() {
        if (fault != null) {
            throw new InputException(complaint(fault));
        }
        return this;
    }

    double[] coordinates() {
        return new double[] {x, y};
    }

    static PointSet points(Metric metric, List<Place> places) {
        Function<ToDoubleFunction<Place>, Column> column =
                field -> Column.wrap(places.stream().mapToDouble(field).toArray());
        return PointSet.of(
                metric, List.of(column.apply(Place::x), column.apply(Place::y)), column.apply(Place::weight));
    }
}
