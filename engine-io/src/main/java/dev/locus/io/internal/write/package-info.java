/** One writer per output format, and the care that ids and output files need. */
@NullMarked
package dev.locus.io.internal.write;

import org.jspecify.annotations.NullMarked;
