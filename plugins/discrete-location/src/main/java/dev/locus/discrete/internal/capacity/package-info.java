/** All four problems under capacities, as one: sites with costs and capacities, and clients with loads and a cost from each. */
@NullMarked
package dev.locus.discrete.internal.capacity;

import org.jspecify.annotations.NullMarked;
