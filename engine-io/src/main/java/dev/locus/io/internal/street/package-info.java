/** From streets as lines to a network that the places of a study are part of. */
@NullMarked
package dev.locus.io.internal.street;

import org.jspecify.annotations.NullMarked;
