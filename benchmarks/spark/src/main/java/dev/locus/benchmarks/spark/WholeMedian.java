package dev.locus.benchmarks.spark;

import dev.locus.api.Metric;
import dev.locus.spark.Solutions;
import dev.locus.spark.SparkStudy;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The 10-median of generated towns in a Parquet table, on two threads. */
public final class WholeMedian {
    private WholeMedian() {}

    /** Takes a scratch folder and then counts of rows; by default 10 and 100 million. */
    public static void main(String[] args) throws IOException, TimeoutException {
        long[] sizes = args.length > 1
                ? Arrays.stream(args).skip(1).mapToLong(Long::parseLong).toArray()
                : new long[] {10_000_000, 100_000_000};
        try (SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.log.level", "error")
                .getOrCreate()) {
            AtomicLong taskMillis = new AtomicLong();
            AtomicLong received = new AtomicLong();
            spark.sparkContext().addSparkListener(new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                    taskMillis.addAndGet(task.taskInfo().duration());
                    received.addAndGet(task.taskMetrics().resultSize());
                }
            });
            System.out.println(
                    "| Rows | Time | In tasks, all cores | Sent to the driver | Gap |\n|---|---|---|---|---|");
            for (long rows : sizes) {
                generate(spark, rows, args[0]);
                spark.sparkContext().listenerBus().waitUntilEmpty();
                taskMillis.set(0);
                received.set(0);
                try (Solutions found = SparkStudy.of("median", Map.of("p", "10"))
                        .metric(Metric.L2)
                        .gap(0.005)
                        .solve(spark.read().parquet(args[0]))) {
                    Row status = found.status().first();
                    spark.sparkContext().listenerBus().waitUntilEmpty();
                    System.out.printf(
                            Locale.ROOT,
                            "| %d | %.1f s | %.1f s | %.1f MB | %.2f%% |%n",
                            rows,
                            status.<Double>getAs("seconds"),
                            taskMillis.get() / 1e3,
                            received.get() / 1e6,
                            100 * status.<Double>getAs("gap"));
                }
            }
        }
    }

    /** Forty round towns of different sizes, and weights from 1 to 100. */
    private static void generate(SparkSession spark, long rows, String folder) {
        spark.range(0, rows, 1, 2)
                .selectExpr("id % 40 as town")
                .selectExpr("town", "2e4 + pmod(hash(town, 3), 600000) as radius")
                .selectExpr(
                        "pmod(hash(town, 1), 10000000) + radius * randn(1) as x",
                        "pmod(hash(town, 2), 10000000) + radius * randn(20) as y",
                        "1 + floor(100 * rand(300)) as weight")
                .write()
                .mode("overwrite")
                .parquet(folder);
    }
}
