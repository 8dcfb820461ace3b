/** Reads GeoTIFF rasters row by row. It uses TwelveMonkeys for the tags, and the JDK and Aircompressor to unpack the blocks. */
@NullMarked
package dev.locus.gis.internal.raster;

import org.jspecify.annotations.NullMarked;
