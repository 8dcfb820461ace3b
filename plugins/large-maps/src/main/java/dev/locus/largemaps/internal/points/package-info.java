/** The terrain of points, in any dimension and on the globe. */
@NullMarked
package dev.locus.largemaps.internal.points;

import org.jspecify.annotations.NullMarked;
