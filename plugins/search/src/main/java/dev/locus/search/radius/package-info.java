/** Centers and covers on a large map, by set covers of a growing subset of the demand. */
@NullMarked
package dev.locus.search.radius;

import org.jspecify.annotations.NullMarked;
