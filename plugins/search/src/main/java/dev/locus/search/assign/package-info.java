/** Capacities: who goes where, by flows, packings and auctions, and the proof by knapsack bounds. */
@NullMarked
package dev.locus.search.assign;

import org.jspecify.annotations.NullMarked;
