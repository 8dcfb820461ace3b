/**
 * What a caller states and receives: a {@link dev.locus.api.Space}, a {@link dev.locus.api.Problem} on it, and a
 * {@link dev.locus.api.Result}. Everything here is immutable and thread-safe, builders excepted, and uses the JDK alone.
 */
@NullMarked
package dev.locus.api;

import org.jspecify.annotations.NullMarked;
