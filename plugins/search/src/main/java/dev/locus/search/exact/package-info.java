/** Proofs on a table: branching, Benders cuts, set covers, and the search on the radius. */
@NullMarked
package dev.locus.search.exact;

import org.jspecify.annotations.NullMarked;
