/** The center, by search on the radius. */
@NullMarked
package dev.locus.discrete.internal.center;

import org.jspecify.annotations.NullMarked;
