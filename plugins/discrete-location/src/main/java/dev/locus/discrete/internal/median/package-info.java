/** The median: swaps, Lagrangian bounds with fixing, branching and Benders cuts. */
@NullMarked
package dev.locus.discrete.internal.median;

import org.jspecify.annotations.NullMarked;
