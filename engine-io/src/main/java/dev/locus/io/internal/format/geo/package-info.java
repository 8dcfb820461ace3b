/** ASCII grids and GeoJSON. */
@NullMarked
package dev.locus.io.internal.format.geo;

import org.jspecify.annotations.NullMarked;
