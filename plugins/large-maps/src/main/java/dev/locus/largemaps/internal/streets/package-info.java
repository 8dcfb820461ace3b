/** The terrain of a network, where every distance comes from a search that is cut off as early as it can be. */
@NullMarked
package dev.locus.largemaps.internal.streets;

import org.jspecify.annotations.NullMarked;
