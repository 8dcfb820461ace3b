/** The measurements behind the documentation, and the fit of the solvers' cost models. Start them with {@code benchmarks/run}. */
@NullMarked
package dev.locus.benchmarks;

import org.jspecify.annotations.NullMarked;
