package dev.locus.spark.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of the three tables of an answer. In a study by group, the group's column comes before them. */
public final class Shapes {
    public static final StructType FACILITIES = StructType.fromDDL(
            "facility INT, site STRING, x DOUBLE, y DOUBLE, existing BOOLEAN, served DOUBLE, closed BOOLEAN");
    public static final StructType ASSIGNMENTS = StructType.fromDDL(
            "id STRING, x DOUBLE, y DOUBLE, weight DOUBLE, facility INT, share DOUBLE, distance DOUBLE");
    public static final StructType STATUS = StructType.fromDDL(
            "status STRING, objective DOUBLE, bound DOUBLE, gap DOUBLE, facilities INT, points BIGINT, weight DOUBLE, solver STRING, limit STRING, seconds DOUBLE, message STRING");

    private Shapes() {}

    /** Returns a row of some cells, of which absent ones are null. */
    static Row row(@Nullable Object... cells) {
        return RowFactory.create(Arrays.stream(cells).map(Shapes::plain).toArray());
    }

    private static @Nullable Object plain(@Nullable Object cell) {
        if (cell instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return cell instanceof Optional<?> text ? text.map(String::valueOf).orElse(null) : cell;
    }

    /** Returns a row of the assignments. A facility of -1 is none. */
    static Row assignment(Place demand, int facility, double share, double distance) {
        return row(
                demand.id(),
                demand.x(),
                demand.y(),
                demand.weight(),
                facility < 0 ? null : facility + 1,
                share,
                Double.isFinite(distance) ? distance : null);
    }

    /** Returns a shape with the group's column before it, under another name if the shape has that one. */
    static StructType after(StructField group, StructType shape) {
        boolean taken = Stream.of(FACILITIES, ASSIGNMENTS, STATUS)
                .flatMap(any -> Arrays.stream(any.fieldNames()))
                .anyMatch(group.name()::equalsIgnoreCase);
        StructType joined = new StructType().add(taken ? "group" : group.name(), group.dataType());
        for (StructField field : shape.fields()) {
            joined = joined.add(field);
        }
        return joined;
    }

    static Row after(@Nullable Object group, Row row) {
        return RowFactory.create(
                Stream.concat(Stream.of(group), IntStream.range(0, row.size()).mapToObj(row::get))
                        .toArray());
    }
}
