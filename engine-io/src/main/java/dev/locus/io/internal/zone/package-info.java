/** The zones, such as districts, by which a plan is reported. */
@NullMarked
package dev.locus.io.internal.zone;

import org.jspecify.annotations.NullMarked;
