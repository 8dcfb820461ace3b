/** The aggregation of a network, and its searches for shortest ways. */
@NullMarked
package dev.locus.search.network;

import org.jspecify.annotations.NullMarked;
