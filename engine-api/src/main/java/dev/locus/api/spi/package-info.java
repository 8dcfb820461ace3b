/**
 * What a plugin implements and receives. A {@link dev.locus.api.spi.Solver} assesses a problem from its
 * {@link dev.locus.api.spi.Profile} and, if chosen, returns an {@link dev.locus.api.spi.Answer}.
 */
@NullMarked
package dev.locus.api.spi;

import org.jspecify.annotations.NullMarked;
