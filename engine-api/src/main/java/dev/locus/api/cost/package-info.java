/** What a trip counts for. A host adds its own law by implementing {@link dev.locus.api.cost.TripCost} or {@link dev.locus.api.cost.Decay}. */
@NullMarked
package dev.locus.api.cost;

import org.jspecify.annotations.NullMarked;
