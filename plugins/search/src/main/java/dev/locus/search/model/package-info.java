/** From a problem to what the searches need: the model, the trip cost, the incumbent, and bisection on a threshold. */
@NullMarked
package dev.locus.search.model;

import org.jspecify.annotations.NullMarked;
