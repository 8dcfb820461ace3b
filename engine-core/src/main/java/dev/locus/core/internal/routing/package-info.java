/** Checks a configuration against the installed solvers, and decides which of them takes a problem. */
@NullMarked
package dev.locus.core.internal.routing;

import org.jspecify.annotations.NullMarked;
