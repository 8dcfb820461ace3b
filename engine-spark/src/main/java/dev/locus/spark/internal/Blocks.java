package dev.locus.spark.internal;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.io.InputException;
import dev.locus.largemaps.parts.Parts;
import dev.locus.largemaps.parts.Pass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** The demand as blocks of numbers that the executors keep, 24 bytes to a row. A pass over them is an aggregation. */
final class Blocks implements Parts {
    /** Larger arrays would each take a whole region of the usual collector, which Spark does not count. */
    private static final int BLOCK = 1 << 14;

    private final JavaRDD<Block> blocks;
    private final Metric metric;
    private final Survey survey;

    private record Block(double[] x, double[] y, double[] weight, Survey survey) implements Serializable {
        static Block of(Iterator<Row> rows) {
            double[][] columns = new double[3][BLOCK];
            int count = 0;
            double weight = 0;
            long print = 0;
            String fault = null;
            for (; count < BLOCK && rows.hasNext(); count++) {
                Place place = Place.of(rows.next());
                columns[0][count] = place.x();
                columns[1][count] = place.y();
                columns[2][count] = place.weight();
                weight += place.weight();
                print += mix(mix(mix(0, place.x()), place.y()), place.weight());
                fault = fault == null && place.fault() != null ? place.complaint(place.fault()) : fault;
            }
            return new Block(
                    Arrays.copyOf(columns[0], count),
                    Arrays.copyOf(columns[1], count),
                    Arrays.copyOf(columns[2], count),
                    new Survey(count, weight, print, fault));
        }

        private static long mix(long hash, double value) {
            return new SplittableRandom(hash + Double.doubleToLongBits(value)).nextLong();
        }

        PointSet points(Metric metric) {
            return PointSet.of(metric, List.of(Column.wrap(x), Column.wrap(y)), Column.wrap(weight));
        }
    }

    /**
     * What some rows amount to.
     *
     * @param print a checksum that does not depend on their order
     * @param fault what is wrong with one of them
     */
    record Survey(
            long rows, double weight, long print, @Nullable String fault) implements Serializable {
        Survey plus(Survey other) {
            return new Survey(
                    rows + other.rows, weight + other.weight, print + other.print, fault != null ? fault : other.fault);
        }
    }

    /** A pass's sum, with the checksum of the rows in it. */
    private record Partial<T extends Serializable>(@Nullable T sum, long print) implements Serializable {
        Partial<T> plus(Pass<T> pass, Partial<T> other) {
            if (sum != null && other.sum != null) {
                pass.merge(sum, other.sum);
            }
            return new Partial<>(sum != null ? sum : other.sum, print + other.print);
        }

        Partial<T> plus(Pass<T> pass, Block block, Metric metric) {
            T own = sum != null ? sum : pass.empty();
            pass.add(own, block.points(metric));
            return new Partial<>(own, print + block.survey.print);
        }
    }

    /** Reads the rows once. */
    Blocks(Dataset<Row> demand, Metric metric) {
        this.metric = metric;
        blocks = demand.javaRDD()
                .mapPartitions(rows -> Stream.iterate(rows, Iterator::hasNext, same -> same)
                        .map(Block::of)
                        .iterator())
                .persist(StorageLevel.MEMORY_AND_DISK());
        survey = blocks.map(Block::survey).fold(new Survey(0, 0, 0, null), Survey::plus);
    }

    Survey survey() {
        return survey;
    }

    /** The executors merge the partial sums in a tree, so that the driver receives one however many parts there are. */
    @Override
    public <T extends Serializable> T sum(Pass<T> pass) {
        Broadcast<Pass<T>> shipped =
                JavaSparkContext.fromSparkContext(blocks.context()).broadcast(pass);
        Metric measure = metric;
        int depth = 2 + (int) (Math.log(blocks.getNumPartitions()) / Math.log(16));
        try {
            Partial<T> total = blocks.treeAggregate(
                    new Partial<T>(null, 0),
                    (partial, block) -> partial.plus(shipped.value(), block, measure),
                    (partial, other) -> partial.plus(shipped.value(), other),
                    depth,
                    true);
            if (total.print != survey.print) {
                throw new InputException(
                        "the demand's rows changed when Spark worked them out again, so no bound would hold; write them to a table first");
            }
            return requireNonNull(total.sum);
        } finally {
            shipped.destroy();
        }
    }

    void release() {
        blocks.unpersist(false);
    }
}
