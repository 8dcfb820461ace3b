/** What the searches know of a map: places in a tree of clusters, and the questions that points and streets both answer. */
@NullMarked
package dev.locus.largemaps.internal.terrain;

import org.jspecify.annotations.NullMarked;
