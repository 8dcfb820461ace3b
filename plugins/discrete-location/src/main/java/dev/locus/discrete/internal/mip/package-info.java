/** Models for OR-Tools, and the care that its native code needs. */
@NullMarked
package dev.locus.discrete.internal.mip;

import org.jspecify.annotations.NullMarked;
