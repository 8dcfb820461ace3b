/** Every number that a reader sees of a plan, worked out once from its checked assignment, and the words for it. Writers only format these. */
@NullMarked
package dev.locus.io.internal.figure;

import org.jspecify.annotations.NullMarked;
