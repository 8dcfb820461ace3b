/** Holds studies and their plans behind HTTP routes. What a question means is left to a {@link dev.locus.service.Planner}. */
@NullMarked
package dev.locus.service;

import org.jspecify.annotations.NullMarked;
