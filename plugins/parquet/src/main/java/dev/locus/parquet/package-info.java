/** Reads tables in Parquet files. It uses the format SPI and parquet-floor. */
@NullMarked
package dev.locus.parquet;

import org.jspecify.annotations.NullMarked;
