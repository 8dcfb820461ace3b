package dev.locus.spark.internal;

import static org.apache.spark.sql.functions.col;

import dev.locus.io.InputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Solves each group on the executor that its rows are shuffled to. */
public final class Groups {
    /** A group's rows are all in one executor's memory. */
    static final int MOST_ROWS = 20_000_000;

    /** Rows that every group shares pass through the driver. */
    private static final int MOST_SHARED = 1_000_000;

    private Groups() {}

    /**
     * Returns the answer, which has been worked out.
     *
     * @param lists the sites and the existing facilities; a row without a group belongs to every group
     * @param group the column that the tables name the groups by; without it all demand is one group
     */
    public static Tables solve(
            Brief brief, Dataset<Row> demand, List<Dataset<Row>> lists, Optional<StructField> group) {
        SparkSession spark = demand.sparkSession();
        Broadcast<List<Place>> shared = JavaSparkContext.fromSparkContext(spark.sparkContext())
                .broadcast(collect(lists.stream()
                        .map(list -> list.filter(col("group").isNull()))
                        .toList()));
        Dataset<Row> all = lists.stream()
                .map(list -> list.filter(col("group").isNotNull()))
                .reduce(demand, Dataset::union);
        // A count of partitions keeps Spark from merging small ones, whose solves may still take long.
        int partitions = group.isPresent() ? Integer.parseInt(spark.conf().get("spark.sql.shuffle.partitions")) : 1;
        JavaRDD<Outcome> outcomes = all.repartition(partitions, col("group"))
                .sortWithinPartitions("group")
                .javaRDD()
                .mapPartitions(rows -> new Runs(rows, brief, shared.value()))
                .persist(StorageLevel.MEMORY_AND_DISK_SER());
        if (brief.timeLimit() != null) {
            // A group that was lost and solved again could get another answer in one table than in the next.
            outcomes.rdd().localCheckpoint();
        }
        outcomes.count();
        return new Tables(
                table(spark, outcomes, Outcome::facilities, group, Shapes.FACILITIES),
                table(spark, outcomes, Outcome::assignments, group, Shapes.ASSIGNMENTS),
                table(spark, outcomes, outcome -> List.of(outcome.status()), group, Shapes.STATUS),
                () -> outcomes.unpersist(false));
    }

    /** Returns the rows of some short tables. */
    static List<Place> collect(List<Dataset<Row>> lists) {
        List<Place> places = lists.stream()
                .flatMap(list -> list.takeAsList(MOST_SHARED + 1).stream())
                .map(Place::of)
                .map(Place::requireSound)
                .sorted(Place.ORDER)
                .toList();
        if (places.size() > MOST_SHARED) {
            throw new InputException(
                    "there are over " + MOST_SHARED
                            + " sites and existing facilities that belong to no group; give fewer, or give them the group's column");
        }
        return places;
    }

    private static Dataset<Row> table(
            SparkSession spark,
            JavaRDD<Outcome> outcomes,
            Function<Outcome, List<Row>> part,
            Optional<StructField> group,
            StructType shape) {
        boolean named = group.isPresent();
        return spark.createDataFrame(
                outcomes.flatMap(outcome -> part.call(outcome).stream()
                        .map(row -> named ? Shapes.after(outcome.group(), row) : row)
                        .iterator()),
                group.map(field -> Shapes.after(field, shape)).orElse(shape));
    }

    /** Reads one run of rows with the same group after another, and solves it. */
    private static final class Runs implements Iterator<Outcome> {
        private final Iterator<Row> rows;
        private final Brief brief;
        private final List<Place> shared;
        private @Nullable Row next;

        Runs(Iterator<Row> rows, Brief brief, List<Place> shared) {
            this.rows = rows;
            this.brief = brief;
            this.shared = shared;
            next = rows.hasNext() ? rows.next() : null;
        }

        @Override
        public boolean hasNext() {
            return next != null;
        }

        @Override
        public Outcome next() {
            if (next == null) {
                throw new NoSuchElementException();
            }
            Object group = next.get(0);
            List<Place> places = new ArrayList<>(shared);
            long points = 0;
            for (; next != null && Objects.deepEquals(next.get(0), group); next = rows.hasNext() ? rows.next() : null) {
                Place place = Place.of(next);
                points += place.role() == Place.Role.DEMAND ? 1 : 0;
                if (places.size() <= MOST_ROWS) {
                    places.add(place);
                }
            }
            if (places.size() > MOST_ROWS) {
                return Outcome.without(
                        group,
                        "error",
                        points,
                        "the group has over " + MOST_ROWS + " rows; split it, or solve its median without groups");
            }
            return points == 0
                    ? Outcome.without(
                            group,
                            "unused",
                            0,
                            "no demand has the group of these " + (places.size() - shared.size())
                                    + " sites and existing facilities; check its spelling")
                    : Outcome.of(group, brief, places);
        }
    }
}
