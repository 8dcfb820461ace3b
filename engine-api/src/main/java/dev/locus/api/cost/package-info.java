/** What a trip counts for. A host adds its own law by implementing {@link dev.locus.api.cost.TripCost}. */
@NullMarked
package dev.locus.api.cost;

import org.jspecify.annotations.NullMarked;
