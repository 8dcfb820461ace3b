/** The grid over which a {@link dev.locus.api.Terrain} measures travel time. It uses the JDK alone. */
@NullMarked
package dev.locus.api.terrain;

import org.jspecify.annotations.NullMarked;
