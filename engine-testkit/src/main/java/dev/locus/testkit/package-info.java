/**
 * Seeded generators, brute force, and a way to call a solver without an engine. This package uses the API alone; the
 * conformance suite, which needs JUnit, is in {@code dev.locus.testkit.suite}.
 */
@NullMarked
package dev.locus.testkit;

import org.jspecify.annotations.NullMarked;
