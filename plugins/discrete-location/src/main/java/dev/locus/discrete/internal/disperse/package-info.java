/** Dispersion, by search over the distances with cliques. */
@NullMarked
package dev.locus.discrete.internal.disperse;

import org.jspecify.annotations.NullMarked;
