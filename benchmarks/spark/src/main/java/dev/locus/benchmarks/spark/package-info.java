/** The benchmark that needs Spark. */
@NullMarked
package dev.locus.benchmarks.spark;

import org.jspecify.annotations.NullMarked;
