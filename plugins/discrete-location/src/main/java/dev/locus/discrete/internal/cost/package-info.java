/** Clients, sites and the distances between them, as every search here sees them. */
@NullMarked
package dev.locus.discrete.internal.cost;

import org.jspecify.annotations.NullMarked;
