/** Neighbour lists, shortest paths and the rooting of trees, on primitive arrays. */
@NullMarked
package dev.locus.api.internal.graph;

import org.jspecify.annotations.NullMarked;
