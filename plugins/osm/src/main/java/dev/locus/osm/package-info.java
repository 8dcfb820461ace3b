/** The input format for OpenStreetMap extracts. */
@NullMarked
package dev.locus.osm;

import org.jspecify.annotations.NullMarked;
