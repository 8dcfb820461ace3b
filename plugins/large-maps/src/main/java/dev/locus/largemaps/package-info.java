/** Medians, centers and covers on maps too large to prove: each solver searches on a small copy, and bounds the whole. */
@NullMarked
package dev.locus.largemaps;

import org.jspecify.annotations.NullMarked;
