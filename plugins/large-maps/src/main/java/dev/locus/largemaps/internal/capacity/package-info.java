/** Allocations that keep to capacities, for facilities that a search without them has placed. */
@NullMarked
package dev.locus.largemaps.internal.capacity;

import org.jspecify.annotations.NullMarked;
