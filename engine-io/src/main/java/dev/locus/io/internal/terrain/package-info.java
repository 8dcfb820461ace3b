/** From rasters, speeds, roads and barriers to a friction surface, and a study's places on it. */
@NullMarked
package dev.locus.io.internal.terrain;

import org.jspecify.annotations.NullMarked;
