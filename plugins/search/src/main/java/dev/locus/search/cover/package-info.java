/** Set covers: reductions, local search, the bound of the linear programme, and branching. */
@NullMarked
package dev.locus.search.cover;

import org.jspecify.annotations.NullMarked;
