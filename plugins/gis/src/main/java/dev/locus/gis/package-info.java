/** The formats of GIS and office programs. */
@NullMarked
package dev.locus.gis;

import org.jspecify.annotations.NullMarked;
