/** Runs the solvers of a plan within its limits, and checks what they claim. */
@NullMarked
package dev.locus.core.internal.run;

import org.jspecify.annotations.NullMarked;
