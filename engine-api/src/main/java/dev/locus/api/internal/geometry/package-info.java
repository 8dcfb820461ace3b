/** Distances among points. Not part of the API. */
@NullMarked
package dev.locus.api.internal.geometry;

import org.jspecify.annotations.NullMarked;
