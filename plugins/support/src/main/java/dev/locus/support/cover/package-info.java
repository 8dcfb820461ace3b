/** Set covers: a local search that finds them, and a bound and a branching search that rule them out. */
@NullMarked
package dev.locus.support.cover;

import org.jspecify.annotations.NullMarked;
