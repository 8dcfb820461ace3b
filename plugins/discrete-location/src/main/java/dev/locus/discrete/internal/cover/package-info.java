/** Set covers: reductions on bit matrices, and the search that follows them. */
@NullMarked
package dev.locus.discrete.internal.cover;

import org.jspecify.annotations.NullMarked;
