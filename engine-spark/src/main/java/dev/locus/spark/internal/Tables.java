package dev.locus.spark.internal;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The tables of an answer.
 *
 * @param release drops what Spark keeps for them
 */
public record Tables(Dataset<Row> facilities, Dataset<Row> assignments, Dataset<Row> status, Runnable release) {}
