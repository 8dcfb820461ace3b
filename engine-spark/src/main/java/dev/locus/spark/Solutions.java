package dev.locus.spark;

import dev.locus.spark.internal.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The answer to a {@link SparkStudy}. In a study by group, each table starts with the group's column. Later releases may add columns. */
public final class Solutions implements AutoCloseable {
    private final Tables tables;

    Solutions(Tables tables) {
        this.tables = tables;
    }

    /** Returns {@code facility} (its number in the group, from 1), {@code site}, {@code x}, {@code y}, {@code existing}, {@code served} and {@code closed}. One that closes has no number. */
    public Dataset<Row> facilities() {
        return tables.facilities();
    }

    /** Returns {@code id}, {@code x}, {@code y}, {@code weight}, {@code facility}, {@code share} and {@code distance} for all demand with weight. */
    public Dataset<Row> assignments() {
        return tables.assignments();
    }

    /**
     * Returns {@code status}, {@code objective}, {@code bound}, {@code gap}, {@code facilities}, {@code points}, {@code weight},
     * {@code solver}, {@code limit}, {@code seconds} and {@code message}. A group that failed has the status {@code error}.
     */
    public Dataset<Row> status() {
        return tables.status();
    }

    /** Drops the answers that the executors keep. The tables must not be read afterwards. */
    @Override
    public void close() {
        tables.release().run();
    }
}
