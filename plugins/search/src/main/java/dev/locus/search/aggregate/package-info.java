/** A map as a tree of clusters, from which come coarse demand and regions of sites. */
@NullMarked
package dev.locus.search.aggregate;

import org.jspecify.annotations.NullMarked;
