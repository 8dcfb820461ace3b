/** The median of points that no one machine holds: every look at them is a {@link dev.locus.largemaps.parts.Pass}, a sum over parts. Public for {@code engine-spark} alone. */
@NullMarked
package dev.locus.largemaps.parts;

import org.jspecify.annotations.NullMarked;
