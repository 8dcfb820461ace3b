/** Studies on Spark. Start at {@link dev.locus.spark.SparkStudy}; {@link dev.locus.spark.Submit} is the same for {@code spark-submit}. */
@NullMarked
package dev.locus.spark;

import org.jspecify.annotations.NullMarked;
