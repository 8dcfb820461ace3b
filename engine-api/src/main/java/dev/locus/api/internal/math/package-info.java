/** Sums and sorting, on primitive arrays. */
@NullMarked
package dev.locus.api.internal.math;

import org.jspecify.annotations.NullMarked;
