/** Who may use a way, in which direction and how fast. */
@NullMarked
package dev.locus.osm.internal.rules;

import org.jspecify.annotations.NullMarked;
