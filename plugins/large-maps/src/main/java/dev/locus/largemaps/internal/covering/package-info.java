/** Centers and covers of all demand: set covers of a watched part of it, which grows by what each cover misses. */
@NullMarked
package dev.locus.largemaps.internal.covering;

import org.jspecify.annotations.NullMarked;
