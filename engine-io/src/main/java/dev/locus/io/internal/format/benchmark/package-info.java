/** The instances of OR-Library and TSPLIB. */
@NullMarked
package dev.locus.io.internal.format.benchmark;

import org.jspecify.annotations.NullMarked;
