/** Dispersion, by tabu search and cliques. */
@NullMarked
package dev.locus.search.disperse;

import org.jspecify.annotations.NullMarked;
