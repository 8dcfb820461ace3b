/** Coordinate systems: their names and definitions, their units, and the way from one to another. */
@NullMarked
package dev.locus.io.internal.crs;

import org.jspecify.annotations.NullMarked;
