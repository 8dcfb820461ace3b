/** Medians and maximal covers: search and prices on a coarse copy of the map, and the bound on the whole of it. */
@NullMarked
package dev.locus.largemaps.internal.pricing;

import org.jspecify.annotations.NullMarked;
