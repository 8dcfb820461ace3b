/** Medians and maximal covers on a large map, by ever finer coarse problems and a bound on all real sites. */
@NullMarked
package dev.locus.search.refine;

import org.jspecify.annotations.NullMarked;
